/** From one post's address to the rule of its folder. */
import { BlogError } from "../../base/errors.ts";
import { splitHref } from "../../generators/common/links.ts";
import { decodePercent, type SitePath, type Url, urlOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { canonical } from "../../site/address-keys.ts";
import { type Candidate, candidatesFor, nearnessOf, Post, spread, supportOf } from "../../site/learn/candidates.ts";
import { linksOf } from "../../site/learn/own-links.ts";
import type { Site } from "../../site/site.ts";
import { hasOwnAddress, pagesByFolder } from "./patterns.ts";

const MOST_TRIED = 200;

export interface Lesson {
  folder: SitePath;
  pattern: string;
  /** The address's `https://host`, if it is not a server on the writer's machine. */
  origin: string | undefined;
  /** Other posts with the addresses that they would get: first one on which another pattern would differ. */
  examples: { path: SitePath; url: Url; isOpen: boolean }[];
  /** Posts that links or the build have at their present addresses, and not at their new ones. */
  displaced: Page[];
}

function readAddress(typed: string): { origin: string | undefined; url: Url } {
  const [, scheme = "https://", host, rest = ""] =
    /^(?:(https?:\/\/)?((?:[\w-]+\.)+[\w-]+(?::\d+)?|localhost(?::\d+)?|\[[\da-f:]+\](?::\d+)?))?(\/.*|)$/is.exec(
      typed.trim(),
    ) ?? [];
  if (!host && !rest.startsWith("/"))
    throw new BlogError(`"${typed}" is not an address; paste one such as https://example.org/blog/tea/`);
  const isLocal = /^(localhost|[\d.]+|\[.*\])(:|$)|\.(local|localhost|test)\b|:\d+$/i.test(host ?? "localhost");
  return {
    origin: isLocal ? undefined : `${scheme}${host}`.toLowerCase(),
    url: urlOf(decodePercent(splitHref(rest).path).normalize()),
  };
}

function examplesOf(best: Candidate, others: Candidate[], posts: Post[]): Lesson["examples"] {
  const isOpen = (post: Post): boolean => others.some((other) => other.urlFor(post) !== best.urlFor(post));
  const open = posts.find(isOpen);
  return [...new Set([...(open ? [open] : []), ...posts])]
    .flatMap((post) => {
      const url = best.urlFor(post);
      return url ? { path: post.page.path, url, isOpen: post === open } : [];
    })
    .slice(0, 2);
}

/** Posts that have addresses of their own must not come to share one. */
function requireApart(candidate: Candidate, posts: Post[]): void {
  const taken = new Map<string, Page>();
  for (const post of posts.filter(({ page }) => !page.draft)) {
    const url = candidate.urlFor(post);
    const rival = url && taken.get(url);
    if (rival && rival.url !== post.page.url) {
      throw new BlogError(
        `${candidate.pattern} would put both ${rival.path} and ${post.page.path} at ${url}; teach with a post whose address shows what tells them apart`,
      );
    }
    if (url) taken.set(url, post.page);
  }
}

export async function lessonFrom(site: Site, page: Page, typed: string): Promise<Lesson> {
  const { base, keys } = site.model;
  const { origin, url } = readAddress(typed);
  if (hasOwnAddress(site, page)) {
    throw new BlogError(
      `${page.path} has its own ${keys.url}, which says nothing of its folder; teach with another post`,
    );
  }
  if (!url.startsWith(base)) {
    throw new BlogError(
      `${url} lies outside the site's base path, ${base}; if that is wrong, set base_url in blog.toml`,
    );
  }
  const [folder, pages] =
    [...pagesByFolder(site)].find(([, each]) => each.some(({ path }) => path === page.path)) ?? [];
  if (folder === undefined || !pages) throw new BlogError(`${page.path} is in no folder of posts; teach with a post`);

  const taught = new Post(site, page, folder);
  const others = pages.filter((other) => other.path !== page.path && !hasOwnAddress(site, other));
  const posts = spread(others, MOST_TRIED).map((other) => new Post(site, other, folder));
  const fitting = candidatesFor(base, [[url, taught]], [taught, ...posts]).filter(
    (each) => canonical(each.urlFor(taught) ?? "") === canonical(url),
  );

  // One address leaves much open. The rest of the evidence settles what it can, and then the addresses as they are.
  const evidence = [await linksOf(site, (path) => site.source(path)?.packed), site.learned.build];
  const isSeen = (each: Url): boolean => evidence.some((kind) => kind?.has(each));
  const isKept = (each: Url, post: Post): boolean =>
    post.page.urlFrom !== "guess" && canonical(each) === canonical(post.page.url);
  const scores = fitting.map((candidate) => {
    const seen = supportOf((post) => candidate.urlFor(post), posts, isSeen).size;
    const kept = supportOf((post) => candidate.urlFor(post), posts, isKept).size;
    const distinct = supportOf(
      (post) => candidate.urlFor(post),
      posts,
      () => true,
    ).size;
    return {
      candidate,
      seen,
      kept,
      distinct: Math.round((4 * distinct) / (posts.length || 1)),
      nearness: nearnessOf(candidate, posts),
    };
  });
  scores.sort((one, other) => other.seen - one.seen || other.kept - one.kept || other.distinct - one.distinct);
  const tied = scores.filter(
    ({ seen, kept, distinct }) =>
      seen === scores[0]?.seen && kept === scores[0].kept && distinct === scores[0].distinct,
  );
  const [best] = tied
    .filter(({ candidate }) => candidate.shape === tied[0]?.candidate.shape)
    .sort((one, other) => other.nearness - one.nearness);
  if (!best) {
    throw new BlogError(
      `no pattern explains ${url}: it is not made of the name, folders, title, date and fields of ${page.path}. Check that it is this post's address, or give the post a permalink`,
    );
  }
  requireApart(best.candidate, [taught, ...posts]);
  const displaced = posts.filter(
    (post) => isSeen(post.page.url) && !isSeen(best.candidate.urlFor(post) ?? post.page.url),
  );
  const published = posts.filter((post) => !post.page.draft);
  const examples = examplesOf(
    best.candidate,
    tied.map(({ candidate }) => candidate),
    published.length > 1 ? published : posts,
  );
  return { folder, pattern: best.candidate.pattern, origin, examples, displaced: displaced.map((post) => post.page) };
}
