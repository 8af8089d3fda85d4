/** What a picker shows. lua/blog/picker.lua describes the same shapes. */
import { counted } from "../base/counted.ts";
import { termFilter } from "../features/find/query.ts";
import { labelOf } from "../features/pages/label.ts";
import type { Page } from "../generators/types.ts";
import { stateOf } from "../site/state.ts";
import type { Term } from "../site/terms.ts";
import type { Context } from "./context.ts";

/** A page, by its path from the site's root, or else a filter that finds pages. */
export interface Row {
  cells: string[];
  page?: string;
  /** Where to open the page; from 1, in bytes. */
  line?: number;
  column?: number;
  filter?: string;
}

/** A picker's answer. `whole` is false while the site is being indexed. */
export function rowsOf({ live }: Context, rows: Row[]): { root: string; whole: boolean; rows: Row[] } {
  return { root: live.root, whole: live.ready, rows };
}

export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}]{2,}|(?! )[\s\p{Cc}]/gu, " ");
}

/** State, title, date, tags, series. */
export function pageRow(page: Page): Row {
  const state = stateOf(page);
  const cells = [
    state === "published" ? "" : state,
    labelOf(page),
    page.date ?? "",
    page.tags.map((tag) => `@${tag}`).join(" "),
    page.series.map((series) => `#${series}`).join(" "),
  ];
  return { cells: cells.map(oneLine), page: page.path };
}

/** Name, number of posts. */
export function tagRow({ name, pages }: Term): Row {
  const cells = [oneLine(name), counted(pages.length, "post")];
  return { cells, filter: termFilter("tags", name) };
}
