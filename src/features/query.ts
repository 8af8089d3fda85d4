/** The finder's query language: words, `@tag`, `#series`, `/path` and `is:state`. */
import { memoizeBy } from "../base/memoize.ts";
import type { Page } from "../generators/types.ts";
import { isoDay, localNow } from "../markup/dates/index.ts";
import type { Site } from "../site/site.ts";
import { seriesOf, type Term, tagsOf } from "../site/terms.ts";
import { fold } from "./names/fold.ts";

const STATES = ["draft", "scheduled", "published"] as const;
export type State = (typeof STATES)[number];

export interface Filter {
  sign: "@" | "#" | "/" | "is:";
  value: string;
}

export interface Query {
  /** As typed. */
  words: string[];
  /** A page has to pass them all. */
  filters: Filter[];
}

const DAY = 24 * 60 * 60 * 1000;
/** The closing quote is optional, since the query is read while it is typed. */
const TOKEN = /(@|#|\/|is:)?(?:"((?:\\.|[^"])*)"?|(\S*))/giu;

export function stateOf({ draft, time, date }: Page, now = Date.now()): State {
  if (draft) return "draft";
  if (time === undefined || time <= now) return "published";
  // A bare date counts from midnight in UTC, which east of Greenwich comes after the writer's day has begun.
  const begun = time % DAY === 0 && date !== undefined && date <= isoDay(localNow(new Date(now)));
  return begun ? "published" : "scheduled";
}

export function parseQuery(text: string): Query {
  const query: Query = { words: [], filters: [] };
  for (const [, sign, quoted, bare = ""] of text.matchAll(TOKEN)) {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    if (value.trim() === "") continue;
    if (sign) query.filters.push({ sign: sign.toLowerCase() as Filter["sign"], value });
    else query.words.push(...value.trim().split(/\s+/));
  }
  return query;
}

/** The reverse of `parseQuery`, for one filter. */
export function writeFilter({ sign, value }: Filter): string {
  return sign + (/[\s"]/.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value);
}

function termKey(name: string): string {
  return fold(name).replace(/[\s_-]+/g, " ");
}

function keyed(terms: ReadonlyMap<string, Term>): [key: string, term: Term][] {
  return [...terms.values()].flatMap((term) =>
    [term.name, term.home?.title].flatMap((name): [string, Term][] => (name ? [[termKey(name), term]] : [])),
  );
}

const keyedTags = (site: Site) => keyed(tagsOf(site));
const keyedSeries = (site: Site) => keyed(seriesOf(site));

/** A whole name means that term alone; anything else, the terms that begin so. */
function pagesWithTerm(terms: [string, Term][], typed: string): Set<Page> {
  const wanted = termKey(typed);
  const begun = terms.filter(([key]) => key.startsWith(wanted));
  const whole = begun.filter(([key]) => key === wanted);
  return new Set((whole.length > 0 ? whole : begun).flatMap(([, term]) => term.pages));
}

const placesOf = memoizeBy((page: Page) => fold(`/${page.path}\n${page.url}`));

function testOf(site: Site, { sign, value }: Filter, now: number): (page: Page) => boolean {
  if (sign === "is:") {
    const state = STATES.find((each) => `${each}s`.startsWith(value.toLowerCase()));
    return (page) => stateOf(page, now) === state;
  }
  if (sign === "/") {
    const part = fold(value);
    return (page) => placesOf(page).includes(part);
  }
  const pages = pagesWithTerm(site.derived(sign === "@" ? keyedTags : keyedSeries), value);
  return (page) => pages.has(page);
}

/** Whether a page passes all of the filters. */
export function passing(site: Site, filters: Filter[], now = Date.now()): (page: Page) => boolean {
  const tests = filters.map((filter) => testOf(site, filter, now));
  return (page) => tests.every((test) => test(page));
}

/** Every filter but a path that is worth offering, as it would be typed. */
export function knownFilters(site: Site): string[] {
  return [
    ...STATES.map((value) => writeFilter({ sign: "is:", value })),
    ...[...tagsOf(site).keys()].map((name) => writeFilter({ sign: "@", value: name.replace(/\s+/g, "_") })),
    ...[...seriesOf(site).keys()].map((name) => writeFilter({ sign: "#", value: name.replace(/\s+/g, "_") })),
  ];
}
