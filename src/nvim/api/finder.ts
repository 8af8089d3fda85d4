import { BlogError } from "../../base/errors.ts";
import { findPages, findTags } from "../../features/find/find.ts";
import { knownFilters, parseQuery, passing } from "../../features/find/query.ts";
import { aroundWords, linkTo } from "../../features/links/write.ts";
import { labelOf } from "../../features/pages/label.ts";
import { pageRecord } from "../../features/pages/record.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";
import type { Context } from "../context.ts";
import { pageRow, type Row, rowsOf, tagRow } from "../rows.ts";
import type { Api } from "./types.ts";

/** With `partial`, the answer does not wait for the index. */
type Search = { query: string; limit?: number; partial?: boolean };
type Scope = { filter?: string; listing?: string };

const PREVIEW_LINES = 1000;

async function answer(context: Context, { partial }: Search, find: (site: Site) => Row[]) {
  const site = partial ? context.site : await context.current();
  return rowsOf(context, find(site));
}

function inScope(site: Site, { filter, listing }: Scope): ((page: Page) => boolean) | undefined {
  if (listing === undefined) return filter === undefined ? undefined : passing(site, parseQuery(site, filter).filters);
  const members = site.addresses.group(listing)?.members;
  return (page) => members?.has(page.path) ?? false;
}

function preview({ site }: Context, { page, filter = "" }: { page?: SitePath; filter?: string }): string[] {
  if (page === undefined) {
    const line = (each: Page): string => `${(each.draft ? "draft" : (each.date ?? "")).padEnd(10)}  ${labelOf(each)}`;
    return findPages(site, filter, { limit: PREVIEW_LINES }).map((each) => line(each).replaceAll("\n", " "));
  }
  return site.text(page)?.split("\n", PREVIEW_LINES) ?? [site.source(page)?.unreadable ?? "The file has gone"];
}

/** `words` are the text of the first link, as the writer has marked them up. */
function links(context: Context, { pages, words }: { pages: string[]; words?: string }): string {
  const view = context.view();
  if (!view) throw new BlogError("a link can only be inserted into a page of the blog");
  const written = pages.map((path, at) => {
    const page = context.site.page(path);
    if (!page) throw new BlogError(`${path} is no longer a page of the blog`);
    if (at > 0 || words === undefined) return linkTo(context.site, view, page);
    return aroundWords(words, (text) => linkTo(context.site, view, page, text));
  });
  return written.join(", ");
}

async function records(context: Context, { query, limit }: { query: unknown; limit?: unknown }) {
  if (typeof query !== "string" && typeof query !== "number") throw new BlogError("BlogFind() takes a query as text");
  if (limit !== undefined && !(typeof limit === "number" && Number.isInteger(limit) && limit >= 0)) {
    throw new BlogError("the limit of BlogFind() must be a whole number, 0 or more");
  }
  const site = await context.current();
  return findPages(site, String(query), { limit, from: context.view() }).map((page) => pageRecord(site, page));
}

const takesQuery = { nargs: "*", bang: true, complete: "commands.finder.complete" } as const;

export const finder: Api = {
  commands: [
    {
      name: "BlogFind",
      description: "Find a post; with !, link to it",
      handler: "commands.finder.find",
      ...takesQuery,
    },
    {
      name: "BlogDrafts",
      description: "Find a draft; with !, link to it",
      handler: "commands.finder.drafts",
      ...takesQuery,
    },
    {
      name: "BlogTags",
      description: "Find a post by its tag",
      handler: "commands.finder.tags",
      nargs: "*",
      bang: true,
    },
  ],
  functions: [
    { name: "BlogFind", description: "The pages that match a query, best first", handler: "commands.finder.records" },
  ],
  methods: {
    "finder.pages": (context, params: Search & Scope) =>
      answer(context, params, (site) => {
        const pages = findPages(site, params.query, {
          limit: params.limit,
          among: inScope(site, params),
          from: context.view(),
        });
        return pages.map(pageRow);
      }),
    "finder.tags": (context, params: Search) =>
      answer(context, params, (site) => findTags(site, params.query, params.limit).map(tagRow)),
    "finder.indexed": async (context) => (await context.settled()).pageCount,
    "finder.filters": async (context) => knownFilters(await context.settled()),
    "finder.preview": preview,
    "finder.links": links,
    "finder.records": records,
  },
};
