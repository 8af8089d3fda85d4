/** Full-text search, ranked by BM25. */
import type { Page } from "../../generators/types.ts";
import { proseOf } from "../../markup/prose.ts";
import { newestFirst } from "../../site/page-order.ts";
import type { Site } from "../../site/site.ts";
import { parseQuery, passing } from "../query.ts";
import { countTerms, eachTerm } from "./terms.ts";
import type { TextIndex } from "./text-index.ts";

const [SATURATION, LENGTH_WEIGHT] = [1.2, 0.75];
const MOST_COMPLETIONS = 30;
const [SNIPPET_BEFORE, SNIPPET_LENGTH] = [16, 160];

export interface Scored {
  page: Page;
  score: number;
}

export function bestFirst(one: Scored, other: Scored): number {
  return other.score - one.score || newestFirst(one.page, other.page);
}

/** For each word, the terms that count as it. One that no page has stands for those that it begins. */
export function termsOfQuery(index: TextIndex, query: string): string[][] {
  const terms = [...countTerms([[parseQuery(query).words.join(" "), 1]], true).keys()];
  return terms.map((term) => (index.has(term) ? [term] : index.completions(term).slice(0, MOST_COMPLETIONS)));
}

/** The pages with all of the words; if there are none, those with any. */
export function searchPages(site: Site, index: TextIndex, query: string): Scored[] {
  const passes = passing(site, parseQuery(query).filters);
  const groups = termsOfQuery(index, query);
  if (groups.length === 0) return site.pages().flatMap((page) => (passes(page) ? { page, score: 0 } : []));

  const average = index.pages.reduce((sum, { length }) => sum + length, 0) / index.pages.length;
  const scores = new Float64Array(index.pages.length);
  const matched = new Uint16Array(index.pages.length);
  for (const [at, terms] of groups.entries()) {
    for (const term of terms) {
      const rarity = index.rarity(term);
      index.each(term, ({ length }, count, number) => {
        const damping = SATURATION * (1 - LENGTH_WEIGHT + (LENGTH_WEIGHT * length) / average);
        scores[number] = (scores[number] ?? 0) + (rarity * count * (SATURATION + 1)) / (count + damping);
        if (matched[number] === at) matched[number] = at + 1;
      });
    }
  }
  const hits = index.pages.flatMap(({ path }, number) => {
    const page = scores[number] ? site.page(path) : undefined;
    return page && passes(page) ? { page, score: scores[number] ?? 0, whole: matched[number] === groups.length } : [];
  });
  return (hits.some(({ whole }) => whole) ? hits.filter(({ whole }) => whole) : hits).sort(bestFirst);
}

export interface Snippet {
  /** From 1; the column in bytes. */
  line: number;
  column: number;
  snippet: string;
}

/** The line that has most of the words. */
export function snippetOf(site: Site, page: Page, groups: string[][]): Snippet {
  const view = site.view(page.path);
  if (!view) return { line: 1, column: 1, snippet: "" };
  const { lines, document } = view;
  const prose = proseOf(lines.text, document, "with code");
  const wanted = new Map(groups.flatMap((terms, group) => terms.map((term) => [term, group] as const)));
  const byLine = new Map<number, { offset: number; groups: Set<number> }>();
  eachTerm(wanted.size > 0 ? prose : "", (term, offset) => {
    const group = wanted.get(term);
    if (group === undefined) return;
    const { line } = lines.position(offset);
    byLine.set(line, {
      offset: byLine.get(line)?.offset ?? offset,
      groups: (byLine.get(line)?.groups ?? new Set<number>()).add(group),
    });
  });
  const [best] = [...byLine.values()].sort((one, other) => other.groups.size - one.groups.size);
  const position = lines.position(best?.offset ?? Math.max(0, prose.search(/\S/)));
  const text = lines.line(position.line);
  const lead = Math.max(0, position.character - SNIPPET_BEFORE);
  const start = lead === 0 ? 0 : Math.min(text.indexOf(" ", lead) + 1 || position.character, position.character);
  const snippet =
    (start > 0 ? "…" : "") +
    [...text.slice(start, start + 2 * SNIPPET_LENGTH)].slice(0, SNIPPET_LENGTH).join("").trim();
  return { line: position.line + 1, column: lines.toBytes(position).character + 1, snippet };
}
