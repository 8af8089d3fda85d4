import { BlogError } from "../../base/errors.ts";
import { parseDate } from "../../markup/dates/index.ts";
import { field, flagField } from "../../markup/fields.ts";
import type { Fields } from "../../markup/frontmatter/write.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { fromTemplate } from "../common/new-file.ts";
import type { Parts } from "../common/parts.ts";
import { fillPattern, needsDate } from "../common/pattern.ts";
import { commonest, folderAt, homeOf, isIndex } from "../common/post-conventions.ts";
import { prevailingSeparator, slugFromTitle } from "../common/slugs.ts";
import { extensionOf, folderOf, nameOf, type SitePath, sitePath } from "../paths.ts";
import type { Page, Publishing, SiteFiles } from "../types.ts";
import { type Kind, type Kinds, readName } from "./kinds.ts";

function pathFor(kind: Kind, values: Parts, extension: string): SitePath {
  return sitePath(kind.folder, fillPattern(kind.file, values) + extension);
}

/** What follows a page's name in its path. */
function endingOf({ path }: Page): string {
  return isIndex(path) ? `/${nameOf(path)}` : extensionOf(path);
}

export function plainPublishing(files: SiteFiles, settings: BlogSettings, kinds: Kinds): Publishing {
  const slugFor = (title: string, posts: Page[]): string => {
    const names = posts.map(({ path }) => homeOf(path).name);
    return slugFromTitle(title, settings.slugSeparator ?? prevailingSeparator(names, "_"));
  };
  return {
    kinds: Object.keys(kinds).filter((name) => name !== "draft"),

    keepsLocalDay: true,

    draft({ title, kind: name, now, extension, posts }) {
      const isPost = name === "post" || name === kinds.post.folder;
      const kind = isPost
        ? kinds.draft
        : Object.values(kinds).find((each) => each.name === name || each.folder === name);
      if (!kind) throw new BlogError(`there is no kind "${name}"; add [kinds.${name}] to blog.toml`);
      const values = { slug: slugFor(title, posts), date: () => now };
      const template = kind.template ?? (isPost ? kinds.post.template : undefined);
      const fields = isPost ? { title, tags: [] } : { title };
      if (!template) return { path: pathFor(kind, values, extension), fields };
      return {
        path: pathFor(kind, values, extensionOf(template)),
        text: fromTemplate(files, template, { title, slug: values.slug, date: now }),
      };
    },

    promote(page, { frontmatter: { data } }, when, posts) {
      if (page.kind !== "post") return { fields: { draft: false } };
      const fields: Fields = {};
      if (flagField(data, "draft")) fields.draft = false;
      if (field(data, "date") !== undefined) fields.date = when;
      const slug = page.title && page.draft ? slugFor(page.title, posts) : readName(page.path).slug;
      // Where `blog.toml` gives no pattern for their names, posts are named like the others.
      const others = posts.filter(({ draft }) => !draft);
      const isUndated = !settings.kinds.post?.file && commonest(others.map(({ path }) => !readName(path).date));
      const kind = isUndated ? { ...kinds.post, file: ":slug" } : kinds.post;
      const usual = commonest(others.map(({ path }) => folderAt(homeOf(path).folder, when)));
      const folder = settings.kinds.post?.file || !/\/\d{4}\b/.test(usual ?? "") ? kind.folder : (usual ?? "");
      if (!needsDate(kind.file)) fields.date ??= { ...when, hasTime: false };
      return { moveTo: pathFor({ ...kind, folder }, { slug, date: () => when }, endingOf(page)), fields };
    },

    demote(page) {
      if (page.kind !== "post") throw new BlogError(`${page.path} is a ${page.kind}, and only a post can be a draft`);
      const values = { slug: readName(page.path).slug, date: () => parseDate(page.date ?? "") };
      return { moveTo: pathFor(kinds.draft, values, endingOf(page)), fields: {} };
    },

    bundle: ({ path, folder }) => (isIndex(path) && folderOf(path) !== folder ? folderOf(path) : undefined),

    imageFolder: () => sitePath("images"),
  };
}
