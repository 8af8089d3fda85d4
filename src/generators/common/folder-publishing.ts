/** Publishing where a draft lies in `_drafts/` and a post in `_posts/`. */

import { BlogError } from "../../base/errors.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { flagField } from "../../markup/fields.ts";
import type { Document } from "../../markup/types.ts";
import { extensionOf, nameOf, sitePath, stemOf } from "../paths.ts";
import type { Page, Transition } from "../types.ts";
import { DATE_PREFIX, slugLikePosts } from "./post-habits.ts";

const FOLDER = /^(.*?)(?<=^|\/)_(?:posts|drafts)\/(.*?)[^/]*$/s;

/** `nameFor` gives a post's path below `_posts/`, without its extension. */
export function toPosts(
  page: Page,
  { frontmatter }: Document,
  posts: Page[],
  nameFor: (slug: string) => string,
  date?: WrittenDate,
): Transition {
  const fields = {
    ...(flagField(frontmatter.data, "published") === false && { published: undefined }),
    ...(date && { date }),
  };
  const [, above, between] = FOLDER.exec(page.path) ?? [];
  if (above === undefined) return { fields: { published: undefined } };
  const titled = typeof frontmatter.data.title === "string" && frontmatter.data.title !== "";
  const slug = titled ? slugLikePosts(page.title, posts) : stemOf(page.path).replace(DATE_PREFIX, "");
  const name = nameFor(slug);
  return {
    moveTo: sitePath(`${above}_posts/${name.includes("/") ? "" : between}${name}${extensionOf(page.path)}`),
    fields,
  };
}

export function toDrafts(page: Page): Transition {
  const [, above, between] = FOLDER.exec(page.path) ?? [];
  if (above === undefined) throw new BlogError(`${page.path} is a ${page.kind}, and only a post can be a draft`);
  return { moveTo: sitePath(`${above}_drafts/${between}${nameOf(page.path).replace(DATE_PREFIX, "")}`), fields: {} };
}
