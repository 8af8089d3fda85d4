/** The finder's query language: words, phrases, and filters such as `@tag`, `-is:draft` or `after:2024`. */
import { memoizeBy } from "../../base/memoize.ts";
import type { Page } from "../../generators/types.ts";
import { isoDay, parseDate } from "../../markup/dates/index.ts";
import { linkedPages, pagesLinkedFrom } from "../../site/links/linked.ts";
import type { Site, View } from "../../site/site.ts";
import { STATES, stateOf } from "../../site/state.ts";
import { type Term, taxonomiesOf, taxonomyNamed, termsOf } from "../../site/terms.ts";
import { fold } from "../names/fold.ts";

export interface Filter {
  /** `@`, `#`, `/`, or with a colon `is`, `in`, `after`, `before` or the name of a taxonomy. */
  sign: string;
  value: string;
  negated?: boolean;
}

export interface Query {
  /** As typed. */
  words: string[];
  /** What stood in quotes. Its words are among `words` too. */
  phrases: string[];
  /** A page has to pass them all. */
  filters: Filter[];
}

/** The closing quote is optional, since the query is read while it is typed. */
const TOKEN = /(?:(-)?(@|#|\/|[a-z_][a-z_-]{0,39}:))?(?:"((?:\\.|[^"])*)"?|(\S*))/giu;

export function parseQuery(site: Site, text: string): Query {
  const query: Query = { words: [], phrases: [], filters: [] };
  for (const [, minus = "", written = "", quoted, bare = ""] of text.matchAll(TOKEN)) {
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    const sign = written.toLowerCase();
    const isFilter =
      /^([@#/]|(is|in|after|before):)$/.test(sign) ||
      (sign !== "" && taxonomyNamed(site, sign.slice(0, -1)) !== undefined);
    if (!isFilter) query.words.push(...(minus + written + value).split(/\s+/).filter(Boolean));
    else if (value.trim() !== "") query.filters.push({ sign, value, negated: minus !== "" });
    if (!isFilter && quoted?.trim()) query.phrases.push(value);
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

export interface Standpoint {
  now?: number;
  /** The page that is being written, for `is:linked`. */
  from?: View;
}

type Test = (page: Page) => boolean;

const QUALITIES = [...STATES, "orphan", "linked"];

function qualityTest(site: Site, typed: string, { now = Date.now(), from }: Standpoint): Test {
  const quality = QUALITIES.find((each) => `${each}s`.startsWith(typed.toLowerCase()));
  if (quality === "orphan") {
    const linked = linkedPages(site);
    // The generator's own lists lead to these.
    return ({ path, kind, url }) => !linked.has(path) && kind !== "section" && url !== site.model.base;
  }
  if (quality !== "linked") return (page) => stateOf(page, now) === quality;
  const linked = new Set(from ? pagesLinkedFrom(site, from) : []);
  return ({ path }) => linked.has(path);
}

/** A year, a month or a day, as the start of `YYYY-MM-DD`. What follows it may be half typed. */
function periodOf(typed: string): string | undefined {
  const date = parseDate(typed);
  if (date) return isoDay(date);
  const [, year, month] = /^(\d{4})(?:[-/.](?:(0?[1-9]|1[0-2])(?:[-/.]0?)?|0)?)?$/.exec(typed) ?? [];
  return month ? `${year}-${month.padStart(2, "0")}` : year;
}

function dateTest(sign: string, typed: string): Test {
  if (/^\d{1,3}$/.test(typed)) return () => true;
  const period = periodOf(typed);
  return ({ date }) => {
    const own = period && date?.slice(0, period.length);
    return !!own && (sign === "after:" ? own > period : own < period);
  };
}

const sectionsOf = (site: Site): string[] => [...new Set(site.pages().flatMap(({ section }) => section || []))].sort();

/** As with terms, a whole name means that section alone. */
function sectionTest(site: Site, typed: string): Test {
  const wanted = termKey(typed);
  const begun = site.derived(sectionsOf).filter((name) => termKey(name).startsWith(wanted));
  const whole = begun.filter((name) => termKey(name) === wanted);
  const names = new Set(whole.length > 0 ? whole : begun);
  // A section that the generator does not know as one is a folder.
  return names.size > 0 ? ({ section }) => names.has(section) : (page) => placesOf(page).includes(`/${fold(typed)}/`);
}

function testOf(site: Site, { sign, value }: Filter, standpoint: Standpoint): Test {
  if (sign === "is:") return qualityTest(site, value, standpoint);
  if (sign === "in:") return sectionTest(site, value);
  if (sign === "after:" || sign === "before:") return dateTest(sign, value);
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
export function passing(site: Site, filters: Filter[], standpoint: Standpoint = {}): Test {
  const tests = filters.map((filter) => ({ test: testOf(site, filter, standpoint), wanted: !filter.negated }));
  return (page) => tests.every(({ test, wanted }) => test(page) === wanted);
}

/** Every filter but a path that is worth offering, as it would be typed. */
export function knownFilters(site: Site): string[] {
  return [
    ...QUALITIES.map((value) => writeFilter({ sign: "is:", value })),
    ...site.derived(sectionsOf).map((value) => writeFilter({ sign: "in:", value })),
    "after:",
    "before:",
    ...Object.keys(taxonomiesOf(site)).flatMap((taxonomy) =>
      [...termsOf(site, taxonomy).keys()].map((name) => termFilter(taxonomy, name.replace(/\s+/g, "_"))),
    ),
  ];
}
