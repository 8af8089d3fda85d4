/** Finds pages and tags by a query. */
import { memoizeBy } from "../generators/memoize.ts";
import { stemOf } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";
import type { Site } from "../site/site.ts";
import { type Term, tagsOf } from "../site/terms.ts";
import { fold } from "./fold.ts";
import { type Named, rankByName } from "./name-matching.ts";
import { parseQuery, passing } from "./query.ts";
import { vocabularyOf } from "./typos.ts";

export interface FindOptions {
  limit?: number;
  /** Leaves out the pages that it refuses. */
  among?: (page: Page) => boolean;
  now?: number;
}

type Entry = Named & { page: Page };

/** Outlives `site.derived`, so that a change to one page does not fold every title again. */
const entryOf = memoizeBy((page: Page): Entry => ({ page, name: fold(labelOf(page)), prepared: undefined }));

/** What to call a page: its title, or for want of one the name of its file or bundle. */
export function labelOf({ title, path }: Page): string {
  return title || stemOf(path.replace(/\/_?index\.[^/]+$/, ".bundle"));
}

function draftsFirst(site: Site): Entry[] {
  const all = site.pages().map(entryOf);
  return all.filter(({ page }) => page.draft).concat(all.filter(({ page }) => !page.draft));
}

const titleWords = (site: Site) => vocabularyOf(site.derived(draftsFirst));

/** Best first. Ties go to drafts, then to the newest. */
export function findPages(site: Site, text: string, { limit, among, now }: FindOptions = {}): Page[] {
  const { words, filters } = parseQuery(text);
  const passes = passing(site, filters, now);
  const all = site.derived(draftsFirst);
  const allowed = among || filters.length > 0 ? all.filter(({ page }) => passes(page) && (among?.(page) ?? true)) : all;
  return rankByName(allowed, words, () => site.derived(titleWords), limit).map(({ page }) => page);
}

const namedTags = (site: Site) => [...tagsOf(site).values()].map((term) => ({ term, name: fold(term.name) }));
const tagWords = (site: Site) => vocabularyOf(site.derived(namedTags));

/** Best first. Ties go to the most used. */
export function findTags(site: Site, text: string, limit?: number): Term[] {
  const words = text.trim().replace(/^@/, "").split(/\s+/);
  return rankByName(site.derived(namedTags), words, () => site.derived(tagWords), limit).map(({ term }) => term);
}
