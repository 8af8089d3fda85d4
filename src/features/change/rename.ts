/** Giving a page another name or place. */

import { posix } from "node:path";
import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { DATE_PREFIX, homeOf, slugLikePosts } from "../../generators/common/post-conventions.ts";
import { prevailingSeparator, slugFromTitle } from "../../generators/common/slugs.ts";
import { below, extensionOf, nameOf, type SitePath, sitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { applyEdits } from "../../markup/edit.ts";
import { textField } from "../../markup/fields.ts";
import type { Fields } from "../../markup/frontmatter/write.ts";
import { formatOf } from "../../markup/index.ts";
import type { Site, View } from "../../site/site.ts";
import { siblingsOfPage } from "../siblings/sections.ts";
import { addCompanions } from "./companions.ts";
import { withFields } from "./fields.ts";
import { claimPage } from "./free-address.ts";
import { movesOf, slugOf, withSlug } from "./page-files.ts";
import { requireReadable } from "./readable.ts";
import { addRedirects } from "./redirects.ts";
import { type Intent, planIntent } from "./relink.ts";

/** `typed` counts from the site's root, or from the page if it begins with a dot. */
function pathFor(site: Site, page: Page, typed: string): SitePath {
  const start = typed.startsWith(".") ? homeOf(page.path).folder : "";
  const path = posix.normalize(sitePath(start, below(site.root, typed) ?? typed));
  if (/^(\.\.(\/|$)|\/)/.test(path)) throw new BlogError(`${typed}: it is outside the site`);
  if (formatOf(path)) return sitePath(path);
  const named = withSlug(page, path.endsWith("/") ? slugOf(page) : nameOf(path));
  return sitePath(
    path.endsWith("/") ? path.slice(0, -1) : posix.dirname(path).replace(/^\.$/, ""),
    below(homeOf(page.path.replace("/_index.", "/index.")).folder, named) ?? "",
  );
}

/** The fields that must change with the file's name, for the address to change too. */
function slugFields(site: Site, view: View, to: SitePath, slug: string): Fields {
  const { keys } = site.model;
  const { data } = view.document.frontmatter;
  const url = keys.url && textField(data, keys.url);
  if (keys.url && url && !/[:{]/.test(url))
    return { [keys.url]: url.replace(/[^/]*?(?=(\.html?|\/index\.html|\/)?$)/, () => slug) };
  if (keys.ownSlug && textField(data, keys.ownSlug)?.includes("/") === false) return { [keys.ownSlug]: slug };
  const moved =
    to.toLowerCase() === view.page.path.toLowerCase() && to !== view.page.path
      ? undefined
      : site.wouldPublish(to, view.lines.text);
  return keys.slug && (textField(data, keys.slug) || moved?.url === view.page.url) ? { [keys.slug]: slug } : {};
}

/** A plan for these moves, which a page need not be among. */
export function planMoves(site: Site, intent: Intent, prune: SitePath[] = []): Plan {
  const emptied = addCompanions(site, intent);
  const redirects = addRedirects(site, intent);
  const plan = planIntent(site, intent);
  return { ...plan, prune: [...prune, ...emptied], notes: [...plan.notes, ...redirects] };
}

/** `typed` is a slug, words to make one of, or a path. With `title`, the page gets that too. */
export function planRename(site: Site, view: View, typed: string, title?: string): Plan {
  // A page that exports its fields can still be moved, as long as none of them has to change.
  if (!view.document.frontmatter.script || view.document.frontmatter.syntax) requireReadable(view);
  const { page, lines } = view;
  const wanted = typed.trim().replaceAll("\\", "/");
  if (wanted === "") throw new BlogError("a new name is needed");
  if (page.url === site.model.base) throw new BlogError(`${page.path} is the home page, which cannot be renamed`);
  const name = formatOf(wanted) ? wanted.slice(0, -extensionOf(wanted).length) : wanted;
  const separator = prevailingSeparator(site.pages().slice(0, 50).map(slugOf), "-");
  const slug = /^[\p{L}\p{N}][\p{L}\p{N}\p{M}_.-]*$/u.test(name) ? name : slugFromTitle(name, separator);
  const isPath = wanted.includes("/");
  const to = isPath ? pathFor(site, page, wanted) : withSlug(page, slug);
  if (formatOf(to) !== view.document.format) throw new BlogError(`${to}: renaming cannot change a page's format`);

  const fields = isPath ? {} : slugFields(site, view, to, slug.replace(DATE_PREFIX, ""));
  const edits = withFields(site, view, title === undefined ? fields : { ...fields, title });
  const next = site.covers(to) ? claimPage(site, to, applyEdits(lines.text, edits), page) : undefined;
  if (!next) throw new BlogError(`${to}: the site would not publish a file there`);
  if (to === page.path && next.url === page.url && (title ?? page.title) === page.title)
    throw new BlogError(`${page.path} has that name already`);
  const { moves, prune } = movesOf(site, page, to);
  return planMoves(
    site,
    {
      summary:
        title === undefined
          ? `Renamed ${page.path} to ${to}`
          : `Retitled ${page.path} as "${title}"${to === page.path ? "" : `, in ${to}`}`,
      moves,
      edits: new Map([[page.path, { view, edits }]]),
    },
    prune,
  );
}

/** A new title, and a slug that is made of it. */
export function planRetitle(site: Site, view: View, typed: string): Plan {
  const title = typed.replace(/\p{Cc}+/gu, " ").trim();
  if (title === "") throw new BlogError("a new title is needed");
  return planRename(site, view, slugLikePosts(title, siblingsOfPage(site, view.page).concat(view.page)), title);
}
