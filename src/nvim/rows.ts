/** What a picker shows. lua/blog/picker.lua describes the same shapes. */
import { counted } from "../base/counted.ts";
import { labelOf } from "../features/page-label.ts";
import { stateOf, writeFilter } from "../features/query.ts";
import type { Page } from "../generators/types.ts";
import type { Term } from "../site/terms.ts";
import type { Context } from "./context.ts";

export interface Row {
  /** Stays the same from one query to the next. */
  id: string;
  cells: string[];
  /** A row is a page, as a path from the site's root and as a place to open, or else a filter that finds pages. */
  page?: string;
  place?: { path: string; line?: number; column?: number };
  filter?: string;
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]{2,}|(?! )[\s\p{Cc}]/gu, " ");
}

/** State, title, date, tags, series. */
export function pageRow(context: Context, page: Page): Row {
  const state = stateOf(page);
  const cells = [
    state === "published" ? "" : state,
    labelOf(page),
    page.date ?? "",
    page.tags.map((tag) => `@${tag}`).join(" "),
    page.series.map((series) => `#${series}`).join(" "),
  ];
  return { id: page.path, cells: cells.map(oneLine), page: page.path, place: { path: context.absolute(page.path) } };
}

/** Name, number of posts. */
export function tagRow({ name, pages }: Term): Row {
  const cells = [oneLine(name), counted(pages.length, "post")];
  return { id: name, cells, filter: writeFilter({ sign: "@", value: name }) };
}
