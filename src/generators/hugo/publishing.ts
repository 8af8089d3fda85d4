import { instant, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { applyEdits } from "../../markup/edit.ts";
import { field, flagField, keyOf, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { type Fields, setFields } from "../../markup/frontmatter/write.ts";
import { formatOf } from "../../markup/index.ts";
import { fromTemplate } from "../common/new-file.ts";
import { homeOf, pathLikePosts } from "../common/post-conventions.ts";
import { slugFromTitle } from "../common/slugs.ts";
import { folderOf, sitePath } from "../paths.ts";
import type { Publishing, SiteFiles } from "../types.ts";
import { expandArchetype } from "./archetypes.ts";
import type { Content } from "./content.ts";
import { sourcesOf } from "./frontmatter.ts";
import type { Language } from "./languages.ts";

/** `archetypes` are the folders that may hold them, the site's own first. */
export function hugoPublishing(files: SiteFiles, content: Content, main: Language, archetypes: string[]): Publishing {
  const home =
    content.mounts.find(({ language, target }) => language === main.code && target === "")?.source ?? "content";
  return {
    draft(request) {
      const { title, kind, now, extension } = request;
      const posts = request.posts.filter(({ language }) => language === main.code);
      const path = main.taxonomies.includes(kind)
        ? sitePath(home, kind, slugFromTitle(title, "-"), `_index${extension}`)
        : pathLikePosts({ ...request, posts }, sitePath(home, kind === "post" ? "posts" : kind === "page" ? "" : kind));
      const section = content.file(path)?.folder.split("/")[0] ?? "";
      const template = [section, `${section}/index`, "default"]
        .flatMap((name) => archetypes.map((folder) => `${folder}/${name}${extension}`))
        .find((each) => files.exists(each));
      if (!template) return { path, fields: { title, date: now, draft: true } };

      const text = fromTemplate(
        files,
        template,
        { title, slug: homeOf(path).name, date: now },
        expandArchetype(section),
      );
      const format = formatOf(path)?.name ?? "markdown";
      const dated = field(readFrontmatter(text, format).data, "date");
      return {
        path,
        text: applyEdits(text, setFields(text, format, dated ? { draft: true } : { date: now, draft: true })),
      };
    },

    promote(page, { frontmatter: { data } }, asked) {
      const zone = textField(main.settings, "timezone");
      // A bare day begins at midnight in the site's zone, which may be yet to come.
      const midnight = instant({ ...asked, hour: 0, minute: 0, second: 0, offset: undefined }, zone);
      const when = asked.hasTime && midnight > instant(asked) ? { ...asked, exact: true } : asked;
      const sources = sourcesOf(main.settings);
      const dateAt = (key: string): WrittenDate | undefined => parseDate(textField(data, key) ?? "");
      const fields: Fields = { ...((page.draft || page.ignoredFlag) && { draft: false }) };
      if (flagField(data, "published") === false) fields.published = undefined;
      // Hugo holds a page back until the first of these that it has, whatever `date` says.
      const held = sources.publishdate.filter((key) => !/^(lastmod|modified)$/.test(key) && dateAt(key));
      for (const key of [...held, ...(keyOf(data, "date") || held.length === 0 ? ["date"] : [])]) fields[key] = when;
      for (const key of sources.expirydate) {
        const expiry = dateAt(key);
        if (expiry && instant(expiry, zone) <= instant(when, zone)) fields[key] = undefined;
      }
      return { fields };
    },

    demote: () => ({ fields: { draft: true } }),

    imageFolder: () => sitePath("static/images"),

    bundle: ({ path }) => (content.file(path)?.type === "leaf" ? folderOf(path) : undefined),
  };
}
