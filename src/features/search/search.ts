/** Full-text search, ranked by BM25. */
import type { Site, View } from "../../site/site.ts";
import { parseQuery, passing } from "../find/query.ts";
import type { TermId } from "./lexicon.ts";
import { hasPhrases } from "./phrases.ts";
import { best, type Scored } from "./ranking.ts";
import { countTerms } from "./terms.ts";
import type { TextIndex } from "./text-index.ts";

const [SATURATION, LENGTH_WEIGHT] = [1.2, 0.75];
const MOST_COMPLETIONS = 30;

/** For each word, the terms that count as it. One that no page has stands for those that it begins. */
export function termsOfQuery(site: Site, index: TextIndex, query: string): TermId[][] {
  const terms = [...countTerms([[parseQuery(site, query).words.join(" "), 1]], true).keys()];
  return terms.map((term) => (index.has(term) ? [term] : index.completions(term).slice(0, MOST_COMPLETIONS)));
}

/** The pages with all of the words; if there are none, those with any. A phrase has to be there as it is. */
export function searchPages(site: Site, index: TextIndex, query: string, limit = Infinity, from?: View): Scored[] {
  const { filters, phrases } = parseQuery(site, query);
  const passes = passing(site, filters, { from });
  const groups = termsOfQuery(site, index, query);
  if (groups.length === 0)
    return site
      .pages()
      .filter(passes)
      .slice(0, limit)
      .map((page) => ({ page, score: 0 }));

  const lengths = new Uint32Array(index.pages.map(({ length }) => length));
  const average = lengths.reduce((sum, length) => sum + length, 0) / lengths.length;
  const scores = new Float64Array(lengths.length);
  const matched = new Uint16Array(lengths.length);
  for (const [at, terms] of groups.entries()) {
    for (const term of terms) {
      const rarity = index.rarity(term);
      index.each(term, (number, count) => {
        const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * (lengths[number] ?? 0)) / average);
        scores[number] = (scores[number] ?? 0) + (rarity * count * (SATURATION + 1)) / (count + damping);
        if (matched[number] === at) matched[number] = at + 1;
      });
    }
  }
  const [whole, partial]: [Scored[], Scored[]] = [[], []];
  index.pages.forEach(({ page, dead }, number) => {
    const score = scores[number];
    if (score && !dead && passes(page)) (matched[number] === groups.length ? whole : partial).push({ page, score });
  });
  if (phrases.length === 0) return best(whole.length > 0 ? whole : partial, limit);
  const found: Scored[] = [];
  for (const hit of best(whole)) {
    if (found.length >= limit) break;
    if (hasPhrases(site, hit.page, phrases)) found.push(hit);
  }
  return found;
}
