/** The rule that one kind of evidence gives one folder of posts. */
import { MultiMap } from "../../base/multimap.ts";
import { inSlices } from "../../base/slices.ts";
import { folderOf, nameOf, type SitePath, type Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { field } from "../../markup/fields.ts";
import { keyOfAddress, keyOfFile, keysOfPage, nameKey } from "../address-keys.ts";
import type { Site } from "../site.ts";
import { type Candidate, candidatesFor, nearnessOf, type Pair, Post, spread, supportOf } from "./candidates.ts";
import type { Evidence } from "./evidence.ts";
import { judge, marksOf, marksOfExceptions, type Scored } from "./judge.ts";
import type { Rule } from "./rule.ts";

/** How many addresses are taken apart, and on how many posts the patterns are then tried. */
const [MOST_PAIRS, MOST_TRIED] = [10, 60];
/** A build that has a smaller share of the posts may only happen to have their names. */
export const LEAST_BUILT = 0.25;
/** A rule that explains a smaller share of the posts that the evidence names is not the only one in the folder. */
const LEAST_EXPLAINED = 2 / 3;
/** The most posts that one name may stand for, as translations do. */
const MOST_NAMESAKES = 30;

export interface Fit {
  rule: Rule;
  explained: number;
  among: number;
}

export class Fitter {
  readonly #site: Site;
  readonly #folder: SitePath;
  readonly #pages: Page[];
  readonly #posts = new Map<Page, Post>();

  /** `pages` are those of the folder whose addresses are open. */
  constructor(site: Site, folder: SitePath, pages: Page[]) {
    this.#site = site;
    this.#folder = folder;
    this.#pages = pages;
  }

  #post(page: Page): Post {
    const post = this.#posts.get(page) ?? new Post(this.#site, page, this.#folder);
    this.#posts.set(page, post);
    return post;
  }

  /** Addresses with the pages that their last parts name: by file, title, folder or any field that is one word. */
  async #pair(addresses: Url[]): Promise<Pair[]> {
    const byKey = new MultiMap<Url>();
    for (const url of addresses) byKey.add(keyOfAddress(url), url);
    const named = new MultiMap<Page>();
    const search = (keysOf: (page: Page) => string[]): Promise<void> =>
      inSlices(addresses.length > 0 ? this.#pages : [], (page) => {
        for (const key of keysOf(page)) for (const url of byKey.get(key)) named.add(url, page);
      });
    const isPaired = (url: Url): boolean => named.has(url) && named.get(url).length <= MOST_NAMESAKES;
    await search(({ path }) => [keyOfFile(path)]);
    if (addresses.filter(isPaired).length < MOST_TRIED) {
      await search((page) => {
        const values = Object.values(this.#site.fieldsOf(page));
        const words = values.flatMap((value) =>
          typeof value === "string" && !/[\s:]/.test(value) ? keyOfAddress(value) : [],
        );
        return [...keysOfPage({ ...page, ...page.unlearned }), ...words, nameKey(nameOf(folderOf(page.path)))];
      });
    }
    return spread(addresses.filter(isPaired), MOST_TRIED)
      .filter((url) => !this.#isAnothers(url))
      .flatMap((url) => named.get(url).map((page): Pair => [url, this.#post(page)]));
  }

  #isAnothers(url: Url): boolean {
    return this.#site.addresses.at(url).some(({ role, path }) => {
      const page = this.#site.page(path);
      const own = page?.unlearned ?? page;
      return role === "page" && page?.folder !== this.#folder && own?.urlFrom !== "guess" && own?.url === page?.url;
    });
  }

  async fit(evidence: Evidence): Promise<Fit | undefined> {
    const isBuild = evidence.from === "build";
    const has = (url: Url): boolean => evidence.has(url);
    const hasGuesses = this.#pages.some((page) => (page.unlearned ?? page).urlFrom === "guess");
    const confirmed = (explained: number, among: number): Fit => ({
      rule: { pattern: undefined, from: evidence.from, overturns: false, doubted: new Set() },
      explained,
      among,
    });

    // Where a build bears the model out, nothing more of it needs reading.
    const published = isBuild
      ? spread(
          this.#pages.filter(({ draft }) => !draft),
          MOST_TRIED,
        ).map((page) => this.#post(page))
      : [];
    const inBuild = supportOf(({ own }) => own.url, published, has).size;
    const isMoved = inBuild > 0 && published.slice(0, 1).some((post) => evidence.isRedirect?.(post.own.url));
    if (!hasGuesses && inBuild > 0 && inBuild === published.length && !isMoved)
      return confirmed(inBuild, published.length);

    const pairs = await this.#pair(evidence.addresses());
    const posts = isBuild ? published : [...new Set(pairs.map(([, post]) => post))];
    const own = supportOf((post) => (post.own.entry || isMoved ? undefined : post.own.url), posts, has);
    const named = new Set(
      pairs.filter(([, post]) => !isBuild || posts.includes(post)).map(([url]) => keyOfAddress(url)),
    ).size;
    const among = isBuild ? posts.length : Math.max(named, own.size);
    const fewest = isBuild ? Math.max(1, LEAST_BUILT * posts.length) : 1;
    if (!hasGuesses && own.size >= Math.max(fewest, among)) return confirmed(own.size, among);

    const examples = spread(
      spread(pairs, 4 * MOST_PAIRS).filter(([url]) => has(url)),
      MOST_PAIRS,
    ).filter(([url]) => !evidence.isRedirect?.(url));
    const supports = new Map<string, Set<string>>();
    const scored: Scored[] = [];
    await inSlices(candidatesFor(this.#site.model.base, examples, posts), (candidate) => {
      const traces = candidate.traces(posts);
      const support = supports.get(traces) ?? supportOf((post) => candidate.urlFor(post), posts, has);
      supports.set(traces, support);
      scored.push({ candidate, support });
    });
    const best = this.#best(scored);
    if (!best || best.support.size < Math.max(fewest, own.size))
      return own.size >= fewest ? confirmed(own.size, among) : undefined;

    const verdict = judge({ isBuild, best, scored, own, hasGuesses, pages: this.#pages.length });
    if (!verdict) return own.size >= fewest ? confirmed(own.size, among) : undefined;
    const { overturns, isFirm, isNarrow, rivals } = verdict;
    const isPartial = best.support.size < LEAST_EXPLAINED * Math.min(named, among);
    const marks = isFirm ? marksOfExceptions(best, scored, posts, has) : [];
    const isOpen = (post: Post, url: Url): boolean => {
      const isContested = rivals.some((rival) => (rival.urlFor(post) ?? url) !== url);
      const isApart = isPartial || (marks.length > 0 && marksOf(post).some((mark) => marks.includes(mark)));
      return (isContested && isNarrow) || ((isContested || isApart) && !has(url));
    };
    const isClosed = !isFirm || (!isPartial && marks.length + rivals.length === 0);
    const isNamingAlone =
      !isPartial && marks.length === 0 && rivals.every((rival) => rival.differsInNaming(best.candidate));
    const suspects = isClosed ? [] : this.#pages.filter((page) => !isNamingAlone || !this.#isPlainlyNamed(page));
    const doubted = await this.#doubted(best.candidate, suspects, isOpen);
    const rule: Rule = { pattern: best.candidate.pattern, from: isFirm ? evidence.from : "guess", overturns, doubted };
    return { rule, explained: best.support.size, among: Math.max(among, best.support.size) };
  }

  /** Of those that explain the most, the simplest shape with the namer that is nearest to the model's own addresses. */
  #best(scored: Scored[]): Scored | undefined {
    const most = Math.max(0, ...scored.map(({ support }) => support.size));
    const tied = scored.filter(({ support }) => support.size === most && most > 0);
    const alike = tied.filter(({ candidate }) => candidate.shape === tied[0]?.candidate.shape);
    const posts = spread(this.#pages, MOST_TRIED).map((page) => this.#post(page));
    const known = new Map<string, number>();
    const nearness = alike.map(({ candidate }) => {
      const traces = candidate.traces(posts);
      return known.get(traces) ?? known.set(traces, nearnessOf(candidate, posts)).get(traces) ?? 0;
    });
    return alike[nearness.indexOf(Math.max(...nearness))];
  }

  /** Whether all the ways to spell a file's name and folders give the same for this page, as they do for most. */
  #isPlainlyNamed(page: Page): boolean {
    const inner = page.path.slice(this.#folder.length);
    return (
      /^\/[a-z][a-z\d]*(-[a-z\d]+)*(\/index)?\.\w+$/.test(inner) &&
      field(this.#site.fieldsOf(page), "slug") === undefined
    );
  }

  async #doubted(best: Candidate, pages: Page[], isOpen: (post: Post, url: Url) => boolean): Promise<Set<SitePath>> {
    const doubted = new Set<SitePath>();
    await inSlices(pages, (page) => {
      const post = this.#posts.get(page) ?? new Post(this.#site, page, this.#folder);
      const url = best.urlFor(post);
      if (url && isOpen(post, url)) doubted.add(page.path);
    });
    return doubted;
  }
}
