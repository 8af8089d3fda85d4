/** The site's folders of posts, and the patterns that their addresses follow now. */
import { homeOf } from "../../generators/common/post-conventions.ts";
import { below, folderOf, type SitePath, sitePath, type Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { textField } from "../../markup/fields.ts";
import { canonical } from "../../site/address-keys.ts";
import { candidatesFor, type Pair, Post, spread, supportOf } from "../../site/learn/candidates.ts";
import type { Site } from "../../site/site.ts";

const [MOST_EXAMPLES, MOST_TRIED] = [12, 120];

export function hasOwnAddress(site: Site, page: Page): boolean {
  const key = site.model.keys.url;
  return key !== undefined && textField(site.fieldsOf(page), key) !== undefined;
}

/** For a generator that is fully modelled, a section counts as a folder. */
function sectionFolder(pages: Page[]): SitePath {
  const published = pages.filter(({ draft }) => !draft);
  const paths = (published.length > 0 ? published : pages).map(({ path }) => path);
  let folder = homeOf(paths[0] ?? "").folder.replace(/(\/\d+)+$/, "");
  while (!paths.every((path) => below(folder, path) !== undefined)) folder = folderOf(folder);
  return sitePath(folder);
}

function collect(site: Site): Map<SitePath, Page[]> {
  const groups = new Map<string, Page[]>();
  for (const page of site.pages()) {
    const key = page.folder === undefined ? `section ${page.section} ${page.language}` : `folder ${page.folder}`;
    if (page.kind !== "section" && !groups.get(key)?.push(page)) groups.set(key, [page]);
  }
  const folders = new Map<SitePath, Page[]>();
  for (const pages of [...groups.values()].sort((one, other) => other.length - one.length)) {
    const folder = pages[0]?.folder ?? sectionFolder(pages);
    folders.set(folder, [
      ...(folders.get(folder) ?? []),
      ...pages.filter(({ path }) => below(folder, path) !== undefined),
    ]);
  }
  return folders;
}

/** The largest first, each with its pages. */
export function pagesByFolder(site: Site): ReadonlyMap<SitePath, Page[]> {
  return site.derived(collect);
}

/** The simplest pattern that gives the most of these pages the addresses that they have, and whether it gives all. */
export function patternOf(
  site: Site,
  folder: SitePath,
  pages: Page[],
  preferred?: string,
): { pattern: string; isExact: boolean } | undefined {
  const posts = spread(pages, MOST_TRIED).map((page) => new Post(site, page, folder));
  const pairs = spread(posts, MOST_EXAMPLES).map((post): Pair => [post.page.url, post]);
  const isOwn = (url: Url | undefined, { page }: Post): boolean =>
    url !== undefined && canonical(url) === canonical(page.url);
  const candidates = candidatesFor(site.model.base, pairs, posts);
  const counts = candidates.map((candidate) => supportOf((post) => candidate.urlFor(post), posts, isOwn).size);
  const best = candidates.filter((_candidate, at) => counts[at] === Math.max(...counts));
  const all = pages.map((page) => new Post(site, page, folder));
  best.sort((one, other) => Number(other.pattern === preferred) - Number(one.pattern === preferred));
  const exact = best.find((candidate) => all.every((post) => isOwn(candidate.urlFor(post), post)));
  const chosen = exact ?? best[0];
  return chosen && { pattern: chosen.pattern, isExact: exact !== undefined };
}
