/** A page as most generators would read it, for a folder that no model of a generator covers. */
import { listField, textField } from "../../markup/fields.ts";
import { formatOf } from "../../markup/index.ts";
import type { Data, Document } from "../../markup/types.ts";
import { below, decodePercent, folderOf, nameOf, type SitePath, type Url, urlOf } from "../paths.ts";
import type { Page, Placement, Tree } from "../types.ts";
import { draftState, type Heeds } from "./draft-flags.ts";
import { dateInPath, isBundleIndex, type Parts, partsOf } from "./parts.ts";
import { fillPattern, tryPattern } from "./pattern.ts";
import { DRAFTS_FOLDER } from "./post-conventions.ts";
import { isPostWord } from "./post-folders.ts";
import { githubId, numberDuplicates } from "./slugs.ts";
import { findDate, titleAndDate } from "./title-and-date.ts";

export const COMMA = /,/;

/** A page in a format that we parse. */
export function isSource(path: string): boolean {
  const format = formatOf(path);
  return format !== undefined && format.name !== "html";
}

/** Everything but the address. */
export type Description = Omit<Page, "url" | "urlFrom">;
export type Address = Pick<Page, "url" | "urlFrom" | "somewhereBelow" | "entry">;

/** `document` is undefined for a format that we do not parse. */
export function describePage(
  path: SitePath,
  folder: SitePath,
  data: Data,
  document?: Document,
  heeds: Heeds = () => "maybe",
): Description {
  const date = findDate(data)?.date ?? dateInPath(path);
  const { title, ...dating } = titleAndDate(data, date);
  const { headings = [] } = document ?? {};
  const isItsIndex = isBundleIndex(path) && folderOf(path) === folder;
  return {
    path,
    title: title || (headings[0]?.level === 1 ? headings[0].text : ""),
    ...dating,
    ...(DRAFTS_FOLDER.test(path) ? { draft: true } : draftState(data, path, heeds)),
    kind: !isItsIndex && (date || isPostWord(nameOf(folder))) ? "post" : "page",
    section: nameOf(folder),
    folder,
    tags: listField(data, "tags", COMMA),
    series: listField(data, "series"),
    aliases: [],
    anchors: numberDuplicates(headings.map(({ id, text }) => id ?? githubId(text))),
    ...(!document && { fields: data }),
  };
}

/** The address that a pattern gives a page. It is a guess if the page lacks a part that the pattern names. */
export function addressBy(pattern: string, urlFrom: Page["urlFrom"], base: Url, parts: Parts): Address {
  const filled = tryPattern(pattern, parts);
  if (filled !== undefined) return { url: urlOf(base, filled), urlFrom, somewhereBelow: undefined };
  return { url: urlOf(base, fillPattern(pattern, parts)), urlFrom: "guess", somewhereBelow: undefined };
}

/** For want of anything better: its path, from the folder of posts on. */
export function guessAddress(page: Description, base: Url, data: Data, prefix = page.section): Address {
  const parts = partsOf(page, page.folder ?? "", data);
  const rooted = ["slug", "path"].map((key) => textField(data, key)).find((value) => value?.startsWith("/"));
  const url = rooted ? urlOf(base, rooted) : urlOf(base, prefix, fillPattern(":path/", parts));
  return { url, urlFrom: "guess", somewhereBelow: page.kind === "post" ? base : undefined };
}

/** The page's own `permalink`, unless that is a template. */
export function ownAddress(data: Data, key: string, base: Url): Address | undefined {
  const written = textField(data, key)?.replace(/^https?:\/\/[^/]*/i, "");
  if (written === undefined || /[{:]|^(true|false)$/.test(written)) return undefined;
  const path = urlOf(decodePercent(written).replace(/(^|\/)index\.html$/, "/"));
  return { url: path.startsWith(base) ? path : urlOf(base, path), urlFrom: "settings" };
}

/** A file in a bundle is published below the bundle's page. */
export function inBundle(path: SitePath, tree: Tree): Pick<Placement, "served" | "guessed"> | undefined {
  for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
    const page = tree.dependencies(folder).flatMap((index) => tree.page(index) ?? [])[0];
    if (!page || page.entry || page.folder === folder) continue;
    const served = [urlOf(page.url.replace(/\.html$/, ""), below(folder, path) ?? "")];
    return { served, guessed: page.urlFrom === "guess" };
  }
  return undefined;
}

/** For `SiteModel.dependents`, where `inBundle` places files. */
export function bundleDependents(path: SitePath): string[] {
  return isBundleIndex(path) && isSource(path) && path.includes("/") ? [folderOf(path)] : [];
}
