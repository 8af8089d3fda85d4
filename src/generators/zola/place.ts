/** What each file under Zola's `content/` publishes. */

import { parseDate } from "../../markup/dates/index.ts";
import { flagField, isData, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document, Heading } from "../../markup/types.ts";
import { outsideCode } from "../common/heading-text.ts";
import { titleAndDate } from "../common/title-and-date.ts";
import { below, folderOf, nameOf, type SitePath, stemOf, type Url, urlOf } from "../paths.ts";
import type { Listing, Page, Placement, Tree } from "../types.ts";
import { anchorSlug, isGuessed, pathSlug, typeset } from "./slugs.ts";

const DATED = /^(\d{4}-\d\d-\d\d(?:T[\d:.]+(?:Z|[+-]\d\d:\d\d))?)(?:\s?[_-](.+))?/s;

export class Placer {
  readonly #settings: Data;
  readonly #base: Url;
  readonly #slugify: Data;

  constructor(settings: Data, base: Url) {
    this.#settings = settings;
    this.#base = base;
    this.#slugify = tableField(settings, "slugify");
  }

  /** The codes of the languages other than the default one. */
  get languages(): string[] {
    const main = textField(this.#settings, "default_language") ?? "en";
    return Object.keys(tableField(this.#settings, "languages")).filter((code) => code !== main);
  }

  #tables(language: string): Data[] {
    const main = textField(this.#settings, "default_language") ?? "en";
    const own = tableField(this.#settings, "languages", language || main).taxonomies;
    const tables = own ?? (language ? [] : this.#settings.taxonomies);
    return (Array.isArray(tables) ? tables : []).filter(isData);
  }

  get taxonomyNames(): Set<string> {
    const tables = ["", ...this.languages].flatMap((code) => this.#tables(code));
    return new Set(tables.flatMap((table) => textField(table, "name") ?? []));
  }

  /** The taxonomies that get pages, each with the address of its list. */
  taxonomies(language: string): { name: string; url: Url; table: Data }[] {
    return this.#tables(language).flatMap((table) => {
      const name = textField(table, "name") ?? "";
      const url = urlOf(this.#base, language, textField(this.#settings, "taxonomy_root") ?? "", this.#term(name), "");
      return flagField(table, "render") === false ? [] : { name, url, table };
    });
  }

  /** Those of the whole site and of each language. */
  get feeds(): Url[] {
    const main = textField(this.#settings, "default_language") ?? "en";
    return ["", ...this.languages].flatMap((code) => {
      const table = { ...(code ? {} : this.#settings), ...tableField(this.#settings, "languages", code || main) };
      return this.#feeds(urlOf(this.#base, code, ""), table);
    });
  }

  #feeds(list: Url, table: Data): Url[] {
    if (!["generate_feeds", "generate_feed", "feed"].some((key) => flagField(table, key))) return [];
    const names = [table, this.#settings].flatMap((each) => [
      ...listField(each, "feed_filenames"),
      ...listField(each, "feed_filename"),
    ]);
    return (names.length > 0 ? names : ["atom.xml"]).map((name) => urlOf(list, name));
  }

  /** What a section's or taxonomy's options add to a list: its feeds, and the first of its numbered pages. */
  #beside(list: Url, table: Data): Listing[] {
    const isPaged = Number(textField(table, "paginate_by")) > 0;
    const pager = table.paginate_path === "" ? "" : (textField(table, "paginate_path") ?? "page");
    const urls = [...this.#feeds(list, table), ...(isPaged ? [urlOf(list, pager, "1/")] : [])];
    return urls.map((url) => ({ url, kind: "feed", name: "" }));
  }

  #term(name: string): string {
    return pathSlug(name, textField(this.#slugify, "taxonomies"));
  }

  /** Explicit ids are taken first, wherever they stand. */
  #anchors(headings: Heading[]): string[] {
    const taken = new Set(headings.flatMap(({ id }) => id ?? []));
    const counts = new Map<string, number>();
    const smart = flagField(tableField(this.#settings, "markdown"), "smart_punctuation");
    return headings.map((heading) => {
      if (heading.id !== undefined || heading.templated) return heading.id ?? "";
      const base = anchorSlug(
        smart ? outsideCode(heading, typeset) : heading.text,
        textField(this.#slugify, "anchors"),
      );
      let id = base;
      while (taken.has(id)) id = `${base}-${counts.set(base, (counts.get(base) ?? 0) + 1).get(base)}`;
      taken.add(id);
      return id;
    });
  }

  /** A page's assets may lie at any depth below it; a section's only beside it. */
  #asset(path: SitePath, tree: Tree): Placement {
    for (let folder = folderOf(path); folder !== ""; folder = folderOf(folder)) {
      const owners = tree
        .dependencies(folder)
        .filter((index) => folder === folderOf(path) || !nameOf(index).startsWith("_"));
      const served = owners
        .sort()
        .reverse()
        .flatMap((index) => tree.page(index) ?? [])
        .map(({ url }) => urlOf(url, below(folder, path) ?? ""));
      if (served.length > 0) return { served };
    }
    return {};
  }

  place(path: SitePath, document: Document | undefined, tree: Tree): Placement {
    if (!document) return this.#asset(path, tree);
    const { data } = document.frontmatter;
    const language = this.languages.find((code) => stemOf(path).endsWith(`.${code}`)) ?? "";
    const stem = language ? stemOf(stemOf(path)) : stemOf(path);
    const folder = below("content", folderOf(path)) ?? "";
    const isSection = stem === "_index";
    const isBundle = stem === "index" && folder !== "";
    const name = isBundle ? nameOf(folder) : stem;
    const [, day, undated] = DATED.exec(name) ?? [];
    const words = textField(data, "slug") ?? (flagField(this.#slugify, "paths_keep_dates") ? name : (undated ?? name));
    const strategy = textField(this.#slugify, "paths");
    const parent = isBundle ? folderOf(folder) : folder;
    const own = isSection ? undefined : textField(data, "path")?.trim();
    const slug = isSection || (stem === "index" && !isBundle) ? "" : pathSlug(words, strategy);
    const url = own ? urlOf(this.#base, own, "") : urlOf(this.#base, language, parent, slug, "");
    if (flagField(data, "render") === false)
      return isSection
        ? { listings: this.#feeds(url, data).map((feed) => ({ url: feed, kind: "feed", name: "" })) }
        : {};

    let draft = flagField(data, "draft") === true;
    for (let above = folderOf(path); above !== "" && !draft; above = folderOf(above)) {
      draft = flagField(tree.frontmatter(`${above}/_index.md`) ?? {}, "draft") === true;
    }
    const date = parseDate(textField(data, "date") ?? day ?? "");
    const terms = tableField(data, "taxonomies");
    const code = this.languages.length > 0 ? /\.(.*)/.exec(stemOf(path))?.[1] : undefined;
    const known = [...this.languages, textField(this.#settings, "default_language") ?? "en"];
    const unknownCode = code !== undefined && !known.includes(code) ? code : undefined;
    const unsure = !own && (strategy ?? "on") === "on" && isGuessed(words);
    const page: Page = {
      path,
      url,
      ...titleAndDate(data, date),
      draft,
      shown: {},
      failure:
        unknownCode && `Zola takes "${unknownCode}" in this file's name for a language, and the site has none such`,
      kind: isSection ? "section" : parent || date ? "post" : "page",
      section: parent.split("/")[0] ?? "",
      tags: listField(terms, "tags"),
      series: listField(terms, "series"),
      aliases: listField(data, "aliases").map((alias) =>
        urlOf(this.#base, alias.endsWith(".html") ? alias : `${alias}/`),
      ),
      anchors: this.#anchors(document.headings),
      urlFrom: unsure ? "guess" : "settings",
      language,
    };
    const listings = this.taxonomies(language).flatMap((taxonomy) =>
      listField(terms, taxonomy.name).flatMap((term): Listing[] => {
        const kind = taxonomy.name === "tags" ? "tag" : taxonomy.name === "series" ? "series" : "term";
        const list = urlOf(taxonomy.url, this.#term(term), "");
        return [{ url: list, kind, name: term }, ...this.#beside(list, taxonomy.table)];
      }),
    );
    const guessed = [
      ...(unsure ? [url] : []),
      ...listings.filter((each) => isGuessed(each.name)).map((each) => each.url),
    ];
    return {
      page,
      listings: isSection ? this.#beside(url, data) : listings,
      unknown: guessed.length > 0 ? guessed.map((each) => urlOf(folderOf(each.slice(0, -1)), "")) : undefined,
    };
  }
}
