/** Which pages a new one takes after. */
import { BlogError } from "../../base/errors.ts";
import { dateInPath } from "../../generators/common/parts.ts";
import { isPostWord } from "../../generators/common/post-folders.ts";
import type { Page } from "../../generators/types.ts";
import { instant, isoDay } from "../../markup/dates/index.ts";
import type { Site } from "../../site/site.ts";
import { DECAY, postsOf } from "./writing-conventions.ts";

/** A section that weighs less than this share of the main one is not written in these days. */
const ACTIVE = 0.15;
/** Two years, before the newest post. */
const LATELY = 2 * 365 * 24 * 3600_000;

function preferring(pages: Page[], test: (page: Page) => boolean): Page[] {
  const passing = pages.filter(test);
  return passing.length > 0 ? passing : pages;
}

/** Some sites have a post's date in its address alone. */
function dated(pages: Page[]): Page[] {
  if (pages.filter(({ date }) => date).length * 2 >= pages.length) return pages;
  const all = pages.map((page) => {
    const date = page.date ? undefined : dateInPath(page.url);
    return date ? { ...page, date: isoDay(date), time: instant(date) } : page;
  });
  return all.sort((one, other) => (other.time ?? 0) - (one.time ?? 0));
}

/** The published ones in the main language, where there are such. */
function representative(site: Site, pages: Page[]): Page[] {
  const inMain = preferring(pages, ({ language }) => language === site.model.language);
  return dated(preferring(inMain, ({ draft }) => !draft));
}

/** The sections that get dated posts these days, the main one first. One that is named as posts are comes before the others. */
export function activeSections(site: Site): string[] {
  const posts = preferring(representative(site, postsOf(site)), ({ date }) => date !== undefined);
  const weights = new Map<string, number>();
  for (const [rank, { section }] of posts.entries()) weights.set(section, (weights.get(section) ?? 0) + DECAY ** rank);
  const lately = (posts[0]?.time ?? 0) - LATELY;
  const named = new Set(
    posts.filter(({ section, time = 0 }) => time >= lately && isPostWord(section)).map(({ section }) => section),
  );
  const most = Math.max(...weights.values());
  return [...weights]
    .filter(([section, weight]) => named.has(section) || weight >= ACTIVE * most)
    .sort(([one, its], [other, theirs]) => Number(named.has(other)) - Number(named.has(one)) || theirs - its)
    .map(([section]) => section);
}

/** The pages of a kind or a section, newest first. */
export function siblingsOf(site: Site, kind: string): Page[] {
  const fits = (page: Page): boolean => page.kind === kind || page.section === kind;
  const pages = site.pages().filter((page) => page.kind !== "section" && fits(page));
  if (kind !== "post")
    return representative(
      site,
      preferring(pages, (page) => page.kind === "post"),
    );
  const [main] = activeSections(site);
  return representative(
    site,
    pages.filter((page) => page.section === main && page.kind === "post"),
  );
}

/** What `post` stands for. `known` are the kinds and sections that the site has. */
export function defaultKind(site: Site, known: string[]): string {
  const given = site.setup.settings.defaultSection;
  if (given === undefined || known.includes(given)) return given ?? "post";
  throw new BlogError(`blog.toml: default_section is "${given}", but the sections are ${known.join(", ")}`);
}

/** The other pages of its section and kind. */
export function siblingsOfPage(site: Site, own: Page): Page[] {
  const others = site
    .pages()
    .filter(({ path, section, kind }) => path !== own.path && section === own.section && kind === own.kind);
  return preferring(
    preferring(others, ({ language }) => language === own.language),
    ({ draft }) => !draft,
  );
}
