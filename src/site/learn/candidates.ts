/** The patterns worth trying for a folder of posts, and which of them is the simplest. */
import { memoize, memoizeBy } from "../../base/memoize.ts";
import type { Address } from "../../generators/common/any-page.ts";
import { type Parts, partsOf } from "../../generators/common/parts.ts";
import { isPostWord } from "../../generators/common/post-folders.ts";
import { type Url, urlOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { canonical } from "../address-keys.ts";
import type { Site } from "../site.ts";
import { expand, explain, HOLE, NAMERS, withOtherDates } from "./shapes.ts";

const MOST_SHAPES = 5;
/** A field that has one value on this share of the posts or more, such as `layout`, does not tell them apart. */
const AS_GOOD_AS_FIXED = 0.8;

export class Post {
  readonly page: Page;
  /** What the generator's model makes of it, before anything is learned. */
  readonly own: Address;
  readonly parts: Parts;
  /** Each piece of a pattern is worked out once, as most patterns share them. */
  readonly expand = memoize((piece) => expand(piece, this.parts));

  constructor(site: Site, page: Page, folder: string) {
    this.page = page;
    this.own = page.unlearned ?? page;
    this.parts = partsOf(page, folder, site.fieldsOf(page));
  }
}

/** Numbers each piece of a pattern by the values that it has on these posts. */
const tracesOf = memoizeBy((posts: Post[]) => {
  const numbers = new Map<string, number>();
  return memoize((piece) => {
    const values = posts.map((post) => post.expand(piece) ?? "\0").join("\n");
    return numbers.get(values) ?? numbers.set(values, numbers.size).size - 1;
  });
});

export class Candidate {
  readonly shape: string;
  readonly namer: string;
  readonly pattern: string;
  readonly #base: Url;
  readonly #around: string[];

  constructor(base: Url, shape: string, namer: string) {
    this.shape = shape;
    this.namer = namer;
    this.pattern = shape.replace(HOLE, namer);
    this.#base = base;
    this.#around = shape.split(HOLE);
  }

  /** The same for two candidates just if they give these posts the same addresses, as most do. */
  traces(posts: Post[]): string {
    const [before = "", after = ""] = this.#around;
    return [`<${before}>`, this.namer, `<${after}>`].map(tracesOf(posts)).join();
  }

  /** Whether the two differ in no more than how they spell a file's name and folders, or its `slug` field. */
  differsInNaming(other: Candidate): boolean {
    return (
      this.shape === other.shape &&
      [this, other].every(({ namer }) => /^:(slug|path|name|slugorpath)\b|^:folders\//.test(namer))
    );
  }

  /** Undefined if the post lacks a part that the pattern names. */
  urlFor(post: Post): Url | undefined {
    const [before = "", after = ""] = this.#around;
    // The ends keep `expand` from taking slashes off.
    const [head, name, tail] = [post.expand(`<${before}>`), post.expand(this.namer), post.expand(`<${after}>`)];
    if (head === undefined || name === undefined || tail === undefined) return undefined;
    return urlOf(this.#base, head.slice(1, -1) + name + tail.slice(1, -1));
  }
}

/** An address, and a post that it may be that of. */
export type Pair = [url: Url, post: Post];

/** Evenly from the first to the last. */
export function spread<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_item, at) => items[Math.floor((at * items.length) / most)] as Item);
}

/** Fewer words and tokens are simpler. A word is likelier to be a field's value than chance, where that varies. */
function costOf(shape: string, posts: Post[]): number {
  const pieces = shape.match(/:(?:\{[^}]*\}|[a-z]+)[|a-z]*|[^-_./\0]+/g) ?? [];
  const costs = pieces.map((piece) => {
    if (!piece.startsWith(":")) return 1;
    if (/^:(year|month|mon|day)\b/.test(piece)) return piece.includes("|") ? 1.1 : 1;
    const values = posts.map((post) => post.expand(piece));
    const isFixed = (value: string | undefined): boolean =>
      value !== undefined &&
      (isPostWord(value) || values.filter((each) => each === value).length >= AS_GOOD_AS_FIXED * posts.length);
    return [...new Set(values)].some(isFixed) || values.filter(Boolean).length < posts.length / 2 ? 1.5 : 0.9;
  });
  return costs.reduce((sum, cost) => sum + cost, 0);
}

/** Each namer that explains a pair, in each of the shapes that explain the most pairs, the simplest first. */
export function candidatesFor(base: Url, pairs: Pair[], posts: Post[]): Candidate[] {
  const votes = new Map<string, number>();
  const hasSlugs = posts.some(({ parts }) => parts.ownSlug);
  const seen = new Set<string>();
  for (const [url, post] of pairs) {
    const ways = url.startsWith(base) ? explain(url.slice(base.length - 1), post.parts) : [];
    for (const shape of new Set(ways.map((way) => way.shape))) votes.set(shape, (votes.get(shape) ?? 0) + 1);
    for (const { namer } of ways) seen.add(namer);
  }
  const namers = new Set([...NAMERS.filter((namer) => seen.has(namer)), ...seen]);
  const cost = memoize((shape) => costOf(shape, posts));
  const voted = [...votes]
    .sort((one, other) => other[1] - one[1] || cost(one[0]) - cost(other[0]))
    .map(([shape]) => shape);
  // Whether to close with a slash is only a matter of spelling, which the commoner one settles.
  const distinct = voted.filter(
    (shape, at) => voted.findIndex((other) => canonical(other) === canonical(shape)) === at,
  );
  const shapes = new Set(distinct.slice(0, MOST_SHAPES).flatMap((shape) => [shape, ...withOtherDates(shape)]));
  return [...shapes]
    .sort((one, other) => cost(one) - cost(other))
    .flatMap((shape) =>
      [...namers]
        .filter((namer) => hasSlugs || !namer.includes("slugortitle"))
        .map((namer) => new Candidate(base, shape, namer)),
    );
}

/** How many different addresses of these posts, as a candidate gives them, pass a test. */
export function supportOf(
  urlFor: (post: Post) => Url | undefined,
  posts: Post[],
  passes: (url: Url, post: Post) => boolean,
): Set<string> {
  const support = new Set<string>();
  for (const post of posts) {
    const url = urlFor(post);
    if (url && passes(url, post)) support.add(canonical(url.replace(/(?<!\/index)\.html$/, "")));
  }
  return support;
}

/** How many posts get an address of their own, and how many of those end as the model's does. */
export function nearnessOf(candidate: Candidate, posts: Post[]): number {
  const urlFor = (post: Post): Url | undefined => candidate.urlFor(post);
  const endsAlike = (_url: Url, post: Post): boolean =>
    canonical(post.own.url.replace(/\.html$/, "")).endsWith(`/${post.expand(candidate.namer)}/`);
  const isSame = (url: Url, post: Post): boolean => canonical(url) === canonical(post.own.url);
  return (
    4 * supportOf(urlFor, posts, () => true).size +
    supportOf(urlFor, posts, endsAlike).size +
    supportOf(urlFor, posts, isSame).size
  );
}
