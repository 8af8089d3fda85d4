/** The whole blog as lines of text. */
import type { Page } from "../../generators/types.ts";
import { stateOf } from "../../site/state.ts";
import { findPages } from "../find/find.ts";
import { labelOf } from "../pages/label.ts";
import { fitted } from "./cells.ts";
import type { Counts } from "./counts.ts";

export interface Layout {
  /** A query of the finder's. */
  query: string;
  sort: string;
  /** Against the column's natural order. */
  reversed: boolean;
  width: number;
  /** How many rows are in sight at first. */
  height: number;
}

interface Column {
  name: string;
  width: number;
  /** It is left out of a window narrower than this. */
  from: number;
  value(page: Page, counts: Counts): string | number | undefined;
}

const COLUMNS: Column[] = [
  { name: "title", width: 0, from: 0, value: labelOf },
  { name: "state", width: 9, from: 36, value: (page) => stateOf(page) },
  { name: "date", width: 10, from: 48, value: ({ date }) => date },
  { name: "tags", width: 0, from: 76, value: ({ tags }) => tags.join(", ") },
  { name: "words", width: 7, from: 66, value: (page, counts) => counts.of(page)?.words },
  { name: "problems", width: 10, from: 60, value: (page, counts) => counts.of(page)?.problems },
];
const GAP = "  ";
const BARS = " ▁▂▃▄▅▆▇█";
const MOST_BARS = 60;

function sorted(pages: readonly Page[], counts: Counts, { sort, reversed }: Layout): Page[] {
  const column = COLUMNS.find(({ name }) => name === sort && name !== "date");
  const timeOf = ({ time, draft }: Page): number => time ?? (draft ? Number.MAX_VALUE : -Number.MAX_VALUE);
  const ordered = column
    ? byColumn(pages, column, counts)
    : pages.toSorted((one, other) => timeOf(other) - timeOf(one));
  return reversed ? ordered.reverse() : ordered;
}

function byColumn(pages: readonly Page[], { value }: Column, counts: Counts): Page[] {
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  return pages
    .map((page) => ({ page, key: value(page, counts) }))
    .sort(({ key: one }, { key: other }) =>
      typeof one === "string" ? compare(one, String(other)) : Number(other ?? 0) - Number(one ?? 0),
    )
    .map(({ page }) => page);
}

/** A bar for each month, or for as many months together as make it fit. */
function chart(dates: string[], width: number): string {
  const months = dates.map((date) => Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)));
  const [last, first] = [months[0], months.at(-1)];
  if (first === undefined || last === undefined) return "";
  const step = Math.ceil((Math.abs(last - first) + 1) / Math.max(1, Math.min(MOST_BARS, width - 18)));
  const heights = Array.from({ length: Math.floor(Math.abs(last - first) / step) + 1 }, () => 0);
  for (const month of months) {
    const bar = Math.min(heights.length - 1, Math.max(0, Math.floor((month - first) / step)));
    heights[bar] = (heights[bar] ?? 0) + 1;
  }
  const most = Math.max(...heights);
  const bars = heights.map((height) => BARS[Math.ceil((height / most) * (BARS.length - 1))]).join("");
  return `${dates.at(-1)?.slice(0, 7)} ${bars} ${dates[0]?.slice(0, 7)}`;
}

function summary(pages: readonly Page[], counts: Counts, { query, width }: Layout): string[] {
  const totals = { published: 0, draft: 0, scheduled: 0, expired: 0, words: 0, problems: 0 };
  const [now, dates] = [Date.now(), [] as string[]];
  for (const page of pages) {
    const state = stateOf(page, now);
    totals[state]++;
    if (state === "published" && page.kind === "post" && page.date) dates.push(page.date);
    const count = counts.of(page);
    totals.words += count?.words ?? 0;
    totals.problems += count?.problems ?? 0;
  }
  const [words, problems] = [totals.words, totals.problems].map((total) =>
    counts.version < 0 ? "…" : String(total).replace(/\B(?=(\d{3})+$)/g, ","),
  );
  const facts = [
    `${totals.published} published`,
    `${totals.draft} in draft`,
    `${totals.scheduled} scheduled`,
    ...(totals.expired > 0 ? [`${totals.expired} expired`] : []),
    `words: ${words}`,
    `problems: ${problems}`,
  ];
  return [
    fitted([...facts, "? for keys"].join(" · "), width).trimEnd(),
    chart(dates, width),
    query && `Filter: ${query}`,
  ];
}

export interface Table {
  /** The lines above the rows. */
  header: string[];
  columns: { name: string; start: number; width: number }[];
  pages: Page[];
  /** Made only when it is asked for. */
  row(page: Page): string;
}

export function tableOf(counts: Counts, layout: Layout): Table {
  const { site } = counts;
  const { query, sort, reversed, width, height } = layout;
  const pages = sorted(query.trim() ? findPages(site, query) : site.pages(), counts, layout);
  if (counts.version !== site.version && !counts.isDeferred)
    for (const page of pages.slice(0, height)) counts.count(page);

  const shown = COLUMNS.filter(({ from }) => width >= from);
  const spare = Math.max(8, width - shown.reduce((sum, column) => sum + column.width + GAP.length, -GAP.length));
  const tags = shown.some(({ name }) => name === "tags") ? Math.floor(spare / 3) : 0;
  const columns = shown.map((column) => ({
    ...column,
    width: column.width || (column.name === "tags" ? tags : spare - tags),
  }));
  const cell = (column: Column, value: string | number | undefined): string =>
    typeof value === "number"
      ? (value === 0 && column.name === "problems" ? "" : String(value)).padStart(column.width)
      : fitted(value ?? "", column.width);
  const heads = columns.map(({ name, width }) => {
    const head = name.charAt(0).toUpperCase() + name.slice(1) + (name !== sort ? "" : reversed ? " ^" : " v");
    return /words|problems/.test(name) ? head.padStart(width) : fitted(head, width);
  });
  let start = 1;
  return {
    header: [...summary(site.pages(), counts, layout), heads.join(GAP)],
    pages,
    row: (page) =>
      columns
        .map((column) => cell(column, column.value(page, counts)))
        .join(GAP)
        .trimEnd(),
    columns: columns.map(({ name, width }) => {
      start += width + GAP.length;
      return { name, start: start - width - GAP.length, width };
    }),
  };
}
