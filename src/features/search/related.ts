/** Pages like a page or a text: by words, tags, series and links. docs/search.md has the method and its measure. */
import { memoize, memoizeBy } from "../../generators/memoize.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site, View } from "../../site/site.ts";
import { tagsOf } from "../../site/terms.ts";
import { bestFirst, type Scored } from "./search.ts";
import { countTerms } from "./terms.ts";
import { damped, pagesLinkedFrom, type TextIndex, termsOfPage } from "./text-index.ts";

/** Beside the likeness of words, which is 1 for the most alike page. */
const WEIGHTS = { title: 0.5, tags: 0.3, series: 0.5, linked: 0.15, sharedLinks: 0.2, nearInTime: 0.3 };
/** A post is seldom written with a later one, a draft or a list in mind. */
const UNLIKELY = 0.5;
const YEAR = 365 * 24 * 3600_000;
/** The weightiest terms decide; the rest only cost time. */
const MOST_TERMS = 300;

function likeness(index: TextIndex, terms: Map<string, number>): Float64Array {
  const weighted = [...terms]
    .filter(([term]) => index.has(term))
    .map(([term, count]) => ({ term, weight: damped(count) * index.rarity(term) }));
  const scores = new Float64Array(index.pages.length);
  for (const { term, weight } of weighted.sort((one, other) => other.weight - one.weight).slice(0, MOST_TERMS)) {
    const factor = weight * index.rarity(term);
    index.each(term, ({ norm }, count, number) => {
      scores[number] = (scores[number] ?? 0) + (factor * (count === 1 ? 1 : damped(count))) / (norm || 1);
    });
  }
  return scores;
}

const titleTerms = memoizeBy((page: Page) => [...countTerms([[page.title, 1]], true).keys()]);

/** How much of a page's title, by rarity, the text says. A title of common words alone counts for little. */
function titleShare(page: Page, rarity: (term: string) => number, terms: Map<string, number>): number {
  const own = titleTerms(page);
  let [said, all] = [0, 2];
  for (const term of own) {
    const weight = rarity(term);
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
  return (page, links) =>
    (WEIGHTS.tags * page.tags.reduce((sum, tag) => sum + (own.get(tag) ?? 0), 0)) / ownWeight +
    WEIGHTS.series * Number(page.series.some((name) => view.page.series.includes(name))) +
    WEIGHTS.linked * Number(linked.has(page.path) || links.includes(view.page.path)) +
    (WEIGHTS.sharedLinks * links.filter((path) => linked.has(path)).length) /
      Math.sqrt(linked.size * links.length || 1);
}

/** Like `words` if they are given, and otherwise like `view`, whose own page is left out either way. */
export function relatedPages(site: Site, index: TextIndex, view: View | undefined, words?: string): Scored[] {
  const whole = words === undefined ? view : undefined;
  const terms = whole ? termsOfPage(whole) : countTerms([[words ?? "", 1]], true);
  const scores = likeness(index, terms);
  const others = index.pages.flatMap(({ path, dead, links }, number) => {
    const page = dead || path === view?.page.path ? undefined : site.page(path);
    return page ? { page, links, alike: scores[number] ?? 0 } : [];
  });
  const most = others.reduce((best, { alike }) => Math.max(best, alike), 0) || 1;
  const kin = whole && kinship(site, whole);
  const rarity = memoize((term) => index.rarity(term));
  const written = whole?.page.draft ? undefined : whole?.page.time;
  const scored = others.map(({ page, links, alike }): Scored => {
    const age = written === undefined || page.time === undefined ? undefined : written - page.time;
    const base = alike / most + WEIGHTS.title * titleShare(page, rarity, terms) + (kin?.(page, links) ?? 0);
    const nearness = age === undefined ? 1 : 1 + WEIGHTS.nearInTime * Math.exp(-Math.abs(age) / YEAR);
    const unlikely = page.draft || page.kind === "section" || page.entry || (age ?? 0) < 0;
    return { page, score: base * nearness * (unlikely ? UNLIKELY : 1) };
  });
  return (whole ? scored : scored.filter(({ score }) => score > 0)).sort(bestFirst);
}

/** Joins two rankings by their ranks, since their scores cannot be compared. */
export function fuse(rankings: Scored[][]): Scored[] {
  const scores = new Map<Page, number>();
  for (const ranking of rankings) {
    for (const [rank, { page }] of ranking.entries()) scores.set(page, (scores.get(page) ?? 0) + 1 / (60 + rank));
  }
  return [...scores].map(([page, score]) => ({ page, score })).sort(bestFirst);
}
