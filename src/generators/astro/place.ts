/** What each file of an Astro site publishes. */

import { parseDate } from "../../markup/dates/index.ts";
import { listField, textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { type Address, type Description, guessAddress } from "../common/any-page.ts";
import { draftState, type Heeds } from "../common/draft-flags.ts";
import { outsideCode } from "../common/heading-text.ts";
import { isPostWord, postFolderOf } from "../common/post-folders.ts";
import { isDynamic, prefixOf } from "../common/route-files.ts";
import { literal } from "../common/script-settings.ts";
import { githubId, numberDuplicates } from "../common/slugs.ts";
import { findDate, titleAndDate } from "../common/title-and-date.ts";
import { addressOnRoute } from "../common/usual-address.ts";
import { below, nameOf, type SitePath, sitePath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { Page, Placement, SiteModel } from "../types.ts";
import type { Collection } from "./collections.ts";
import type { Astro } from "./settings.ts";

export function placerOf(
  { script, src, served, collections, dates, keepsHyphens, routes, starlight }: Astro,
  base: Url,
  heeds: Heeds,
): SiteModel["place"] {
  const inFiles = literal(script, "format") === "file";
  const ending = !inFiles ? "/" : literal(script, "trailingSlash") === "never" ? "" : ".html";
  const addressOf = (stem: string): Url => {
    const bare = stem.replace(/(^|\/)index$/, "");
    return urlOf(base, stem === "404" ? "404.html" : bare && bare + ending);
  };

  function describe(path: SitePath, { frontmatter: { data }, headings }: Document, section: string): Description {
    const date = dates.map((key) => parseDate(textField(data, key) ?? "")).find(Boolean) ?? findDate(data)?.date;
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
      ...titleAndDate(data, date),
      ...draftState(data, path, heeds),
      kind: section && (date || /^(blog|posts?)$/.test(section)) ? "post" : "page",
      section,
      tags: listField(data, "tags"),
      series: listField(data, "series"),
      aliases: [],
      anchors: keepsHyphens ? ids : ids.map((id) => id.replace(/-$/, "")),
    };
  }

  function fileRoute(path: SitePath, inner: string, document: Document | undefined): Placement {
    const stem = withoutExtension(inner);
    if (document) {
      const page = describe(path, document, stem.includes("/") ? (stem.split("/")[0] ?? "") : "");
      return { page: { ...page, url: addressOf(stem), urlFrom: "routes", folder: postFolderOf(path) } };
    }
    const route = routes.find(({ file }) => file === path);
    if (!route) return {};
    if (!isDynamic(route)) return { served: [/\.[jt]s$/.test(inner) ? urlOf(base, stem) : addressOf(stem)] };
    // The first page of a paged list has no number.
    const isPaged = /^[^[]*\[(\.\.\.)?page\]$/.test(route.segments.join("/"));
    return isPaged ? { served: [urlOf(base, prefixOf(route), "")] } : {};
  }

  function entryAddress(
    page: Description,
    data: Data,
    id: string,
    { name, route, sure }: Collection,
  ): Partial<Page> & Address {
    if (starlight && name === "docs" && !route) {
      const isTranslation = starlight.others.includes(id.split("/")[0] ?? "");
      const inMain = isTranslation ? undefined : below(starlight.main, id);
      const copies = inMain === undefined ? undefined : starlight.others.map((code) => addressOf(`${code}/${inMain}`));
      return { url: addressOf(id), urlFrom: "routes", copies };
    }
    if (route && sure) return { url: addressOf(sitePath(prefixOf(route), id)), urlFrom: "routes" };
    if (route) return addressOnRoute(page, data, route, { base, ending, trusted: false });
    // With no route of its own, an entry is most likely shown on a page with the others.
    return page.kind === "post"
      ? guessAddress(page, base, data)
      : { url: addressOf(name), urlFrom: "guess", entry: true };
  }

  return (path, document) => {
    const [copied, inner] = [below(served, path), below(`${src}/pages`, path)];
    if (copied !== undefined) return { served: [urlOf(base, copied)] };
    if (inner !== undefined) return fileRoute(path, inner, document);
    const collection = document && collectionOf(collections, src, path);
    if (!collection) return {};
    const { data } = document.frontmatter;
    const entry = below(collection.folder, path) ?? "";
    if (!(collection.takes?.(entry) ?? !/(^|\/)_/.test(entry))) return {};
    const id = textField(data, "slug") ?? withoutExtension(entry).split("/").map(githubId).join("/");
    const page = { ...describe(path, document, collection.name), folder: collection.folder };
    return { page: { ...page, ...entryAddress(page, data, id, collection) } };
  };
}

/** A folder of posts that no definition that we can read names is taken for a collection too. */
export function collectionOf(collections: Collection[], src: string, path: SitePath): Collection | undefined {
  const declared = collections.find(({ folder }) => below(folder, path) !== undefined);
  const folder = postFolderOf(path);
  if (declared || below(src, path) === undefined || !isPostWord(nameOf(folder))) return declared;
  const namesake = collections.find(({ name }) => isPostWord(name));
  return { name: nameOf(folder), route: namesake?.route, folder, sure: false };
}
