/** The parts of a page that an address can be made of. */
import { parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { below, folderOf, nameOf, stemOf } from "../paths.ts";
import type { Page } from "../types.ts";
import { DATE_PREFIX } from "./post-habits.ts";

export interface Parts {
  /** `ownSlug`, or else `name` without its date. */
  slug: string;
  /** The `slug` field. */
  ownSlug?: string;
  /** Of the file without its extension, or of its bundle. */
  name?: string;
  /** Those between the folder of posts and `name`. */
  folders?: string;
  title?: string;
  date?: WrittenDate;
  /** The date's moment, in milliseconds. */
  time?: number;
  nameDate?: WrittenDate;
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

/** `folder` is the folder of posts that the page lies in. */
export function partsOf(page: Pick<Page, "path" | "title" | "date" | "time">, folder: string, fields: Data): Parts {
  const inner = below(folder, page.path) ?? nameOf(page.path);
  const home = isBundleIndex(inner) ? folderOf(inner) : undefined;
  const name = home === undefined ? stemOf(inner) : nameOf(home);
  const ownSlug = textField(fields, "slug")?.replace(/^\/|\/$/g, "");
  return {
    slug: ownSlug ?? name.replace(DATE_PREFIX, ""),
    ownSlug,
    name,
    folders: folderOf(home ?? inner),
    title: page.title,
    date: page.date ? parseDate(page.date) : undefined,
    time: page.time,
    nameDate: dateInName(page.path),
    fields,
  };
}
