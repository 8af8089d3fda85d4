/** The words of every page. It is built when it is first asked for, and then follows the site's index. */
import type { SitePath } from "../../generators/paths.ts";
import { proseOf } from "../../markup/prose.ts";
import type { Site, View } from "../../site/site.ts";
import { inSlices } from "../../site/slices.ts";
import type { Source } from "../../site/source.ts";
import { countTerms } from "./terms.ts";

const TITLE_WEIGHT = 3;

export interface Indexed {
  path: SitePath;
  source: Source;
  /** The number of its terms, and the length of its weighted vector. */
  length: number;
  norm: number;
  /** The pages that it links to. */
  links: SitePath[];
  /** It has changed or gone, and only its postings remain. */
  dead?: boolean;
}

export function termsOfPage({ page, document, lines }: View): Map<string, number> {
  return countTerms([
    [proseOf(lines.text, document, "with code"), 1],
    [`${page.title} ${page.tags.join(" ")}`, TITLE_WEIGHT],
  ]);
}

/** A word said ten times counts about three times as much. */
export function damped(count: number): number {
  return 1 + Math.log(count);
}

export function pagesLinkedFrom(site: Site, { page, document }: Pick<View, "page" | "document">): SitePath[] {
  const found = document.links.map((link) => site.resolve(link, page));
  const paths = found.flatMap((each) => (each.kind === "found" && each.target.page ? each.target.page.path : []));
  return [...new Set(paths)].filter((path) => path !== page.path);
}

export class TextIndex {
  static readonly #ofSite = new WeakMap<Site, TextIndex>();

  /** By the numbers that postings use. */
  pages: Indexed[] = [];
  readonly current = new Map<SitePath, Indexed>();
  /** For each term: a page's number, the term's count there, and so on. */
  #postings = new Map<string, number[]>();
  #version = -1;
  #normedAt = 0;
  #work: Promise<void> = Promise.resolve();

  static async of(site: Site): Promise<TextIndex> {
    const index = TextIndex.#ofSite.get(site) ?? new TextIndex();
    TextIndex.#ofSite.set(site, index);
    const follow = (): Promise<void> => index.#follow(site);
    index.#work = index.#work.then(follow, follow);
    await index.#work;
    return index;
  }

  /** Calls `take` for each page that has the term. */
  each(term: string, take: (page: Indexed, count: number, number: number) => void): void {
    const postings = this.#postings.get(term) ?? [];
    for (let at = 0; at < postings.length; at += 2) {
      const number = postings[at] ?? 0;
      const page = this.pages[number];
      if (page && !page.dead) take(page, postings[at + 1] ?? 0, number);
    }
  }

  /** The terms that begin so. */
  completions(start: string): string[] {
    return [...this.#postings.keys()].filter((term) => term.startsWith(start));
  }

  has(term: string): boolean {
    return this.#postings.has(term);
  }

  rarity(term: string): number {
    return Math.log((this.pages.length + 1) / ((this.#postings.get(term)?.length ?? 0) / 2 + 0.5));
  }

  async #follow(site: Site): Promise<void> {
    if (this.#version === site.version) return;
    this.#version = site.version;
    for (const [path, page] of this.current) {
      page.dead = page.source !== site.source(path) || !site.page(path);
      if (page.dead) this.current.delete(path);
    }
    if (this.pages.length > this.current.size * 1.2 + 3) this.#compact();
    const added: [Indexed, Map<string, number>][] = [];
    const fresh = site.pages().filter(({ path }) => !this.current.has(path));
    const renorm = Math.abs(this.current.size + fresh.length - this.#normedAt) > this.#normedAt / 20;
    await inSlices(fresh, ({ path }) => {
      const [view, source] = [site.view(path), site.source(path)];
      if (!view || !source) return;
      const terms = termsOfPage(view);
      const page: Indexed = { path, source, length: 0, norm: 0, links: pagesLinkedFrom(site, view) };
      for (const [term, count] of terms) {
        const postings = this.#postings.get(term) ?? [];
        if (postings.push(this.pages.length, count) === 2) this.#postings.set(term, postings);
        page.length += count;
      }
      this.pages.push(page);
      this.current.set(path, page);
      if (!renorm) added.push([page, terms]);
    });
    for (const [page, terms] of added)
      page.norm = Math.sqrt(
        [...terms].reduce((sum, [term, count]) => sum + (damped(count) * this.rarity(term)) ** 2, 0),
      );
    if (renorm) await this.#renorm();
  }

  /** Rarities drift as pages come, so the lengths that rest on them are worked out anew now and then. */
  async #renorm(): Promise<void> {
    const squares = new Float64Array(this.pages.length);
    await inSlices(this.#postings.keys(), (term) => {
      const rarity = this.rarity(term);
      this.each(term, (_page, count, number) => {
        squares[number] = (squares[number] ?? 0) + (damped(count) * rarity) ** 2;
      });
    });
    for (const [number, page] of this.pages.entries()) page.norm = Math.sqrt(squares[number] ?? 0);
    this.#normedAt = this.current.size;
  }

  #compact(): void {
    let next = 0;
    const numbers = this.pages.map(({ dead }) => (dead ? -1 : next++));
    const postings = new Map<string, number[]>();
    for (const term of this.#postings.keys()) {
      const kept: number[] = [];
      this.each(term, (_page, count, number) => kept.push(numbers[number] ?? 0, count));
      if (kept.length > 0) postings.set(term, kept);
    }
    this.#postings = postings;
    this.pages = this.pages.filter(({ dead }) => !dead);
  }
}
