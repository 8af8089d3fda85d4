import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";

/** The page that `text` would make at `path`, in place of `old`. Throws if its name or its address is taken. */
export function claimPage(site: Site, path: SitePath, text: string, old?: Page): Page | undefined {
  if (path !== old?.path && site.source(path)) throw new BlogError(`${path}: it already exists`);
  const page = site.wouldPublish(path, text);
  // Withdrawing a page can only end a clash that it is already part of.
  if (!page || page.entry || page.urlFrom === "guess" || (page.draft && page.url === old?.url)) return page;
  const rival = site.addresses
    .at(page.url)
    .find(({ path, role }) => path !== old?.path && role !== "copy" && site.page(path)?.urlFrom !== "guess");
  if (rival) throw new BlogError(`${old?.path ?? path}: the address ${page.url} is taken by ${rival.path}`);
  if (page.url !== old?.url && site.addresses.group(page.url)) {
    throw new BlogError(`${old?.path ?? path}: the address ${page.url} is taken by a list of pages`);
  }
  return page;
}
