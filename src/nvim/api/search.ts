import { parseQuery } from "../../features/find/query.ts";
import { labelOf } from "../../features/pages/label.ts";
import type { EndpointSettings } from "../../net/meaning/endpoint.ts";
import { type Asking, related, search as searchText } from "../../net/meaning/queries.ts";
import { Ranker } from "../../net/meaning/ranker.ts";
import { pagesLinkedFrom } from "../../site/links/linked.ts";
import type { Context } from "../context.ts";
import { oneLine, pageRow, type Row, rowsOf } from "../rows.ts";
import type { Api } from "./types.ts";

interface Question {
  query: string;
  /** What to be like while no words are typed, in place of the whole buffer. */
  selection?: string;
  embeddings?: EndpointSettings;
}

/** Each row of a search costs reading a file. */
const MOST_ROWS = 50;

const PATIENCE_MILLISECONDS = 1500;

const rankers = new Map<string, Ranker>();

function rankerOf({ editor }: Context, settings: EndpointSettings): Ranker {
  const key = `${settings.url} ${settings.model}`;
  const ranker =
    rankers.get(key) ??
    new Ranker(settings, {
      patience: PATIENCE_MILLISECONDS,
      progress: (message) => editor.send("ui.log.progress", message),
      failed: (message) => editor.notify(`${message} until :BlogRestart`, "warn"),
    });
  rankers.set(key, ranker);
  return ranker;
}

function askingOf(context: Context, { query, embeddings }: Question): Asking {
  return { query, limit: MOST_ROWS, from: context.view(), ranker: embeddings && rankerOf(context, embeddings) };
}

async function searchRows(context: Context, question: Question) {
  const hits = await searchText(await context.settled(), askingOf(context, question));
  const rows = hits.map(
    ({ page, line, column, snippet }): Row => ({
      cells: [labelOf(page), snippet].map(oneLine),
      page: page.path,
      line,
      column,
    }),
  );
  return rowsOf(context, rows);
}

async function relatedRows(context: Context, question: Question) {
  const site = await context.settled();
  const { query, selection } = question;
  const view = selection === undefined && parseQuery(site, query).words.length === 0 ? context.page() : context.view();
  const linked = new Set(view ? pagesLinkedFrom(site, view) : []);
  const rows = (await related(site, askingOf(context, question), selection)).map(({ page }): Row => {
    const row = pageRow(page);
    return linked.has(page.path) ? { ...row, cells: row.cells.with(0, "linked") } : row;
  });
  return rowsOf(context, rows);
}

export const search: Api = {
  commands: [
    {
      name: "BlogSearch",
      description: "Search the text of every post",
      handler: "commands.search.text",
      nargs: "*",
      bang: true,
      complete: "commands.finder.complete",
    },
    {
      name: "BlogRelated",
      description: "Link to a post like this one",
      handler: "commands.search.related",
      nargs: "*",
      bang: true,
      range: true,
      complete: "commands.finder.complete",
    },
  ],
  methods: { "search.text": searchRows, "search.related": relatedRows },
};
