import { BlogError } from "../../base/errors.ts";
import { memoizeBy } from "../../base/memoize.ts";
import { Counts } from "../../features/list/counts.ts";
import { type Layout, type Table, tableOf } from "../../features/list/table.ts";
import type { LiveSite } from "../../site/live/index.ts";
import type { Site } from "../../site/site.ts";
import type { Context } from "../context.ts";
import type { Api } from "./types.ts";

const countsOf = memoizeBy((site: Site) => new Counts(site));

/** The last that was asked for, whose other rows are asked for as they come into sight. */
const tables = new WeakMap<LiveSite, Table>();

/** Counted from 0, without `to`. */
function rowsOf(table: Table | undefined, from: number, to: number) {
  if (!table) throw new BlogError("the list is out of date");
  const pages = table.pages.slice(Math.max(0, from), to);
  return { from: Math.max(0, from), lines: pages.map(table.row), paths: pages.map(({ path }) => path) };
}

/** It comes with the rows within `reach` of the page `keep`, or else of the row `near`. */
async function table(context: Context, params: Layout & { keep?: string; near: number; reach: number }) {
  const counts = countsOf(await context.settled());
  const made = tableOf(counts, params);
  tables.set(context.live, made);
  const { header, columns, pages } = made;
  const kept = params.keep ? pages.findIndex(({ path }) => path === params.keep) : -1;
  const row = kept >= 0 ? kept : Math.min(params.near, pages.length);
  const rows = rowsOf(made, row - params.reach, row + params.reach);
  return { header, columns, count: pages.length, row, rows, version: counts.version };
}

/** Answers once the table would differ from the one that was drawn at `version`, and all is counted. */
async function wait(context: Context, { version }: { version: number }): Promise<void> {
  const { site } = context;
  while (context.site === site && site.version === version && countsOf(site).version === version)
    await context.workspace.nextChange();
  const counts = countsOf(await context.settled());
  // The next table then counts the rows in sight.
  if (counts.isDeferred) counts.isDeferred = false;
  else await counts.countAll();
}

export const list: Api = {
  commands: [
    {
      name: "BlogList",
      description: "Show the whole blog as a table",
      handler: "commands.list.open",
      nargs: "*",
      complete: "commands.finder.complete",
    },
  ],
  methods: {
    "list.table": table,
    "list.rows": ({ live }, { from, to }: { from: number; to: number }) => rowsOf(tables.get(live), from, to),
    "list.wait": wait,
  },
};
