/** Where a site keeps its posts and how it names them, judged by the newest ones. */
import { padded } from "../../markup/dates/calendar.ts";
import { isoDay, type WrittenDate } from "../../markup/dates/index.ts";
import { folderOf, nameOf, type SitePath, sitePath, stemOf } from "../paths.ts";
import type { DraftRequest, Page } from "../types.ts";
import { prevailingSeparator, slugFromTitle } from "./slugs.ts";

export const SAMPLE = 20;

export const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?[-_]/;

/** See hideout.ts. */
export const HIDEOUT = "drafts";
export const DRAFTS_FOLDER = /(^|\/)_?drafts\//;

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

/** The ways in which a name or an address holds a day, or the beginning or end of one; the longest first. */
function spellingsOf(day: string): string[] {
  const [year = "", month = "", date = ""] = day.split("-");
  const joined = (...parts: string[]): string[] => ["-", "/", "_", ".", ""].map((sign) => parts.join(sign));
  return [
    ...joined(year, month, date),
    `${year}/${month}-${date}`,
    `${year}/${month}${date}`,
    ...joined(year.slice(2), month, date),
    ...joined(year, month),
    year,
  ];
}

/** `text` with the day `to` in place of the day `from`, wherever that stands in it and however it is spelled. */
export function redated(text: string, from: string | undefined, to: string): string {
  if (from === undefined || !/\d\d/.test(text)) return text;
  const [old, fresh] = [spellingsOf(from), spellingsOf(to)];
  const any = new RegExp(String.raw`(?<!\d)(?:${old.join("|").replaceAll(".", "\\.")})(?!\d)`, "g");
  return text.replace(any, (found) => fresh[old.indexOf(found)] ?? found);
}

/** A folder that spells a year, a month or a day becomes that of `now`. */
export function folderAt(folder: string, now: WrittenDate): string {
  return folder.replace(/(?<=^|\/)(?:19|20)\d\d(?:[/-]\d\d){0,2}(?=\/|$)/, (old) =>
    isoDay(now)
      .slice(0, old.length)
      .replaceAll("-", old[4] ?? "-"),
  );
}

/** What a post's path has before and after the words of its name. */
function shapeOf(
  { path, date, language }: Page,
  now: WrittenDate,
  repeated: string[],
): { folder: string; start: string; file?: string; suffix: string } {
  const [stem, folder] = [stemOf(path), folderOf(path)];
  const suffix = language && stem.toLowerCase().endsWith(`.${language}`) ? stem.slice(-language.length - 1) : "";
  const bare = stem.slice(0, stem.length - suffix.length);
  const file =
    /^(index|\+?page|readme)$/i.test(bare) || repeated.includes(bare) ? bare : bare === nameOf(folder) ? "" : undefined;
  const [above, name] = file === undefined ? [folder, bare] : [folderOf(folder), nameOf(folder)];
  const whole = /^\d{4}-\d\d?-\d\d?([-_]+)/.exec(name)?.[1];
  const numbers = /^(?:\d+[-_.])+/.exec(name)?.[0] ?? "";
  const startAt = (day: string): string => redated(`${above}/${numbers}`, date, day).split("/").at(-1) ?? "";
  // Numbers that are not the post's date are part of its title.
  const start = whole ? isoDay(now) + whole : startAt("0000-00-00") === numbers ? "" : startAt(isoDay(now));
  const dated = above.split("/").some((part) => /^\d+$/.test(part)) ? redated(above, date, isoDay(now)) : above;
  return { folder: folderAt(dated, now), start, file, suffix };
}

/** Where the newest posts are numbered in turn, the next number as they write it. */
function nextNumber(posts: Page[]): string | undefined {
  const found = posts.map(({ path }) => /^(\d+)([-_.])(?!\d)/.exec(homeOf(path).name));
  const numbers = found.flatMap((each) => (each ? Number(each[1]) : []));
  const most = Math.max(...numbers);
  const [, digits = "", sign] = found.find((each) => Number(each?.[1]) === most) ?? [];
  const isSeries = numbers.length * 2 > posts.length && new Set(numbers).size === numbers.length;
  return isSeries && numbers.includes(most - 1) ? padded(most + 1, digits.length) + sign : undefined;
}

/** A new post's path: in the usual folder, for today's date, and with the others' kind of name and bundle. */
export function pathLikePosts(
  { title, now, extension, posts, bundle }: Pick<DraftRequest, "title" | "now" | "extension" | "posts" | "bundle">,
  fallbackFolder: string,
): SitePath {
  const recent = posts.filter(({ path }) => !DRAFTS_FOLDER.test(path)).slice(0, SAMPLE);
  const stems = recent.map(({ path }) => stemOf(path));
  const repeated = stems.filter((stem) => stems.filter((each) => each === stem).length > Math.max(1, stems.length / 2));
  const shapes = recent.map((post) => shapeOf(post, now, repeated));
  const slug = slugLikePosts(title, posts);
  const folders = shapes.map(({ folder }) => folder);
  // Where each post has a folder to itself, so does the new one.
  const parents = new Set(folders.map(folderOf));
  const isOwn = folders.length > 2 && new Set(folders).size === folders.length && parents.size === 1;
  const folder = isOwn ? sitePath(...parents, slug) : (commonest(folders) ?? fallbackFolder);
  const name = (commonest(shapes.map(({ start }) => start)) || (nextNumber(recent) ?? "")) + slug;
  const ending = (commonest(shapes.map(({ suffix }) => suffix)) ?? "") + extension;
  const files = shapes.map(({ file }) => file);
  const file =
    bundle === undefined ? commonest(files) : bundle ? (commonest(files.filter(Boolean)) ?? "index") : undefined;
  return file === undefined ? sitePath(folder, name + ending) : sitePath(folder, name, (file || name) + ending);
}
