/** What each file of a Jekyll site publishes. */

import { inZone, localNow, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { flagField, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { titleAndDate } from "../common/title-and-date.ts";
import {
  below,
  decodePercent,
  extensionOf,
  folderOf,
  type SitePath,
  sitePath,
  stemOf,
  type Url,
  urlOf,
  withoutExtension,
} from "../paths.ts";
import type { Listing, Page, Placement, Tree } from "../types.ts";
import { anchorsOf } from "./anchors.ts";
import { asRubyReads } from "./audit.ts";
import { datePlaceholders, fill, prettySlug, slugify } from "./permalinks.ts";
import { defaultsIn, type Jekyll } from "./settings.ts";

const POST = /^(.*?)(?<=^|\/)_(posts|drafts)\/(.+)$/s;
const DATED = /^(\d{4}-\d\d?-\d\d?)-(.*)$/s;
const NO_PAGES = /^(readme|licen[cs]e|copying|code_of_conduct|contributing|(issue|pull_request)_template)$/i;

/** A file in a collection, the posts among them. */
interface Member {
  collection: string;
  /** From the collections' folder, and from the collection's own. */
  relative: string;
  inner: string;
  /** The folders above `_posts`. */
  above: string;
  draft: boolean;
}

function hasIndex(folder: string, tree: Tree): boolean {
  return ["md", "markdown", "html"].some((extension) => tree.has(sitePath(folder, `index.${extension}`)));
}

function words(data: Data, one: string, many: string): string[] {
  const single = listField(data, one);
  return single.length > 0 ? single : listField(data, many, /\s+/);
}

export class Placer {
  readonly #site: Jekyll;
  readonly #base: Url;
  readonly #defaults: (path: string, type: string) => Data;

  constructor(site: Jekyll, base: Url) {
    this.#site = site;
    this.#base = base;
    this.#defaults = defaultsIn(site);
  }

  /** `path` counts from the source folder. */
  memberAt(path: string): Member | undefined {
    const relative = below(this.#site.collectionsFolder, path) ?? "";
    const [, above = "", folder, inner = ""] = POST.exec(relative) ?? [];
    if (folder) return { collection: "posts", relative, inner, above, draft: folder === "drafts" };
    const [, collection = "", rest = ""] = /^_([^/]+)\/(.+)$/s.exec(relative) ?? [];
    return this.#site.collections.has(collection)
      ? { collection, relative, inner: rest, above, draft: false }
      : undefined;
  }

  /** `data` is the frontmatter of a file that we do not parse whole. */
  place(path: SitePath, source: string, document: Document | undefined, tree: Tree, data?: Data): Placement {
    const member = this.memberAt(source);
    if (member && !this.#site.collections.get(member.collection)?.output) return {};
    if (member?.collection === "posts") {
      if (document && (member.draft || DATED.test(stemOf(source)))) return this.#member(path, member, document);
      const isMeant = document?.frontmatter.data.title && !/^\d{2,3}-\d\d?-\d\d?-/.test(stemOf(source));
      return isMeant ? { dropped: "Jekyll passes over a post whose name does not begin like 2024-03-05-" } : {};
    }
    if (document?.frontmatter.syntax)
      return member ? this.#member(path, member, document) : this.#page(path, source, document);
    const file = this.#file(source, member, document, data);
    if (member || document?.format.name !== "markdown") return file;
    // The plugins make a page of it, and leave the file itself in place too.
    const isIndex = /^readme$/i.test(stemOf(source)) && this.#has("readme-index") && !hasIndex(folderOf(path), tree);
    if (!isIndex && (!this.#has("optional-front-matter") || NO_PAGES.test(stemOf(source)))) return file;
    return {
      served: file.served,
      ...this.#page(path, isIndex ? sitePath(folderOf(source), "index.md") : source, document),
    };
  }

  #has(plugin: string): boolean {
    return this.#site.plugins.includes(`jekyll-${plugin}`);
  }

  #file(source: string, member: Member | undefined, document: Document | undefined, data: Data = {}): Placement {
    const extension = extensionOf(source)
      .replace(/^\.s[ac]ss$/, ".css")
      .replace(".coffee", ".js");
    if (member) {
      const template = this.#site.collections.get(member.collection)?.permalink ?? "";
      const values = { collection: member.collection, path: withoutExtension(member.inner), name: stemOf(source) };
      return {
        served: [
          (fill(this.#base, template, { ...values, output_ext: "", title: "" }).replace(/\/$/, "") + extension) as Url,
        ],
      };
    }
    const served = [...new Set([textField(data, "permalink") ?? source, withoutExtension(source) + extension])].map(
      // Jekyll decodes the name of whatever it writes.
      (each) => urlOf(this.#base, decodePercent(each)),
    );
    if (document?.format.name !== "markdown" || this.#site.onGithub !== "maybe") return { served };
    // GitHub Pages makes a page of any Markdown file, and an index of a README.
    const stem = urlOf(this.#base, withoutExtension(source));
    return {
      served,
      unknown: [
        stem,
        ...(/^(readme|index)$/i.test(stemOf(source)) && folderOf(source) ? [urlOf(folderOf(stem), "")] : []),
      ],
    };
  }

  #page(path: SitePath, source: string, document: Document): Placement {
    const data = { ...this.#defaults(source, "pages"), ...document.frontmatter.data };
    const basename = stemOf(source).replace(/\.+$/, "");
    const template =
      textField(data, "permalink") ?? (basename === "index" ? "/:path/" : `/:path/:basename${this.#site.suffix}`);
    const url = fill(this.#base, template, { path: folderOf(source), basename, output_ext: ".html" });
    const page = this.#describe(path, document, data, url, parseDate(textField(data, "date") ?? ""));
    if (this.#has("titles-from-headings")) page.title ||= document.headings[0]?.text.trim() ?? "";
    return { page };
  }

  /** YAML takes a time with seconds and no offset for UTC; Jekyll then shows every time in the site's zone. */
  #dateOf(written: string): WrittenDate | undefined {
    const date = parseDate(written);
    if (!date?.hasTime) return date;
    const offset = date.offset ?? (/^\d{4}-\d\d?-\d\d?[ T]\d\d?:\d\d:\d\d/.test(written) ? 0 : undefined);
    return inZone({ ...date, offset }, this.#site.zone ?? "UTC");
  }

  #member(path: SitePath, { collection, relative, inner, above, draft }: Member, document: Document): Placement {
    const defaults = this.#defaults(relative, collection);
    const data = { ...defaults, ...document.frontmatter.data };
    const stem = stemOf(inner);
    const [, day = "", name = stem] = DATED.exec(stem) ?? [];
    const slug = textField(data, "slug") ?? name.replace(/\.+$/, "");
    const written = textField(data, "date") ?? day;
    const date = this.#dateOf(written) ?? parseDate(day);
    const lists = [
      above.split("/"),
      listField(defaults, "categories", /\s+/),
      listField(data, "categories", /\s+/).map((each) =>
        Array.isArray(data.categories) ? asRubyReads(each, document.frontmatter) : each,
      ),
      listField(data, "category"),
    ];
    const categories = [...new Set(lists.flat().filter(Boolean))];
    const template = textField(data, "permalink") ?? this.#site.collections.get(collection)?.permalink ?? "";
    const urlOn = (when: WrittenDate): Url =>
      fill(this.#base, template, {
        ...(/:(year|month|day|hour|week|[iyw]_|short|long)/.test(template) && datePlaceholders(when)),
        collection,
        path: withoutExtension(above + inner),
        name: slugify(stem),
        title: prettySlug(slug),
        slug: slugify(slug),
        categories: [...new Set(categories.map((each) => each.toLowerCase()))].join("/"),
        slugified_categories: [...new Set(categories.map(slugify))].join("/"),
        output_ext: ".html",
      });
    const url = urlOn(date ?? localNow());
    const page = this.#describe(path, document, data, url, date);
    const isPost = collection === "posts";
    page.title ||= slug
      .split("-")
      .map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase())
      .join(" ");
    const isShown = (key: string): boolean => flagField(this.#site.data, key) === true;
    page.draft = (page.draft && !isShown("unpublished")) || (draft && !isShown("show_drafts"));
    page.shown = { from: isShown("future") ? undefined : page.time };
    if (!page.draft && (draft || flagField(data, "published") === false))
      page.ignoredFlag = { key: "published", why: `the site's settings have ${draft ? "show_drafts" : "unpublished"}` };
    page.kind = isPost ? "post" : collection;
    page.section = collection;
    if (isPost) page.names = [withoutExtension(inner), withoutExtension(above + inner), stem, `${page.date}-${slug}`];
    // With no zone in the settings, that of the machine that builds the site decides the day.
    const asWritten = !this.#site.zone && date?.hasTime ? urlOn(parseDate(written) ?? date) : url;
    const listings = isPost ? [...this.#archives("tag", page.tags), ...this.#archives("category", categories)] : [];
    return { page, listings, unknown: asWritten === url ? undefined : [asWritten] };
  }

  #archives(type: "tag" | "category", names: string[]): Listing[] {
    const settings = tableField(this.#site.data, "jekyll-archives");
    if (!listField(settings, "enabled").some((each) => each === "all" || each.startsWith(type.slice(0, 3)))) return [];
    const template = textField(tableField(settings, "permalinks"), type) ?? `/${type}/:name/`;
    return names.map((name) => ({
      url: fill(this.#base, template, { name: slugify(name) }),
      name,
      kind: type === "tag" ? "tag" : "term",
    }));
  }

  #describe(path: SitePath, document: Document, data: Data, url: Url, date: WrittenDate | undefined): Page {
    return {
      path,
      url,
      urlFrom: "settings",
      ...titleAndDate(data, date, this.#site.zone),
      draft: flagField(data, "published") === false,
      shown: {},
      kind: "page",
      section: "",
      tags: words(data, "tag", "tags"),
      series: listField(data, "series"),
      aliases: listField(data, "redirect_from").map((alias) => urlOf(this.#base, alias)),
      anchors: anchorsOf(document, this.#site.data),
    };
  }
}
