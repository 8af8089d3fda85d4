import { inZone, isoTime } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { toDrafts, toPosts } from "../common/folder-publishing.ts";
import { fromTemplate, isStock } from "../common/new-file.ts";
import { slugLikePosts } from "../common/post-conventions.ts";
import { sitePath, withoutExtension } from "../paths.ts";
import type { Publishing, SiteFiles } from "../types.ts";
import { fillTokens } from "./place.ts";

export function hexoPublishing(files: SiteFiles, settings: Data, source: string, assetFolders: boolean): Publishing {
  return {
    draft({ title, kind: asked, now, posts, extension }) {
      const kind = asked === "posts" ? "post" : asked;
      const slug = slugLikePosts(title, posts);
      const file =
        kind === "post"
          ? sitePath(source, `_drafts/${slug}${extension}`)
          : sitePath(source, kind === "page" ? "" : kind, slug, "index.md");
      const texts = (kind === "post" ? ["draft", "post"] : [kind, "page"])
        .map((name) => `scaffolds/${name}.md`)
        .filter((each) => files.exists(each))
        .map((each) => fromTemplate(files, each, { title, slug, date: now }));
      // Hexo itself gives a draft the fields of the scaffold for posts, when it publishes it.
      const text = texts.find((each) => kind !== "post" || !isStock(each, file)) ?? texts[0];
      return text ? { path: file, text } : { path: file, fields: { title } };
    },
    promote(page, document, asked, posts) {
      const pattern = withoutExtension(textField(settings, "new_post_name") ?? ":title.md");
      // Hexo reads a time as one of the site's zone, or else of the machine that builds it.
      const zone = textField(settings, "timezone");
      const when = { ...asked, ...(zone && inZone(asked, zone)), offset: undefined };
      const nameFor = (slug: string) =>
        pattern === ":title" && page.draft && posts.length > 0 ? undefined : fillTokens(pattern, when, () => slug);
      const isDated =
        textField(document.frontmatter.data, "date") !== undefined || document.frontmatter.syntax !== "yaml";
      const date = isDated || !when.hasTime ? when : { spelled: isoTime(when).replace("T", " ") };
      return toPosts(page, document, { posts, when, date }, nameFor);
    },
    demote: toDrafts,
    bundle: (page) => (assetFolders && page.kind === "post" ? sitePath(withoutExtension(page.path)) : undefined),
    imageFolder: () => sitePath(source, "images"),
  };
}
