/** The parts of a page that an address can be made of. */
import { parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { below, folderOf, nameOf, stemOf, withoutExtension } from "../paths.ts";
import type { Page } from "../types.ts";
import { DATE_PREFIX } from "./post-conventions.ts";

export interface Parts {
  /** `ownSlug`, or else `name` without its date. */
  slug: string;
  /** The `slug` field. */
  ownSlug?: string;
  /** Of the file without its extension, or of its bundle. */
  name?: string;
  /** Those between the folder of posts and `name`. */
  folders?: string;
  /** The same, less those that spell a date. */
  undatedFolders?: string;
  title?: string;
  /** These are worked out only for a pattern that has a date in it. */
  date?(): WrittenDate | undefined;
  /** The date's moment, in milliseconds. */
  time?: number;
  /** The date in the page's path. */
  nameDate?(): WrittenDate | undefined;
  fields?: Data;
}

/** A file that goes by the name of its folder. */
export function isBundleIndex(path: string): boolean {
  return /^(_?index|\+page|readme)(\.|$)/i.test(stemOf(path));
}

/** The date that a file's name begins with, or its bundle's. */
export function dateInName(path: string): WrittenDate | undefined {
  const day = /^\d{4}-\d\d?-\d\d?(?=[-_]|$)/.exec(isBundleIndex(path) ? nameOf(folderOf(path)) : stemOf(path));
  return day ? parseDate(day[0]) : undefined;
}

/** `2025-03-01-`, `2025/03/01/` and `2025/03-01-` alike. */
const DATE_IN_PATH = /(?<=^|\/)(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[-_/]|(?=\.\w+$))/;

export function dateInPath(path: string): WrittenDate | undefined {
  const [, ...numbers] = DATE_IN_PATH.exec(path) ?? [];
  return dateInName(path) ?? (numbers.length > 0 ? parseDate(numbers.join("-")) : undefined);
}

/** `folder` is the folder of posts that the page lies in. */
export function partsOf(
  page: Pick<Page, "path" | "home" | "title" | "date" | "time">,
  folder: string,
  fields: Data,
): Parts {
  const inner = below(folder, page.home ?? page.path) ?? nameOf(page.path);
  const home = isBundleIndex(inner) ? folderOf(inner) : undefined;
  const name = home === undefined ? stemOf(inner) : nameOf(home);
  const ownSlug = textField(fields, "slug")?.replace(/^\/|\/$/g, "");
  const undated = (home ?? withoutExtension(inner)).replace(DATE_IN_PATH, "");
  return {
    slug: ownSlug ?? nameOf(undated).replace(DATE_PREFIX, ""),
    undatedFolders: folderOf(undated),
    ownSlug,
    name,
    folders: folderOf(home ?? inner),
    title: page.title,
    date: () => (page.date ? parseDate(page.date) : undefined),
    time: page.time,
    nameDate: () => dateInPath(page.path),
    fields,
  };
}
