/** The finder's query language: words, `@tag`, `#series`, `category:name`, `/path` and `is:state`. */
import { memoizeBy } from "../base/memoize.ts";
import type { Page } from "../generators/types.ts";
import type { Site } from "../site/site.ts";
import { STATES, stateOf } from "../site/state.ts";
import { type Term, taxonomiesOf, taxonomyNamed, termsOf } from "../site/terms.ts";
import { fold } from "./names/fold.ts";

export interface Filter {
  /** `@`, `#`, `/`, `is:`, or the name of a taxonomy with a colon. */
  sign: string;
  value: string;
}

export interface Query {
  /** As typed. */
  words: string[];
  /** A page has to pass them all. */
  filters: Filter[];
}

/** The closing quote is optional, since the query is read while it is typed. */
const TOKEN = /(@|#|\/|[a-z_-]{1,40}:)?(?:"((?:\\.|[^"])*)"?|(\S*))/giu;

export function parseQuery(site: Site, text: string): Query {
  const query: Query = { words: [], filters: [] };
  for (const [, written = "", quoted, bare = ""] of text.matchAll(TOKEN)) {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    const sign = written.toLowerCase();
    const isFilter =
      /^([@#/]|is:)$/.test(sign) || (sign !== "" && taxonomyNamed(site, sign.slice(0, -1)) !== undefined);
    if (!isFilter) query.words.push(...(written + value).split(/\s+/).filter(Boolean));
    else if (value.trim() !== "") query.filters.push({ sign, value });
  }
  return query;
}

/** The filter for one term. */
export function termFilter(taxonomy: string, value: string): string {
  return writeFilter({ sign: taxonomy === "tags" ? "@" : taxonomy === "series" ? "#" : `${taxonomy}:`, value });
}

/** The reverse of `parseQuery`, for one filter. */
export function writeFilter({ sign, value }: Filter): string {
  return sign + (/[\s"]/.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value);
}

function termKey(name: string): string {
  return fold(name).replace(/[\s_-]+/g, " ");
}

const keyed = memoizeBy((terms: ReadonlyMap<string, Term>): [key: string, term: Term][] =>
  [...terms.values()].flatMap((term) =>
    [term.name, term.home?.title].flatMap((name): [string, Term][] => (name ? [[termKey(name), term]] : [])),
  ),
);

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
  // Where no tag begins so, `@` finds a term of any other taxonomy.
  const others = Object.keys(taxonomiesOf(site)).filter((name) => name !== "series");
  let pages = new Set<Page>();
  for (const taxonomy of sign === "@"
    ? others
    : [sign === "#" ? "series" : (taxonomyNamed(site, sign.slice(0, -1)) ?? "")]) {
    if (pages.size === 0) pages = pagesWithTerm(keyed(termsOf(site, taxonomy)), value);
  }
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
    ...Object.keys(taxonomiesOf(site)).flatMap((taxonomy) =>
      [...termsOf(site, taxonomy).keys()].map((name) => termFilter(taxonomy, name.replace(/\s+/g, "_"))),
    ),
  ];
}
