import { labelOf } from "../../features/page-label.ts";
import { parseQuery, passing } from "../../features/query.ts";
import { fuse, type Scored } from "../../features/search/ranking.ts";
import { relatedPages } from "../../features/search/related.ts";
import { searchPages, termsOfQuery } from "../../features/search/search.ts";
import { snippetOf } from "../../features/search/snippet.ts";
import { pagesLinkedFrom, TextIndex } from "../../features/search/text-index.ts";
import type { Page } from "../../generators/types.ts";
import type { Area } from "../area.ts";
import type { Context } from "../context.ts";
import type { EndpointSettings } from "../meaning/endpoint.ts";
import { Ranker, sectionsOf } from "../meaning/ranker.ts";
import { oneLine, pageRow, type Row, rowsOf } from "../rows.ts";

interface Question {
  query: string;
  /** What to be like while no words are typed, in place of the whole buffer. */
  selection?: string;
  embeddings?: EndpointSettings;
}

/** Each row of a search costs reading a file. */
const MOST_ROWS = 50;

const rankers = new Map<string, Ranker>();

async function withMeaning(
  context: Context,
  { embeddings }: Question,
  byWords: Scored[],
  texts: () => string[],
  among: (page: Page) => boolean,
): Promise<Scored[]> {
  if (!embeddings) return byWords;
  const key = `${embeddings.url} ${embeddings.model}`;
  const ranker = rankers.get(key) ?? new Ranker(embeddings, context.editor);
  rankers.set(key, ranker);
  return fuse([byWords, await ranker.rank(context.site, texts(), among)], MOST_ROWS);
}

async function searchRows(context: Context, question: Question) {
  const site = await context.settled();
  const index = await TextIndex.of(site);
  const { words, filters } = parseQuery(site, question.query);
  const texts = (): string[] => (words.length > 0 ? [words.join(" ")] : []);
  const hits = await withMeaning(
    context,
    question,
    searchPages(site, index, question.query, MOST_ROWS),
    texts,
    passing(site, filters),
  );
  const groups = termsOfQuery(site, index, question.query);
  const rows = hits.map(({ page }): Row => {
    const { line, column, snippet } = snippetOf(site, page, groups);
    const cells = [labelOf(page), snippet].map(oneLine);
    return { cells, page: page.path, line, column };
  });
  return rowsOf(context, rows);
}

async function relatedRows(context: Context, question: Question) {
  const site = await context.settled();
  const index = await TextIndex.of(site);
  const { words, filters } = parseQuery(site, question.query);
  const text = words.length > 0 ? words.join(" ") : question.selection;
  const view = text === undefined ? context.page() : context.view();
  const passes = passing(site, filters);
  const among = (page: Page): boolean => page.path !== view?.page.path && passes(page);
  const byWords = relatedPages(site, index, view, { words: text, limit: MOST_ROWS, among: passes });
  const texts = (): string[] => (text === undefined ? sectionsOf(context.page()) : [text]);
  const linked = new Set(view ? pagesLinkedFrom(site, view) : []);
  const rows = (await withMeaning(context, question, byWords, texts, among)).map(({ page }): Row => {
    const row = pageRow(page);
    return linked.has(page.path) ? { ...row, cells: row.cells.with(0, "linked") } : row;
  });
  return rowsOf(context, rows);
}

export const search: Area = {
  commands: [
    {
      name: "BlogSearch",
      description: "Search the text of every post",
      handler: "search.text",
      nargs: "*",
      bang: true,
      complete: "finder.complete",
    },
    {
      name: "BlogRelated",
      description: "Link to a post like this one",
      handler: "search.related",
      nargs: "*",
      bang: true,
      range: true,
      complete: "finder.complete",
    },
  ],
  methods: { "search.text": searchRows, "search.related": relatedRows },
};
