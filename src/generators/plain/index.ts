/** The plain layout, for a home-made generator: a folder for each kind of page, and a pattern for its addresses. */
import { instant, isoDay, parseDate } from "../../markup/dates/index.ts";
import { flagField, listField, textField } from "../../markup/fields.ts";
import { formatOf } from "../../markup/index.ts";
import type { Document } from "../../markup/types.ts";
import { type BlogSettings, SETTINGS_FILE } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { layoutIds } from "../common/layouts.ts";
import { fillPattern, fixedPrefix, needsDate, patternMatcher } from "../common/pattern.ts";
import { below, folderOf, isImage, nameOf, type SitePath, sitePath, stemOf, type Url, urlOf } from "../paths.ts";
import type { Generator, Listing, Page, Placement, SiteFiles, SiteModel } from "../types.ts";
import { anchorsOf, joinWords, mayMakeAnchor } from "./anchors.ts";
import { DATED_NAME, isEntryKind, type Kind, kindAt, kindsOf, readName } from "./kinds.ts";
import { plainPublishing } from "./publishing.ts";

const BUILD_FOLDERS = new Set(["_site", "_build", "build", "dist", "out", "output", "public", "target"]);
const SEPARATOR = /,/;

function isSource(path: string): boolean {
  const format = formatOf(path);
  return format !== undefined && format.name !== "html";
}

function open(files: SiteFiles, settings: BlogSettings): SiteModel {
  const { origin, base } = splitBaseUrl(settings.baseUrl);
  const kinds = kindsOf(settings);
  const tagUrl = settings.tagUrl ?? "/blog/tags/:slug/";
  const served = Object.entries({ static: "/", ...settings.static });
  const used = [...Object.values(kinds).map(({ folder }) => folder), ...served.map(([folder]) => folder)];
  const templates = new Set(Object.values(kinds).map(({ template }) => template));
  const inLayouts = layoutIds(files, ["templates", "layouts"]);

  // A pattern such as /:slug/ fits nearly any address, so it cannot vouch that one does not exist.
  const owned = [
    ...Object.values(kinds).filter((kind) => !isEntryKind(kind)),
    { url: tagUrl },
    { url: "/images/:path" },
  ]
    .filter(({ url }) => fixedPrefix(urlOf(url)) !== "/" || needsDate(url))
    .map(({ url }) => patternMatcher(urlOf(base, url)));

  function pageOf(path: SitePath, document: Document, kind: Kind): Page {
    const { data } = document.frontmatter;
    const name = readName(path);
    const written = parseDate(textField(data, "date") ?? "");
    const date = name.date ?? written;
    const slug = needsDate(kind.file) || needsDate(kind.url) ? name.slug : stemOf(path);
    const values = { slug, date, path: sitePath(folderOf(below(kind.folder, path) ?? ""), slug) };
    const undated = !date && needsDate(kind.url);
    const timed = date && parseDate(`${isoDay(date)} ${textField(data, "time") ?? ""}`);
    const moment = date && written?.hasTime && isoDay(written) === isoDay(date) ? written : (timed ?? date);
    const isPost = kind === kinds.post || kind === kinds.draft;
    return {
      path,
      url: urlOf(base, fillPattern(undated ? kinds.draft.url : kind.url, values)),
      title: textField(data, "title") ?? "",
      date: date && isoDay(date),
      time: moment && instant(moment),
      draft: kind === kinds.draft || flagField(data, "draft") === true,
      kind: isPost ? "post" : kind.name,
      section: isPost ? kinds.post.folder : kind.folder,
      tags: listField(data, "tags", SEPARATOR),
      series: listField(data, "series"),
      aliases: [],
      ...anchorsOf(document, settings.headingIds),
      names: kind.name === "series" ? [`series:${slug}`] : undefined,
      entry: isEntryKind(kind),
      unsure: undated,
    };
  }

  function tagListing(name: string): Listing {
    const slug = joinWords(name, settings.slugSeparator === "-" ? "-" : "_");
    return { url: urlOf(base, fillPattern(tagUrl, { slug })), kind: "tag", name };
  }

  function place(path: SitePath, document: Document | undefined): Placement {
    const kind = kindAt(kinds, path);
    if (kind && document) {
      const page = pageOf(path, document, kind);
      return { page, listings: page.tags.map(tagListing) };
    }
    const folders = kind ? [...served, [kind.folder, fixedPrefix(kind.url)] as const] : served;
    const elsewhere = folders.flatMap(([folder, url]) => {
      const rest = below(folder, path);
      return rest === undefined ? [] : [urlOf(base, url, rest)];
    });
    return { served: [...new Set<Url>([...elsewhere, urlOf(base, path)])] };
  }

  return {
    folders: [""],
    ignores: (path) =>
      (nameOf(path).startsWith(".") && path !== ".well-known") ||
      (BUILD_FOLDERS.has(path) && !used.some((folder) => folder.split("/")[0] === path)),
    dialect: (path) => (isSource(path) && kindAt(kinds, path) && !templates.has(path) ? {} : undefined),
    place,
    governs: () => [],
    origin,
    base,
    linkStyles: [],
    sourceLinks: "maybe",
    makesUrl(url) {
      if (url === base) return "yes";
      return isSource(url) || isImage(url) || owned.some((matcher) => matcher.test(url)) ? "no" : "maybe";
    },
    makesAnchor(id, target) {
      if (inLayouts(id)) return "yes";
      return target ? mayMakeAnchor(id, target.page, target.document) : "maybe";
    },
    keys: { tags: ["tags"], series: ["series"], dates: ["date"], separator: SEPARATOR },
    publishing: plainPublishing(files, settings, kinds),
    unmodelled: [`Pages that the generator makes by itself, such as archives: list them as "generated" in blog.toml.`],
  };
}

export const plain: Generator = {
  name: "plain",
  markers: [[SETTINGS_FILE], ["posts"]],
  postsFolder: "posts",
  detect: (files) =>
    files.exists(SETTINGS_FILE) ||
    files.list("posts", true).some((path) => isSource(path) && DATED_NAME.test(stemOf(path))),
  open,
};
