/** Publishing where a draft lies in `_drafts/` and a post in `_posts/`. */

import { BlogError } from "../../base/errors.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { flagField } from "../../markup/fields.ts";
import type { FieldValue } from "../../markup/frontmatter/write.ts";
import type { Document } from "../../markup/types.ts";
import { extensionOf, folderOf, nameOf, sitePath, stemOf } from "../paths.ts";
import type { Page, Transition } from "../types.ts";
import { DATE_PREFIX, folderAt, pathLikePosts, slugLikePosts } from "./post-conventions.ts";

const FOLDER = /^(.*?)(?<=^|\/)_(?:posts|drafts)\/(.*?)[^/]*$/s;

/** `nameFor` gives a post's path below `_posts/`, without its extension; if it gives none, the siblings do. */
export function toPosts(
  page: Page,
  { frontmatter }: Document,
  { posts, when, date }: { posts: Page[]; when: WrittenDate; date: FieldValue | undefined },
  nameFor: (slug: string) => string | undefined,
): Transition {
  const fields = {
    ...(flagField(frontmatter.data, "published") === false && { published: undefined }),
    ...(date && { date }),
  };
  const [, above, between = ""] = FOLDER.exec(page.path) ?? [];
  if (above === undefined) return { fields: { published: undefined, ...(!page.draft && { date }) } };
  const titled = typeof frontmatter.data.title === "string" && frontmatter.data.title !== "";
  const own = stemOf(page.path).replace(DATE_PREFIX, "");
  // A scheduled post keeps the name that it was given.
  const slug = titled && page.draft ? slugLikePosts(page.title, posts) : own;
  const extension = extensionOf(page.path);
  const like = pathLikePosts({ title: slug, now: when, extension, posts, bundle: false }, `${above}_posts`);
  const name = nameFor(slug) ?? stemOf(like);
  const isPlaced = between !== "" || !page.path.includes("_drafts/") || !like.startsWith(above);
  const folder = name.includes("/")
    ? `${above}_posts`
    : isPlaced
      ? sitePath(`${above}_posts`, folderAt(between.slice(0, -1), when))
      : folderOf(like);
  return { moveTo: sitePath(folder, name + extension), fields };
}

export function toDrafts(page: Page): Transition {
  const [, above, between] = FOLDER.exec(page.path) ?? [];
  if (above === undefined) throw new BlogError(`${page.path} is a ${page.kind}, and only a post can be a draft`);
  return { moveTo: sitePath(`${above}_drafts/${between}${nameOf(page.path).replace(DATE_PREFIX, "")}`), fields: {} };
}
