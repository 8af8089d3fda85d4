/** The words of every page. It is built when it is first asked for, and then follows the site's index. */

import { inSlices } from "../../base/slices.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { proseOf } from "../../markup/prose.ts";
import { isWorthWriting } from "../../site/cache.ts";
import { pagesLinkedFrom } from "../../site/links/linked.ts";
import type { Site, View } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { type KeptPage, keepPostings, restorePostings } from "./kept-postings.ts";
import { spellingOf, type TermId } from "./lexicon.ts";
import { Postings } from "./postings.ts";
import { countTerms } from "./terms.ts";

const TITLE_WEIGHT = 3;

export interface Indexed extends KeptPage {
  page: Page;
  source: Source;
  /** The length of its weighted vector, where `length` is the number of its terms. */
  norm: number;
  title: TermId[];
  /** The pages that it links to. */
  links: SitePath[];
  /** It has changed or gone, and only its postings remain. */
  dead: boolean;
}

export function termsOfPage({ page, document, lines }: View): Map<TermId, number> {
  return countTerms([
    [proseOf(lines.text, document, "with code"), 1],
    [`${page.title} ${page.tags.join(" ")}`, TITLE_WEIGHT],
  ]);
}

function keyOf({ title, tags }: Page, { checksum }: Source): string {
  return `${checksum} ${title} ${tags.join(" ")}`;
}

/** Sums of such numbers are exact, and so the same in any order of the terms. */
function squared(weight: number): number {
  return Math.round(weight * weight * 2 ** 20) / 2 ** 20;
}

/** A word said ten times counts about three times as much. */
export function damped(count: number): number {
  return count === 1 ? 1 : 1 + Math.log(count);
}

export class TextIndex {
  static readonly #ofSite = new WeakMap<Site, TextIndex>();

  /** By the numbers that postings use. */
  pages: Indexed[] = [];
  readonly #current = new Map<Page, Indexed>();
  #postings = new Postings();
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

  /** Calls `take` with the number of each page that has the term, be it dead. */
  each(term: TermId, take: (page: number, count: number) => void): void {
    this.#postings.each(term, take);
  }

  /** The terms that begin as this one is spelled, the commonest first. */
  completions(start: TermId): TermId[] {
    const spelling = spellingOf(start);
    return this.#postings
      .terms()
      .filter((term) => spellingOf(term).startsWith(spelling))
      .sort(
        (one, other) =>
          this.#postings.size(other) - this.#postings.size(one) || (spellingOf(one) < spellingOf(other) ? -1 : 1),
      );
  }

  has(term: TermId): boolean {
    return this.#postings.size(term) > 0;
  }

  rarity(term: TermId): number {
    return Math.log((this.pages.length + 1) / (this.#postings.size(term) + 0.5));
  }

  async #follow(site: Site): Promise<void> {
    if (this.#version === site.version) return;
    const cache = this.#version < 0 ? site.setup.cache : undefined;
    this.#version = site.version;
    const kept = cache ? await restorePostings(cache, this.#postings, (page) => this.#admit(site, page)) : 0;
    for (const [page, indexed] of this.#current) {
      indexed.dead = indexed.source !== site.source(page.path) || page !== site.page(page.path);
      if (indexed.dead) this.#current.delete(page);
    }
    if (this.pages.length > this.#current.size * 1.2 + 3) this.#compact();
    const fresh = site.pages().filter((page) => !this.#current.has(page));
    const renorm = Math.abs(this.#current.size + fresh.length - this.#normedAt) > this.#normedAt / 20;
    const added: [Indexed, Map<TermId, number>][] = [];
    await inSlices(fresh, (page) => {
      const [view, source] = [site.view(page.path), site.source(page.path)];
      if (!view || !source) return;
      const terms = termsOfPage(view);
      let length = 0;
      terms.forEach((count, term) => {
        this.#postings.add(term, this.pages.length, count);
        length += count;
      });
      const indexed = this.#add(site, { page, source, document: view.document }, keyOf(view.page, view.source), length);
      if (!renorm) added.push([indexed, terms]);
    });
    for (const [indexed, terms] of added) {
      const squares = [...terms].map(([term, count]) => squared(damped(count) * this.rarity(term)));
      indexed.norm = Math.sqrt(squares.reduce((sum, each) => sum + each, 0));
    }
    if (renorm) await this.#renorm();
    const changed = Math.max(fresh.length, kept - (this.pages.length - fresh.length));
    if (cache && isWorthWriting(changed, this.pages.length)) keepPostings(cache, [...this.pages], this.#postings);
  }

  #admit(site: Site, { path, key, length }: KeptPage): number {
    const [page, source, document] = [site.page(path), site.source(path), site.document(path)];
    if (!page || !source || !document || key !== keyOf(page, source) || this.#current.has(page)) return -1;
    this.#add(site, { page, source, document }, key, length);
    return this.pages.length - 1;
  }

  #add(site: Site, view: Omit<View, "lines">, key: string, length: number): Indexed {
    const { page, source } = view;
    const links = pagesLinkedFrom(site, view);
    const title = [...countTerms([[page.title, 1]], true).keys()];
    const indexed: Indexed = { page, source, path: page.path, key, length, norm: 0, title, links, dead: false };
    this.pages.push(indexed);
    this.#current.set(page, indexed);
    return indexed;
  }

  /** Rarities drift as pages come, so the lengths that rest on them are worked out anew now and then. */
  async #renorm(): Promise<void> {
    const squares = new Float64Array(this.pages.length);
    await inSlices(this.#postings.terms(), (term) => {
      const rarity = this.rarity(term);
      this.each(term, (number, count) => {
        squares[number] = (squares[number] ?? 0) + squared(damped(count) * rarity);
      });
    });
    for (const [number, page] of this.pages.entries()) page.norm = Math.sqrt(squares[number] ?? 0);
    this.#normedAt = this.#current.size;
  }

  #compact(): void {
    let next = 0;
    const numbers = this.pages.map(({ dead }) => (dead ? -1 : next++));
    const kept = new Postings();
    for (const term of this.#postings.terms()) kept.addRenumbered(term, this.#postings.entries(term), numbers);
    this.#postings = kept;
    this.pages = this.pages.filter(({ dead }) => !dead);
  }
}
