/** Searching and related pages by words and, given a ranker, by meaning as well. */
import { parseQuery, passing } from "../../features/find/query.ts";
import { fuse, type Scored } from "../../features/search/ranking.ts";
import { relatedPages } from "../../features/search/related.ts";
import { searchPages, termsOfQuery } from "../../features/search/search.ts";
import { type Snippet, snippetOf } from "../../features/search/snippet.ts";
import { TextIndex } from "../../features/search/text-index.ts";
import type { Page } from "../../generators/types.ts";
import type { Site, View } from "../../site/site.ts";
import { type Ranker, sectionsOf } from "./ranker.ts";

export interface Asking {
  query: string;
  limit: number;
  /** The page that is being written. */
  from?: View;
  ranker?: Ranker;
}

export async function search(site: Site, { query, limit, from, ranker }: Asking): Promise<(Scored & Snippet)[]> {
  const index = await TextIndex.of(site);
  const { words, phrases, filters } = parseQuery(site, query);
  let hits = searchPages(site, index, query, limit, from);
  // A page that only means the same does not have the phrase.
  if (ranker && words.length > 0 && phrases.length === 0)
    hits = fuse([hits, await ranker.rank(site, [words.join(" ")], passing(site, filters, { from }))], limit);
  const groups = termsOfQuery(site, index, query);
  return hits.map((hit) => ({ ...hit, ...snippetOf(site, hit.page, groups, phrases[0]) }));
}

/** The pages like the query's words, or else like `selection`, or else like the page that is being written. */
export async function related(
  site: Site,
  { query, limit, from, ranker }: Asking,
  selection?: string,
): Promise<Scored[]> {
  const index = await TextIndex.of(site);
  const { words, filters } = parseQuery(site, query);
  const text = words.length > 0 ? words.join(" ") : selection;
  const passes = passing(site, filters, { from });
  const byWords = relatedPages(site, index, from, { words: text, limit, among: passes });
  if (!ranker) return byWords;
  const texts = text !== undefined ? [text] : from ? sectionsOf(from) : [];
  const among = (page: Page): boolean => page.path !== from?.page.path && passes(page);
  return fuse([byWords, await ranker.rank(site, texts, among)], limit);
}
