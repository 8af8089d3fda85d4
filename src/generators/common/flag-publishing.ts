/** Publishing where a draft lies among the posts, and a field such as `draft: true` holds it back. */
import { keyOf } from "../../markup/fields.ts";
import type { Fields } from "../../markup/frontmatter/write.ts";
import type { Data } from "../../markup/types.ts";
import { extensionOf, folderOf, sitePath } from "../paths.ts";
import type { Publishing, Transition } from "../types.ts";
import { DRAFT, DRAFT_FLAGS, type Heeds, hasFlag, isRaised } from "./draft-flags.ts";
import { dateInPath } from "./parts.ts";
import { DRAFTS_FOLDER, isIndex, pathLikePosts } from "./post-conventions.ts";
import { findDate } from "./title-and-date.ts";

export interface Layout {
  /** The folder of a kind that has no pages yet. */
  folderOf(kind: string): string;
  /** The keys that may hold the date, the site's own first. */
  dates: string[];
  images: string;
  heeds: Heeds;
  /** As the model's: with one, no flag is written on the chance that it is heeded. */
  hideout?: boolean;
}

/** `data` shows which flags the site's pages have. */
function concealment({ heeds, hideout }: Layout, path: string, data: Data): Transition {
  const usable = DRAFT_FLAGS.filter((flag) => hasFlag(flag, data) || flag === DRAFT || flag.key === "status");
  const heeded = usable.find((flag) => heeds(flag, path) === "yes");
  const flag =
    heeded ?? usable.find((each) => hasFlag(each, data)) ?? (!hideout && heeds(DRAFT, path) === "maybe" && DRAFT);
  return { fields: flag ? { [flag.key]: flag.hidden } : {}, exposed: !heeded };
}

export function flagPublishing(layout: Layout): Publishing {
  const [usual = "date"] = layout.dates;
  return {
    draft(request) {
      const path = pathLikePosts(request, layout.folderOf(request.kind));
      const { fields, exposed } = concealment(layout, path, request.sample);
      return {
        path,
        exposed,
        fields: { title: request.title, [usual]: { ...request.now, hasTime: false }, ...fields },
      };
    },
    promote({ path, title }, { frontmatter: { data } }, when, posts) {
      const fields: Fields = {};
      for (const flag of DRAFT_FLAGS) if (isRaised(flag, data)) fields[flag.key] = flag.shown;
      const key =
        layout.dates.find(
          (each) => keyOf(data, each) && !DRAFT_FLAGS.some((flag) => flag.key === each && hasFlag(flag, data)),
        ) ?? findDate(data)?.key;
      if (key || !dateInPath(path)) fields[key ?? usual] = key ? when : { ...when, hasTime: false };
      if (!DRAFTS_FOLDER.test(path) || (layout.heeds(DRAFT, path) === "yes" && isRaised(DRAFT, data)))
        return { fields };
      const request = { title, now: when, extension: extensionOf(path), bundle: isIndex(path) || undefined };
      return { fields, moveTo: pathLikePosts({ ...request, posts }, layout.folderOf("post")) };
    },
    demote: ({ path }, { frontmatter }) => concealment(layout, path, frontmatter.data),
    bundle: ({ path, kind }) => (isIndex(path) && kind === "post" ? folderOf(path) : undefined),
    imageFolder: () => sitePath(layout.images),
  };
}
