/** What can be read of Astro's settings without running them. */

import { literal, readScript } from "../common/script-settings.ts";
import { tidyPath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { type Collection, readCollections, readDefinitions } from "./collections.ts";

export const SETTINGS_FILES = ["mjs", "ts", "js", "mts", "cjs"].map((each) => `astro.config.${each}`);
const DATE_KEYS = ["pubDate", "date", "pubDatetime", "publishDate", "publishedAt", "published", "added"];

export interface Astro {
  script: string;
  src: string;
  /** The folder whose files are served as they are. */
  served: string;
  collections: Collection[];
  /** The keys that may hold a post's date, the site's own first. */
  dates: string[];
  /** Whether a heading's id keeps a closing hyphen. */
  keepsHyphens: boolean;
}

export function readAstro(files: SiteFiles): Astro {
  const script = readScript(files, SETTINGS_FILES);
  const src = tidyPath(literal(script, "srcDir") ?? "src");
  const served = tidyPath(literal(script, "publicDir") ?? "public");
  const definitions = readDefinitions(files, src);
  const collections = readCollections(files, src, definitions, script.includes("starlight"));
  const dates = [
    ...DATE_KEYS.filter((key) => new RegExp(String.raw`\b${key}\s*:[^\n]*date`, "i").test(definitions)),
    ...DATE_KEYS,
  ];
  const major = Number(/"astro"\s*:\s*"\D*(\d+)\./.exec(files.read("package.json") ?? "")?.[1] ?? 5);
  const keepsHyphens = major >= 6 || /headingIdCompat\s*:\s*true/.test(script);
  return { script, src, served, collections, dates, keepsHyphens };
}
