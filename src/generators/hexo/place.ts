/** What each file under Hexo's source folder publishes. */

import { cryptoLibrary } from "../../base/libraries.ts";
import { literally } from "../../base/literally.ts";
import { padded } from "../../markup/dates/calendar.ts";
import { instant, inZone, localNow, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { flagField, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { fixedPrefix } from "../common/pattern.ts";
import { titleAndDate } from "../common/title-and-date.ts";
import { below, folderOf, nameOf, type SitePath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { Listing, Page, Placement, Tree } from "../types.ts";
import { markedIds, slugize } from "./slugs.ts";

const POST = /^_(posts|drafts)\/(.+)$/s;

export function fillTokens(pattern: string, date: WrittenDate, value: (name: string) => string | undefined): string {
  const parts: Record<string, string | number> = {
    ...{ year: date.year, month: padded(date.month), day: padded(date.day), i_month: date.month, i_day: date.day },
    ...{ hour: padded(date.hour), minute: padded(date.minute), second: padded(date.second) },
  };
  return pattern.replace(/:(\w*[^_\W])/g, (_token, name: string) =>
    String(Object.hasOwn(parts, name) ? parts[name] : value(name)),
  );
}

export class Placer {
  readonly #settings: Data;
  readonly #base: Url;
  readonly #posts: SitePath;
  readonly #setting: (key: string, fallback: string) => string;
  /** Reads the slug and the date out of a post's path. */
  readonly #name: RegExp;

  constructor(settings: Data, base: Url, posts: SitePath) {
    this.#posts = posts;
    this.#settings = settings;
    this.#base = base;
    this.#setting = (key, fallback) => textField(settings, key) ?? fallback;
    const seen = new Set<string>();
    const source = literally(withoutExtension(this.#setting("new_post_name", ":title.md"))).replace(
      /:(\w*[^_\W])/g,
      (_token, name: string) => {
        const shape = name === "year" ? "\\d{4}" : /month|day/.test(name) ? "\\d\\d?" : ".+?";
        return /^\d/.test(name) || seen.size === seen.add(name).size
          ? shape
          : `(?<${name.replace(/^i_/, "")}>${shape})`;
      },
    );
    this.#name = new RegExp(`^${source}$`, "s");
  }

  /** `source` counts from the source folder. */
  place(path: SitePath, source: string, document: Document | undefined, tree: Tree): Placement {
    const [, folder, inner = ""] = POST.exec(source) ?? [];
    if (folder && document) return this.#post(path, inner, document, folder === "drafts");
    if (folder) return this.#asset(path, tree);
    if (!document)
      return {
        served: [
          urlOf(this.#base, source.replace(/\.(styl|s[ac]ss|less)$/, ".css").replace(/\.(ejs|njk|pug)$/, ".html")),
        ],
      };
    const { data } = document.frontmatter;
    const own = textField(data, "permalink");
    const file = own === undefined ? `${withoutExtension(source)}.html` : /\/$|\.\w+$/.test(own) ? own : `${own}.html`;
    const url = urlOf(this.#base, file).replace(/\/index\.html$/, "/") as Url;
    return { page: this.#describe(path, document, url, parseDate(textField(data, "date") ?? "")) };
  }

  /** An asset lies in the folder that is named like its post. */
  #asset(path: SitePath, tree: Tree): Placement {
    for (
      let folder = folderOf(path);
      folder !== "" && flagField(this.#settings, "post_asset_folder");
      folder = folderOf(folder)
    ) {
      const page = tree.page(`${folder}.md`);
      if (page)
        return {
          served: [urlOf(page.url.replace(/\.html?$/, ""), below(folder, path) ?? "")],
          guessed: page.urlFrom === "guess",
        };
    }
    return {};
  }

  #listing(folder: string, names: string[], map: string, kind: Listing["kind"]): Listing {
    const slugs = names.map((name) =>
      slugize(textField(tableField(this.#settings, map), name) ?? name, this.#setting("filename_case", "0")),
    );
    return { url: urlOf(this.#base, folder, ...slugs, ""), kind, name: names.at(-1) ?? "" };
  }

  #post(path: SitePath, inner: string, document: Document, draft: boolean): Placement {
    const { data } = document.frontmatter;
    const named = this.#name.exec(withoutExtension(inner))?.groups;
    const slug = named ? (named.title ?? slugize(withoutExtension(inner))) : slugize(withoutExtension(inner));
    const zone = textField(this.#settings, "timezone");
    const written = parseDate(textField(data, "date") ?? `${named?.year}-${named?.month}-${named?.day}`);
    const date = written?.offset === undefined ? written : inZone(written, zone ?? "UTC");

    // A flat list of categories is one line of descent; a list of lists is several.
    const given = data.categories ?? data.category;
    const lines =
      Array.isArray(given) && given.some(Array.isArray)
        ? given.map((line) => listField({ line }, "line"))
        : [listField({ given: given ?? null }, "given")];
    const folder = this.#setting("category_dir", "categories");
    const categories = lines.flatMap((line) =>
      line.map((_name, at) => this.#listing(folder, line.slice(0, at + 1), "category_map", "term")),
    );

    const when = date ?? localNow();
    const seconds = String(instant(when, zone) / 1000);
    const values: Record<string, () => string | undefined> = {
      title: () => slug,
      name: () => nameOf(slug),
      post_title: () => slugize(textField(data, "title") ?? "", "1"),
      timestamp: () => seconds,
      hash: () =>
        cryptoLibrary()
          .createHash("sha1")
          .update(slug + seconds)
          .digest("hex")
          .slice(0, 12),
      category: () =>
        categories.at(-1)?.url.slice(urlOf(this.#base, folder, "").length, -1) ??
        this.#setting("default_category", "uncategorized"),
    };
    const pattern = this.#setting("permalink", ":year/:month/:day/:title/");
    const own = textField(data, "permalink");
    let isFilled = true;
    const tokenValue = (name: string): string => {
      const value =
        values[name]?.() ?? textField({ ...tableField(this.#settings, "permalink_defaults"), ...named, ...data }, name);
      isFilled &&= value !== undefined;
      return value ?? slug;
    };
    const made = own ?? fillTokens(pattern, when, tokenValue);
    const closed = flagField(this.#settings, "post_asset_folder") && !/\/$|\.html$/.test(made) ? `${made}/` : made;
    const page = this.#describe(path, document, urlOf(this.#base, closed), date);
    // Without a date Hexo takes the file's, and a token with no value is a plugin's to fill.
    const isKnown =
      own !== undefined || (isFilled && (date !== undefined || !/:(year|month|day|hash|timestamp)/.test(pattern)));
    // With a zone in the settings, the day is still that of the machine that builds the site: the writer's, or UTC.
    const inUtc = zone && date ? inZone(inZone(date, zone), "UTC") : when;
    const isSettled = isKnown && (own !== undefined || fillTokens(pattern, inUtc, tokenValue) === made);
    const isHeld = draft || flagField(data, "published") === false;
    const rendersDrafts = flagField(this.#settings, "render_drafts");
    Object.assign(page, {
      kind: "post",
      section: "posts",
      draft: isHeld && !rendersDrafts,
      ignoredFlag:
        isHeld && rendersDrafts ? { key: "published", why: "the site's settings have render_drafts" } : undefined,
      shown: { from: flagField(this.#settings, "future") === false ? page.time : undefined },
      urlFrom: isSettled ? "settings" : "guess",
      folder: draft ? undefined : this.#posts,
      somewhereBelow:
        isKnown || draft || /:(title|name)\b/.test(pattern) ? undefined : urlOf(this.#base, fixedPrefix(`/${pattern}`)),
    });
    page.names = [slug, `title:${page.title}`];
    const tags = page.tags.map((tag) => this.#listing(this.#setting("tag_dir", "tags"), [tag], "tag_map", "tag"));
    const archives = [[], [when.year], [when.year, padded(when.month)]].map(
      (parts): Listing => ({
        url: urlOf(this.#base, this.#setting("archive_dir", "archives"), parts.join("/"), ""),
        kind: "archive",
        name: parts.join("-") || "Archives",
      }),
    );
    return { page, listings: [...tags, ...categories, ...(date ? archives : archives.slice(0, 1))] };
  }

  #describe(path: SitePath, document: Document, url: Url, date: WrittenDate | undefined): Page {
    const { data } = document.frontmatter;
    const marked = tableField(this.#settings, "marked");
    const automatic = document.format.name === "markdown" && flagField(marked, "headerIds") !== false;
    const { headings } = document;
    return {
      path,
      url,
      urlFrom: "settings",
      ...titleAndDate(data, date, textField(this.#settings, "timezone")),
      draft: false,
      shown: {},
      kind: "page",
      section: "",
      tags: listField(data, data.tags === undefined ? "tag" : "tags"),
      series: listField(data, "series"),
      aliases: listField(data, data.alias ? "alias" : "aliases").map((alias) => urlOf(this.#base, alias)),
      anchors: automatic
        ? markedIds(headings, textField(marked, "modifyAnchors"), flagField(marked, "smartypants") !== false)
        : headings.map(({ id }) => id ?? ""),
    };
  }
}
