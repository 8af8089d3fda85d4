/** From what is known of a page to its address, step for step as Hugo makes it. */

import { posix } from "node:path";
import { flagField, isData } from "../../markup/fields.ts";
import { lowerEach } from "../common/slugs.ts";
import { decodePercent, folderOf, nameOf, type Url, urlOf, withoutExtension } from "../paths.ts";
import { normalized } from "./content.ts";
import type { Subject } from "./frontmatter.ts";
import type { Language } from "./languages.ts";
import { expandPattern, patternFor, type Tokens, usesDate } from "./permalinks.ts";

export interface Addressee extends Tokens {
  kind: Subject["kind"];
  /** The logical path, as spelled on disk. */
  path: string;
  language: Language;
  /** For each folder of `path`, the slug that its `_index` file gives it. */
  folderSlugs?: (string | undefined)[];
  /** The `url` field. */
  url?: string;
}

const DISALLOWED = /(?:[^\p{L}\p{Nd}\p{M}./\\_#+~@%-]|%(?![\da-f]{2}))+/giu;

/** Drops what may not stand in a path. Spaces become one hyphen, unless one is there already. */
function sanitize(text: string, { settings }: Language): string {
  const clean = text.replace(DISALLOWED, (run, at: number) => {
    const next = text[at + run.length];
    return /\s/.test(run) && at > 0 && next && next !== "-" && text[at - 1] !== "-" ? "-" : "";
  });
  const bare = flagField(settings, "removepathaccents")
    ? clean
        .normalize("NFD")
        .replace(/\p{Mn}/gu, "")
        .normalize()
    : clean;
  return flagField(settings, "disablepathtolower") ? bare : lowerEach(bare.replaceAll("İ", "i"));
}

export function isUgly({ settings: { uglyurls }, settings }: Language, path: string): boolean {
  return (
    flagField(isData(uglyurls) ? uglyurls : settings, isData(uglyurls) ? (path.split("/")[0] ?? "") : "uglyurls") ===
    true
  );
}

export function subjectOf({ kind, path, language }: Pick<Addressee, "kind" | "path" | "language">): Subject {
  return { kind, path: `/${normalized(path)}`, language: language.code };
}

/** Hugo decodes the result as if it were a query, so that a `+` becomes a space. */
function expand(pattern: string, page: Addressee): string {
  return decodePercent(expandPattern(pattern, page, (text) => sanitize(text, page.language)).replaceAll("+", " "));
}

function fromField(page: Addressee, written: string): Url {
  const url = written.includes(":") ? expand(written, page) : written;
  const path = posix.normalize(urlOf(decodePercent(url.includes(".") ? url : `${url}/`)));
  return urlOf(url.startsWith("/") ? page.language.base : page.language.root, path.replace(/\/index\.html$/, "/"));
}

export function addressOf(page: Addressee): Url {
  const { kind, language, slug } = page;
  if (page.url && kind !== "home") return fromField(page, page.url);
  const spelled = flagField(language.settings, "disablepathtolower") ? page.path : normalized(page.path);
  const path = page.folderSlugs?.some(Boolean)
    ? spelled
        .split("/")
        .map((folder, at) => page.folderSlugs?.[at] ?? folder)
        .join("/")
    : spelled;
  const pattern = language.settings.permalinks ? patternFor(language.settings, subjectOf(page)) : undefined;
  const expanded = pattern && expand(pattern, page);
  const parts = expanded
    ? [posix.normalize(expanded).replace(/\/$/, "")]
    : kind === "page"
      ? [folderOf(path), slug ?? nameOf(path)]
      : [path];
  const address = urlOf(language.root, ...parts.map((part) => sanitize(part, language)), "");
  if (!isUgly(language, normalized(page.path)))
    return kind === "page" && !expanded && slug === "index" ? urlOf(folderOf(address.slice(0, -1)), "") : address;
  return (kind === "page" || kind === "term" ? `${address.slice(0, -1)}.html` : `${address}index.html`) as Url;
}

/** Whether the address would be another if the page's date were. */
export function dependsOnDate(page: Addressee): boolean {
  return usesDate(page.url ?? patternFor(page.language.settings, subjectOf(page)) ?? "");
}

/** The folder in which the resources of the page at `url` are published. */
export function resourceFolder(url: Url): Url {
  return url.endsWith("/") ? url : urlOf(nameOf(url).startsWith("index.") ? folderOf(url) : withoutExtension(url), "");
}
