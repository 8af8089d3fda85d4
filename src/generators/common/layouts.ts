import { BlogError } from "../../base/errors.ts";
import { textField } from "../../markup/fields.ts";
import type { Document } from "../../markup/types.ts";
import { isImage, nameOf, type Url } from "../paths.ts";
import type { Addresses, Page, SiteFiles } from "../types.ts";

const TEMPLATE = /\.(html?|liquid|njk|ejs|swig|pug|hbs|mustache|tera|j2|jinja2?|tmpl|astro|webc|[jt]sx|vue|svelte)$/i;
const LITERAL_ID = /\b(?:id|name)\s*=\s*(?:"([^"{<$]+)"|'([^'{<$]+)'|([\w-]+))/g;

/** Tells whether a template in one of these folders writes this id. The templates are read on the first question. */
export function layoutIds(files: SiteFiles, folders: string[]): (id: string) => boolean {
  const templates = folders.flatMap((folder) => files.list(folder, true, TEMPLATE));
  let ids: Set<string> | undefined;
  return (id) => {
    ids ??= new Set(templates.flatMap((path) => idsIn(files, path)));
    return ids.has(id);
  };
}

/** Empty if it cannot be read: a file that is only looked through must not keep the site from opening. */
export function skim(files: SiteFiles, path: string): string {
  try {
    return files.read(path) ?? "";
  } catch (error) {
    if (error instanceof BlogError) return "";
    throw error;
  }
}

function idsIn(files: SiteFiles, path: string): string[] {
  return [...skim(files, path).matchAll(LITERAL_ID)].map((match) => match[1] ?? match[2] ?? match[3] ?? "");
}

/** Whether themes commonly have this id, for a site whose theme is not on disk. */
export function isUsualLayoutId(id: string): boolean {
  return /^(comments?|disqus_thread|content|main(-content)?|header|footer|toc|TableOfContents|subscribe|search)$/.test(
    id,
  );
}

/** Whether a page names a layout that is no ordinary one, and so may list tags, years or anything else. */
export function hasOwnLayout({ page, document }: { page: Page; document: Document }): boolean {
  const layout = textField(document.frontmatter.data, "layout") ?? textField(document.frontmatter.data, "template");
  return (
    layout !== undefined &&
    (page.kind !== "post" || !page.date) &&
    !/^(page|post|single|default)(\.html)?$/.test(layout)
  );
}

/** A theme may bring any file, but its pictures have few names. */
export function isNamedLikeThemes(url: Url): boolean {
  return (
    !isImage(url) ||
    /logo|avatar|icon|default|banner|background|\bbg\b|placeholder|profile|author|loading|404|chrome|mstile/i.test(
      nameOf(url),
    ) ||
    /theme/i.test(url)
  );
}

/** Whether a theme that is not on disk may bring this file, by its name or in a folder of the theme's own. */
export function mayBeThemes(url: Url, addresses: Addresses): boolean {
  return isNamedLikeThemes(url) || !addresses.usesFolderOf(url);
}
