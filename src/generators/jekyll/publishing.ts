import { inZone, isoDay } from "../../markup/dates/index.ts";
import { field } from "../../markup/fields.ts";
import { toDrafts, toPosts } from "../common/folder-publishing.ts";
import { pathLikePosts, slugLikePosts } from "../common/post-conventions.ts";
import { sitePath, stemOf } from "../paths.ts";
import type { Publishing, SiteFiles } from "../types.ts";
import { defaultsIn, type Jekyll } from "./settings.ts";

export function jekyllPublishing(files: SiteFiles, site: Jekyll): Publishing {
  const { source, collectionsFolder, collections, zone } = site;
  const defaults = defaultsIn(site);
  return {
    kinds: [...collections.keys()].filter((name) => name !== "posts"),
    draft(request) {
      const { title, extension, posts } = request;
      const kind = request.kind === "posts" ? "post" : request.kind;
      const name = kind === "post" ? `_drafts/${slugLikePosts(title, posts)}${extension}` : undefined;
      const folder =
        kind === "page"
          ? source
          : collections.has(kind)
            ? sitePath(source, collectionsFolder, `_${kind}`)
            : sitePath(source, kind);
      const path = name ? sitePath(source, collectionsFolder, name) : pathLikePosts(request, folder);
      const layout = kind === "post" ? "post" : "page";
      const given = defaults(name ?? path, kind === "post" || kind === "page" ? `${kind}s` : kind).layout;
      const exists =
        site.data.theme !== undefined ||
        files.list(sitePath(source, "_layouts")).some((each) => stemOf(each) === layout);
      return { path, fields: { layout: exists && !given ? layout : undefined, title } };
    },
    promote(page, document, now, posts) {
      const when = zone ? { ...inZone(now, zone), exact: now.exact } : now;
      // With no zone set, a time of day could fall on another day where the site is built.
      const date =
        field(document.frontmatter.data, "date") === undefined && !(now.exact && zone)
          ? undefined
          : { ...when, hasTime: when.hasTime && zone !== undefined };
      return toPosts(page, document, { posts, when, date }, (slug) => `${isoDay(when)}-${slug}`);
    },
    demote: toDrafts,
    bundle: () => undefined,
    imageFolder: () => sitePath(source, "assets/images"),
  };
}
