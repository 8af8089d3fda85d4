import { posix } from "node:path";
import { BlogError } from "../../base/errors.ts";
import type { Move } from "../../edits/plan.ts";
import { DATE_PREFIX, homeOf, isIndex } from "../../generators/common/post-conventions.ts";
import { below, extensionOf, nameOf, type SitePath, sitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";

/** The folder that goes wherever the page does: its bundle, or the section that it heads. */
function ownFolder(site: Site, page: Page): SitePath | undefined {
  return /(^|\/)_index\.[^/]*$/.test(page.path)
    ? sitePath(posix.dirname(page.path))
    : site.model.publishing.bundle(page);
}

/** The page's move and those of the files that go with it, and the folders that this may leave empty. */
export function movesOf(site: Site, page: Page, to: SitePath): { moves: Move[]; prune: SitePath[] } {
  if (to === page.path) return { moves: [], prune: [] };
  const [old, fresh] = [ownFolder(site, page), ownFolder(site, { ...page, path: to })];
  const others = old && old !== fresh ? site.paths(old).filter((path) => path !== page.path) : [];
  if (others.length > 0 && !fresh)
    throw new BlogError(`${page.path} has files of its own, so ${to} must be a bundle too`);
  if (old && fresh && below(old, fresh) !== undefined) throw new BlogError(`${old} cannot be moved into itself`);
  const following = others.sort().map((from) => ({ from, to: sitePath(fresh ?? "", below(old ?? "", from) ?? "") }));
  return { moves: [{ from: page.path, to }, ...following], prune: old ? [old] : [] };
}

/** What the page is called now, without a date. */
export function slugOf({ path }: Page): string {
  return homeOf(path.replace("/_index.", "/index.")).name.replace(DATE_PREFIX, "");
}

/** The page's path with another slug. Its folder, its date, its language and its extension stay. */
export function withSlug({ path, language }: Page, slug: string): SitePath {
  const inFolder = isIndex(path.replace("/_index.", "/index."));
  const { folder, name } = homeOf(path.replace("/_index.", "/index."));
  const dated = (DATE_PREFIX.test(slug) ? "" : (DATE_PREFIX.exec(name)?.[0] ?? "")) + slug;
  const suffix = language && name.toLowerCase().endsWith(`.${language}`) ? extensionOf(name) : "";
  return inFolder ? sitePath(folder, dated, nameOf(path)) : sitePath(folder, dated + suffix + extensionOf(path));
}
