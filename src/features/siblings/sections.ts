/** Which pages a new one takes after. */
import { BlogError } from "../../base/errors.ts";
import { isPostWord } from "../../generators/common/post-folders.ts";
import { SAMPLE } from "../../generators/common/post-habits.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";
import { DECAY, postsOf } from "../writing-habits.ts";

/** A section that weighs less than this share of the main one is not written in these days. */
const ACTIVE = 0.15;

function preferring(pages: Page[], test: (page: Page) => boolean): Page[] {
  const passing = pages.filter(test);
  return passing.length > 0 ? passing : pages;
}

/** The published ones in the main language, where there are such. */
function representative(site: Site, pages: Page[]): Page[] {
  const inMain = preferring(pages, ({ language }) => language === site.model.language);
  return preferring(inMain, ({ draft }) => !draft);
}

/** The sections that get dated posts these days, the main one first. */
export function activeSections(site: Site): string[] {
  const posts = representative(
    site,
    preferring(postsOf(site), ({ date }) => date !== undefined),
  );
  const weights = new Map<string, number>();
  for (const [rank, { section }] of posts.slice(0, 10 * SAMPLE).entries())
    weights.set(section, (weights.get(section) ?? 0) + DECAY ** rank * (isPostWord(section) ? 2 : 1));
  const ranked = [...weights].sort((one, other) => other[1] - one[1]);
  return ranked.filter(([, weight]) => weight >= ACTIVE * (ranked[0]?.[1] ?? 0)).map(([section]) => section);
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
