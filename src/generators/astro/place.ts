/** What each file of an Astro site publishes. */

import { parseDate } from "../../markup/dates/index.ts";
import { flagField, listField, textField } from "../../markup/fields.ts";
import type { Document } from "../../markup/types.ts";
import { outsideCode } from "../common/heading-text.ts";
import { literal } from "../common/script-settings.ts";
import { githubId, numberDuplicates } from "../common/slugs.ts";
import { titleAndDate } from "../common/title-and-date.ts";
import { below, type SitePath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { Page, Placement, SiteModel } from "../types.ts";
import type { Astro } from "./settings.ts";

export function placerOf(
  { script, src, served, collections, dates, keepsHyphens }: Astro,
  base: Url,
): SiteModel["place"] {
  const inFiles = literal(script, "format") === "file";
  const addressOf = (stem: string): Url => {
    const bare = stem.replace(/(^|\/)index$/, "");
    return (inFiles && bare !== "") || stem === "404" ? urlOf(base, `${bare}.html`) : urlOf(base, bare, "");
  };

  function describe(path: SitePath, { frontmatter: { data }, headings }: Document, url: Url, section: string): Page {
    const date = dates.map((key) => parseDate(textField(data, key) ?? "")).find(Boolean);
    const ids = numberDuplicates(
      headings.map((heading) =>
        githubId(
          /smartypants\s*:\s*false/.test(script)
            ? heading.text
            : outsideCode(heading, (prose) => prose.replace(/(?<!-)--(?!-)/g, "—")),
        ),
      ),
    );
    return {
      path,
      url,
      ...titleAndDate(data, date),
      draft: flagField(data, "draft") === true,
      kind: section && (date || /^(blog|posts?)$/.test(section)) ? "post" : "page",
      section,
      tags: listField(data, "tags"),
      series: listField(data, "series"),
      aliases: [],
      anchors: keepsHyphens ? ids : ids.map((id) => id.replace(/-$/, "")),
    };
  }

  function route(path: SitePath, inner: string, document: Document | undefined): Placement {
    const stem = withoutExtension(inner);
    if (document)
      return { page: describe(path, document, addressOf(stem), stem.includes("/") ? (stem.split("/")[0] ?? "") : "") };
    if (!/\.(astro|html|[jt]s)$/.test(inner) || collections.some((each) => each.route === path && each.sure)) return {};
    const start = stem.replace(/\[.*/s, "");
    if (stem === start) return { served: [/\.[jt]s$/.test(inner) ? urlOf(base, stem) : addressOf(stem)] };
    // The pages of a paged list are numbers, which `makesUrl` allows below any list.
    return /^\[(\.\.\.)?page\]$/.test(stem.slice(start.length))
      ? { served: [urlOf(base, start)] }
      : { unknown: [urlOf(base, start)] };
  }

  return (path, document) => {
    const [copied, inner] = [below(served, path), below(`${src}/pages`, path)];
    if (copied !== undefined) return { served: [urlOf(base, copied)] };
    if (inner !== undefined) return route(path, inner, document);
    const collection = collections.find(({ folder }) => below(folder, path) !== undefined);
    const entry = collection && below(collection.folder, path);
    if (!document || !entry || /(^|\/)_/.test(entry)) return {};
    const id =
      textField(document.frontmatter.data, "slug") ?? withoutExtension(entry).split("/").map(githubId).join("/");
    const page = describe(path, document, addressOf(`${collection.prefix}/${id}`), collection.name);
    // With no route of its own, an entry is most likely shown on a page with the others.
    const shown = collection.route !== undefined || collection.sure || page.kind === "post";
    return {
      page: shown
        ? { ...page, unsure: !collection.sure }
        : { ...page, url: addressOf(collection.name), entry: true, unsure: true },
    };
  };
}
