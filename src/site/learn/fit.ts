/** The rule that one kind of evidence gives one folder of posts. */
import { MultiMap } from "../../base/multimap.ts";
import { inSlices } from "../../base/slices.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { keyOfAddress, keysOfPage, nameKey } from "../address-keys.ts";
import type { Site } from "../site.ts";
import { type Candidate, candidatesFor, nearnessOf, type Pair, Post, spread, supportOf } from "./candidates.ts";
import type { Evidence } from "./evidence.ts";
import { judge, marksOf, marksOfExceptions, type Scored } from "./judge.ts";
import type { Rule } from "./rule.ts";

/** How many addresses are taken apart, and on how many posts the patterns are then tried. */
const [MOST_PAIRS, MOST_TRIED] = [24, 120];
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
  #byKey: MultiMap<Page> | undefined;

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

  /** Each address with the pages that its last part names, by file, title or any field that is one word. */
  async #pair(addresses: Url[]): Promise<Pair[]> {
    if (!this.#byKey) {
      const byKey = new MultiMap<Page>();
      await inSlices(this.#pages, (page) => {
        const values = Object.values(this.#site.fieldsOf(page));
        const words = values.flatMap((value) =>
          typeof value === "string" && !/[\s:]/.test(value) ? keyOfAddress(value) : [],
        );
        const folder = nameKey(page.path.split("/").at(-2) ?? "");
        for (const key of [...keysOfPage({ ...page, ...page.unlearned }), ...words, folder]) byKey.add(key, page);
      });
      this.#byKey = byKey;
    }
    return addresses.flatMap((url) => {
      const pages = this.#byKey?.get(keyOfAddress(url)) ?? [];
      return pages.length > MOST_NAMESAKES || this.#isAnothers(url)
        ? []
        : pages.map((page): Pair => [url, this.#post(page)]);
    });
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
    const posts = isBuild ? published : spread([...new Set(pairs.map(([, post]) => post))], MOST_TRIED);
    const own = supportOf((post) => (post.own.entry || isMoved ? undefined : post.own.url), posts, has);
    const named = new Set(pairs.filter(([, post]) => posts.includes(post)).map(([url]) => keyOfAddress(url))).size;
    const among = isBuild ? posts.length : Math.max(named, own.size);
    const fewest = isBuild ? Math.max(1, LEAST_BUILT * posts.length) : 1;
    if (!hasGuesses && own.size >= Math.max(fewest, among)) return confirmed(own.size, among);

    const examples = spread(
      spread(pairs, 4 * MOST_PAIRS).filter(([url]) => has(url)),
      MOST_PAIRS,
    ).filter(([url]) => !evidence.isRedirect?.(url));
    const scored: Scored[] = [];
    await inSlices(candidatesFor(this.#site.model.base, examples, posts), (candidate) => {
      scored.push({ candidate, support: supportOf((post) => candidate.urlFor(post), posts, has) });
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
    const doubted = isClosed ? new Set<SitePath>() : await this.#doubted(best.candidate, isOpen);
    const rule: Rule = { pattern: best.candidate.pattern, from: isFirm ? evidence.from : "guess", overturns, doubted };
    return { rule, explained: best.support.size, among: Math.max(among, best.support.size) };
  }

  /** Of those that explain the most, the simplest shape with the namer that is nearest to the model's own addresses. */
  #best(scored: Scored[]): Scored | undefined {
    const most = Math.max(0, ...scored.map(({ support }) => support.size));
    const tied = scored.filter(({ support }) => support.size === most && most > 0);
    const alike = tied.filter(({ candidate }) => candidate.shape === tied[0]?.candidate.shape);
    const posts = spread(this.#pages, MOST_TRIED).map((page) => this.#post(page));
    const nearness = alike.map(({ candidate }) => nearnessOf(candidate, posts));
    return alike[nearness.indexOf(Math.max(...nearness))];
  }

  async #doubted(best: Candidate, isOpen: (post: Post, url: Url) => boolean): Promise<Set<SitePath>> {
    const doubted = new Set<SitePath>();
    await inSlices(this.#pages, (page) => {
      const post = this.#posts.get(page) ?? new Post(this.#site, page, this.#folder);
      const url = best.urlFor(post);
      if (url && isOpen(post, url)) doubted.add(page.path);
    });
    return doubted;
  }
}
