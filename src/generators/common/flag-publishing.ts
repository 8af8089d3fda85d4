/** Publishing where a draft lies among the posts and has `draft: true`. */
import { keyOf } from "../../markup/fields.ts";
import { folderOf, sitePath } from "../paths.ts";
import type { Publishing } from "../types.ts";
import { isIndex, pathLikePosts } from "./post-habits.ts";

export interface Layout {
  /** The folder of a kind that has no pages yet. */
  folderOf(kind: string): string;
  /** The keys that may hold the date, the site's own first. */
  dates: string[];
  images: string;
}

export function flagPublishing(layout: Layout): Publishing {
  const [usual = "date"] = layout.dates;
  return {
    draft: (request) => ({
      path: pathLikePosts(request, layout.folderOf(request.kind)),
      fields: { title: request.title, [usual]: { ...request.now, hasTime: false }, draft: true },
    }),
    promote(_page, { frontmatter: { data } }, when) {
      const key = layout.dates.find((each) => keyOf(data, each));
      return { fields: { draft: false, [key ?? usual]: key ? when : { ...when, hasTime: false } } };
    },
    demote: () => ({ fields: { draft: true } }),
    bundle: ({ path, kind }) => (isIndex(path) && kind === "post" ? folderOf(path) : undefined),
    imageFolder: () => sitePath(layout.images),
  };
}
