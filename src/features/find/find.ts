/** Finds pages and tags by a query. */

import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";
import { type Term, tagsOf } from "../../site/terms.ts";
import { rankByName } from "../names/matching.ts";
import { Names } from "../names/names.ts";
import { type Vocabulary, vocabularyOf } from "../names/typos.ts";
import { labelOf } from "../pages/label.ts";
import { parseQuery, passing, type Standpoint } from "./query.ts";

export interface FindOptions extends Standpoint {
  limit?: number;
  /** Leaves out the pages that it refuses. */
  among?: (page: Page) => boolean;
}

function draftsFirst(site: Site): Names<Page> {
  const [drafts, others]: [Page[], Page[]] = [[], []];
  for (const page of site.pages()) (page.draft ? drafts : others).push(page);
  return new Names(drafts.concat(others), labelOf);
}

const titleWords = (site: Site): Vocabulary => vocabularyOf(site.derived(draftsFirst));

/** Best first. Ties go to drafts, then to the newest. */
export function findPages(site: Site, text: string, { limit, among, ...standpoint }: FindOptions = {}): Page[] {
  const { words, filters } = parseQuery(site, text);
  const passes = passing(site, filters, standpoint);
  const allowed = (page: Page): boolean => passes(page) && (among?.(page) ?? true);
  return rankByName(site.derived(draftsFirst), words, {
    limit,
    among: allowed,
    vocabulary: () => site.derived(titleWords),
  });
}

const namedTags = (site: Site): Names<Term> => new Names([...tagsOf(site).values()], ({ name }) => name);
const tagWords = (site: Site): Vocabulary => vocabularyOf(site.derived(namedTags));

/** Best first. Ties go to the most used. */
export function findTags(site: Site, text: string, limit?: number): Term[] {
  const words = text.trim().replace(/^@/, "").split(/\s+/);
  return rankByName(site.derived(namedTags), words, { limit, vocabulary: () => site.derived(tagWords) });
}
