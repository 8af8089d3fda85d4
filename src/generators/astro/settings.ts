/** What can be read of Astro's settings without running them. */

import { ROUTE_FILES, type Route, routeOf } from "../common/route-files.ts";
import { literal, readScript, withConstants } from "../common/script-settings.ts";
import { below, tidyPath } from "../paths.ts";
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
  /** Those that are code, and not Markdown. */
  routes: Route[];
  /** Of Astro's release. */
  major: number;
  /** Starlight shows a page of `main`, the folder of its default language, in each language that lacks it. */
  starlight?: { main: string; others: string[] };
  /** The keys that may hold a post's date, the site's own first. */
  dates: string[];
  /** Whether a heading's id keeps a closing hyphen. */
  keepsHyphens: boolean;
}

const ROUTE_FILE = /\.(astro|html|[jt]s)$/;

function readStarlight(script: string): Astro["starlight"] {
  if (!script.includes("starlight(")) return undefined;
  const codes = [...script.matchAll(/["']?(?<![\w-])([a-z]{2,3}(?:-[a-z]+)?)["']?\s*:\s*\{\s*(?:label|lang)\b/gi)];
  const main = literal(script, "defaultLocale")?.replace(/^root$/, "") ?? "";
  return { main, others: codes.map(([, code = ""]) => code).filter((code) => code !== main) };
}

export function readAstro(files: SiteFiles): Astro {
  const script = withConstants(readScript(files, SETTINGS_FILES));
  const src = tidyPath(literal(script, "srcDir") ?? "src");
  const served = tidyPath(literal(script, "publicDir") ?? "public");
  const definitions = readDefinitions(files, src);
  const routes = files
    .list(`${src}/pages`, true, ROUTE_FILE)
    .flatMap((file) => routeOf(file, below(`${src}/pages`, file) ?? "", ROUTE_FILES.byFile) ?? []);
  const collections = readCollections(files, src, definitions, routes);
  const dates = [
    ...DATE_KEYS.filter((key) => new RegExp(String.raw`\b${key}\s*:[^\n]*date`, "i").test(definitions)),
    ...DATE_KEYS,
  ];
  const major = Number(/"astro"\s*:\s*"\D*(\d+)\./.exec(files.read("package.json") ?? "")?.[1] ?? 5);
  const keepsHyphens = major >= 6 || /headingIdCompat\s*:\s*true/.test(script);
  return { script, src, served, collections, dates, keepsHyphens, routes, major, starlight: readStarlight(script) };
}
