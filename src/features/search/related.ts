/** Pages like a page or a text: by words, tags, series and links. docs/search.md has the method and its measure. */

import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { pagesLinkedFrom } from "../../site/links/linked.ts";
import type { Site, View } from "../../site/site.ts";
import { tagsOf } from "../../site/terms.ts";
import type { TermId } from "./lexicon.ts";
import { best, type Scored } from "./ranking.ts";
import { countTerms } from "./terms.ts";
import { damped, type Indexed, type TextIndex, termsOfPage } from "./text-index.ts";

/** Beside the likeness of words, which is 1 for the most alike page. */
const WEIGHTS = { title: 0.5, tags: 0.3, series: 0.5, linked: 0.15, sharedLinks: 0.2, nearInTime: 0.3 };
/** A post is seldom written with a later one, a draft or a list in mind. */
const UNLIKELY = 0.5;
const YEAR = 365 * 24 * 3600_000;
/** The weightiest terms decide; the rest only cost time. */
const MOST_TERMS = 300;

/** By the index's numbers. */
function likeness(index: TextIndex, terms: Map<TermId, number>): Float64Array {
  const weighted = [...terms]
    .filter(([term]) => index.has(term))
    .map(([term, count]) => ({ term, weight: damped(count) * index.rarity(term) }));
  const scores = new Float64Array(index.pages.length);
  for (const { term, weight } of weighted.sort((one, other) => other.weight - one.weight).slice(0, MOST_TERMS)) {
    const factor = weight * index.rarity(term);
    index.each(term, (number, count) => {
      scores[number] = (scores[number] ?? 0) + factor * damped(count);
    });
  }
  index.pages.forEach(({ norm }, number) => {
    scores[number] = (scores[number] ?? 0) / (norm || 1);
  });
  return scores;
}

/** How much of a page's title, by rarity, the text says. A title of common words alone counts for little. */
function titleShare(title: TermId[], index: TextIndex, terms: Map<TermId, number>): number {
  let said = 0;
  let all = 2;
  for (const term of title) {
    const weight = index.rarity(term);
    all += weight;
    if (terms.has(term)) said += weight;
  }
  return (said / all) ** 2;
}

/** What a page has in common with `view` apart from its words. */
function kinship(site: Site, view: View): (page: Page, links: SitePath[]) => number {
  const tags = tagsOf(site);
  const rarity = (tag: string): number => Math.log((site.pageCount + 1) / (tags.get(tag)?.pages.length ?? 1));
  const own = new Map(view.page.tags.map((tag) => [tag, rarity(tag)]));
  const ownWeight = [...own.values()].reduce((sum, each) => sum + each, 0) || 1;
  const linked = new Set(pagesLinkedFrom(site, view));
  const { path, series } = view.page;
  return (page, links) => {
    let tagWeight = 0;
    let shared = 0;
    for (const tag of page.tags) tagWeight += own.get(tag) ?? 0;
    for (const link of links) if (linked.has(link)) shared++;
    return (
      (WEIGHTS.tags * tagWeight) / ownWeight +
      WEIGHTS.series * Number(series.some((name) => page.series.includes(name))) +
      WEIGHTS.linked * Number(linked.has(page.path) || links.includes(path)) +
      (WEIGHTS.sharedLinks * shared) / Math.sqrt(linked.size * links.length || 1)
    );
  };
}

export interface Likeness {
  /** What to be like, in place of the view. */
  words?: string;
  limit?: number;
  /** Leaves out the pages that it refuses. */
  among?: (page: Page) => boolean;
}

/** Best first. The view's own page is left out. */
export function relatedPages(
  site: Site,
  index: TextIndex,
  view: View | undefined,
  { words, limit, among }: Likeness = {},
): Scored[] {
  const whole = words === undefined ? view : undefined;
  const terms = whole ? termsOfPage(whole) : countTerms([[words ?? "", 1]], true);
  const alike = likeness(index, terms);
  const isOther = ({ page, dead }: Indexed): boolean => !dead && page.path !== view?.page.path;
  const most =
    index.pages.reduce((most, each, number) => (isOther(each) ? Math.max(most, alike[number] ?? 0) : most), 0) || 1;
  const kin = whole && kinship(site, whole);
  const written = whole?.page.draft ? undefined : whole?.page.time;
  const scored: Scored[] = [];
  index.pages.forEach((indexed, number) => {
    const { page, title, links } = indexed;
    if (!isOther(indexed) || among?.(page) === false) return;
    const age = written === undefined || page.time === undefined ? undefined : written - page.time;
    const base =
      (alike[number] ?? 0) / most + WEIGHTS.title * titleShare(title, index, terms) + (kin?.(page, links) ?? 0);
    const nearness = age === undefined ? 1 : 1 + WEIGHTS.nearInTime * Math.exp(-Math.abs(age) / YEAR);
    const unlikely = page.draft || page.kind === "section" || page.entry || (age ?? 0) < 0;
    if (whole || base > 0) scored.push({ page, score: base * nearness * (unlikely ? UNLIKELY : 1) });
  });
  return best(scored, limit);
}
