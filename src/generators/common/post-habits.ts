/** Where a site keeps its posts and how it names them, judged by the newest ones. */
import { isoDay } from "../../markup/dates/index.ts";
import { folderOf, nameOf, type SitePath, sitePath, stemOf } from "../paths.ts";
import type { DraftRequest, Page } from "../types.ts";
import { prevailingSeparator, slugFromTitle } from "./slugs.ts";

const SAMPLE = 20;

export const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?[-_]/;

/** The commonest of `items`; the earliest of them in a tie. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0];
}

/** `index.md` or `index.fr.md`. */
export function isIndex(path: string): boolean {
  return /^index(\.|$)/i.test(stemOf(path));
}

/** The name that a page goes by, and the folder that this lies in: for an index file, those of its folder. */
export function homeOf(path: string): { folder: SitePath; name: string } {
  const folder = folderOf(path);
  return isIndex(path) ? { folder: folderOf(folder), name: nameOf(folder) } : { folder, name: stemOf(path) };
}

export function slugLikePosts(title: string, posts: Page[]): string {
  const names = posts.slice(0, SAMPLE).map(({ path }) => homeOf(path).name);
  return slugFromTitle(title, prevailingSeparator(names, "-"));
}

/** A new post's path: in the usual folder, for today's year and month, as a bundle or with a date if the others are. */
export function pathLikePosts(
  { title, now, extension, posts, bundle }: DraftRequest,
  fallbackFolder: string,
): SitePath {
  const recent = posts.slice(0, SAMPLE).map(({ path }) => path);
  const day = isoDay(now);
  const today = (folder: string): string =>
    folder.replace(/(?<=^|\/)(?:19|20)\d\d(?:[/-]\d\d){0,2}(?=\/|$)/, (old) =>
      day.slice(0, old.length).replaceAll("-", old[4] ?? "-"),
    );
  const folder = commonest(recent.map((path) => today(homeOf(path).folder))) ?? fallbackFolder;
  const dated = commonest(recent.map((path) => DATE_PREFIX.exec(homeOf(path).name)?.[0].at(-1)));
  const name = (dated ? day + dated : "") + slugLikePosts(title, posts);
  return (bundle ?? commonest(recent.map(isIndex)))
    ? sitePath(folder, name, `index${extension}`)
    : sitePath(folder, name + extension);
}
