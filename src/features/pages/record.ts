import type { Page, UrlFrom } from "../../generators/types.ts";
import { headingIdsOf } from "../../site/links/conventions.ts";
import type { Site } from "../../site/site.ts";
import { type State, stateOf } from "../../site/state.ts";

/** A page as other programs get it, from `blog-nvim list` and `BlogFind()`. */
export interface PageRecord {
  path: string;
  url: string;
  url_from: UrlFrom;
  title: string;
  date: string | null;
  draft: boolean;
  state: State;
  kind: string;
  tags: string[];
  series: string[];
  aliases: string[];
  anchors: string[];
}

export function pageRecord(site: Site, page: Page): PageRecord {
  const { path, url, title, date, draft, kind, tags, series, aliases } = page;
  const anchors = headingIdsOf(site, page).filter(Boolean);
  return {
    path,
    url,
    url_from: page.urlFrom,
    title,
    date: date ?? null,
    draft,
    state: stateOf(page),
    kind,
    tags,
    series,
    aliases,
    anchors,
  };
}
