/** Loose keys, by which an address can be seen to name a page, or to be like others, whatever rule made it. */
import { isBundleIndex } from "../generators/common/parts.ts";
import { folderOf, nameOf, stemOf } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";

/** Addresses that a web server treats alike are spelled alike: `/tea`, `/tea/` and `/tea/index.html` as `/tea/`. */
export function canonical(url: string): string {
  const composed = /[\u0300-\uffff]/.test(url) ? url.normalize("NFC") : url;
  if (composed.endsWith("/")) return composed;
  return composed.endsWith("/index.html") ? composed.slice(0, -"index.html".length) : `${composed}/`;
}

/** An address with no closing slash and no `.html`. */
function bare(url: string): string {
  return url.replace(/(\/index)?\.html?$|\/$/, "");
}

/** The letters and digits of a name, less any date or number before them. */
export function nameKey(name: string): string {
  const words = name.replace(/^[\d_.-]*[-_](?=.)/, "").toLowerCase();
  return words.normalize("NFKD").replace(/[^\p{L}\p{N}]/gu, "");
}

export function keyOfAddress(url: string): string {
  return nameKey(nameOf(bare(url)));
}

export function keyOfFile(path: string): string {
  return nameKey(isBundleIndex(path) ? nameOf(folderOf(path)) : stemOf(path));
}

/** Of its file, its title and its address. */
export function keysOfPage({ path, title, url }: Page): string[] {
  return [...new Set([keyOfFile(path), nameKey(title.replace(" ", "-")), keyOfAddress(url)])].filter(Boolean);
}

/** What the addresses of one folder's posts have in common: all but their numbers and their last part. */
export function outlineOf(url: string): string {
  const path = bare(url);
  const last = /^\d+$/.test(nameOf(path)) ? "#" : "*";
  return `${folderOf(path).replace(/(?<=\/)\d+(?=\/|$)/g, "#")}/${last}`;
}

/** Whether it lies in a folder that is named as those of tags and categories are. */
export function isTermAddress(url: string): boolean {
  return /\/(tags?|categor(y|ies)|series|authors?|topics?)\/[^/]+\/?$/.test(url);
}
