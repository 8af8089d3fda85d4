/** What each content file publishes. */
import { posix } from "node:path";
import { instant, isoDay } from "../../markup/dates/index.ts";
import { flagField, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { below, extensionOf, folderOf, nameOf, type Url, urlOf } from "../paths.ts";
import type { Listing, Page, Placement, Tree } from "../types.ts";
import { type Addressee, addressOf, dependsOnDate, isUgly, resourceFolder, subjectOf } from "./address.ts";
import { ancestryOf, type Level, levelsOf } from "./ancestry.ts";
import { anchorsOf } from "./anchors.ts";
import { type Content, type ContentFile, logicalPath, normalized } from "./content.ts";
import { datingOf, isRendered, sourcesOf, withCascade } from "./frontmatter.ts";
import { type Language, makesKind } from "./languages.ts";
import { namesOf } from "./refs.ts";
import { visibilityOf } from "./visibility.ts";

export class Placer {
  readonly #content: Content;
  readonly #multihost: boolean;
  /** Terms and sections that have no file of their own, by language and path. */
  readonly #listings = new Map<string, Listing>();

  constructor(content: Content, multihost: boolean) {
    this.#content = content;
    this.#multihost = multihost;
  }

  place(file: ContentFile, document: Document | undefined, tree: Tree): Placement {
    if (file.language.disabled && (file.suffixed || file.type !== "resource")) return {};
    const levels = levelsOf(this.#content, file.folder, tree);
    const bundle = levels.find(({ indexes }) => indexes.some(({ type }) => type === "leaf"));
    if (file.type === "resource") return { served: this.#served(file, bundle, levels, tree) };
    const standing = file.type === "single" ? undefined : (bundle ?? levels.at(-1));
    const index = standing?.indexes.find(({ language }) => language === file.language);
    if ((bundle || index) && index?.path !== file.path) return {};

    const { addressee, data, unsure } = this.#describe(file, document?.frontmatter.data ?? {}, levels, tree);
    const { language, kind, date } = addressee;
    if (!isRendered(data) || !makesKind(language, kind)) return {};
    const url = addressOf(addressee);
    const listings = this.#listingsOf(addressee, data, tree);
    if (!document) return { served: [url], listings };
    const section = addressee.sections[0]?.name ?? "";
    const time = date && instant(date, textField(language.settings, "timezone"));
    const page: Page = {
      path: file.path,
      url,
      title: addressee.title,
      date: date && isoDay(date),
      time,
      ...visibilityOf(data, addressee.basename, language.settings, time),
      kind: kind !== "page" ? "section" : section ? "post" : "page",
      section,
      tags: termsOf(data, "tags"),
      series: termsOf(data, "series"),
      aliases: (flagField(language.settings, "disablealiases") ? [] : listField(data, "aliases", /\s+/)).map((alias) =>
        aliasUrl(alias, url, addressee),
      ),
      anchors: anchorsOf(document, language.settings),
      names: namesOf(file),
      urlFrom: unsure && dependsOnDate(addressee) ? "guess" : "settings",
      ownHost: this.#multihost,
      language: language.code,
    };
    // Older releases of Hugo pay no heed to a section's slug.
    const former = kind !== "page" && addressee.slug ? addressOf({ ...addressee, folderSlugs: [] }) : url;
    return { page, listings, unknown: former === url ? undefined : [former] };
  }

  #describe(
    file: ContentFile,
    own: Data,
    levels: Level[],
    tree: Tree,
  ): { addressee: Addressee; data: Data; unsure?: boolean } {
    const { language, type } = file;
    const path = logicalPath(file);
    const { cascades, sections, folderSlugs, sectionPath } = ancestryOf(file, own, levels, tree);
    const isTaxonomy = language.taxonomies.includes(normalized(levels[1]?.folder ?? ""));
    const branchKind = path === "" ? "home" : !isTaxonomy ? "section" : levels.length === 2 ? "taxonomy" : "term";
    const kind = type === "branch" ? branchKind : "page";
    const data = cascades.length > 0 ? withCascade(own, cascades, subjectOf({ kind, path, language })) : own;
    const basename = nameOf(path);
    const { date, slug, unsure } = datingOf(data, basename, sourcesOf(language.settings).date);
    const addressee: Addressee = {
      kind,
      path,
      language,
      date,
      title: textField(data, "title") ?? "",
      slug: textField(data, "slug")?.replace(/^-+|(?<!-)-+$/g, "") || slug || undefined,
      url: textField(data, "url"),
      filename: type === "branch" ? "" : basename,
      basename,
      sections,
      folderSlugs,
      sectionPath,
    };
    return { addressee, data, unsure };
  }

  /** The address of an index file, even if it is headless or in a format that we do not read. */
  #addressOfFile(file: ContentFile, tree: Tree): Url {
    return addressOf(
      this.#describe(file, tree.frontmatter(file.path) ?? {}, levelsOf(this.#content, file.folder, tree), tree)
        .addressee,
    );
  }

  /** A file belongs to its bundle, or else to the page named like its folder, or else to the nearest section. */
  #served(file: ContentFile, bundle: Level | undefined, levels: Level[], tree: Tree): Url[] {
    const namesakes = [".md", ".org"].flatMap((extension) => {
      const page = bundle ? undefined : tree.page(folderOf(file.path) + extension);
      return page ? urlOf(resourceFolder(page.url), nameOf(file.path)) : [];
    });
    const owner = bundle ?? levels.findLast(({ indexes }, depth) => depth <= 1 || indexes.length > 0);
    if (!owner) return namesakes;
    const own = owner.indexes.filter(({ language }) => language === file.language);
    const shared = file.suffixed ? own : [...own, ...owner.indexes];
    const folders = shared.map((index) => this.#addressOfFile(index, tree));
    if (own.length === 0 && !bundle)
      folders.unshift(this.#listing(owner.folder ? "section" : "home", owner.folder, file.language).url);
    const rest = below(owner.folder, file.mounted) ?? "";
    const names = file.suffixed ? [rest, posix.join(folderOf(rest), file.name + extensionOf(rest))] : [rest];
    return [
      ...new Set([
        ...namesakes,
        ...folders.flatMap((folder) => names.map((name) => urlOf(resourceFolder(folder), name))),
      ]),
    ];
  }

  #listingsOf({ language, sections, kind }: Addressee, data: Data, tree: Tree): Listing[] {
    const listings: Listing[] = [];
    const section = sections[0]?.name;
    if (section && kind !== "taxonomy" && makesKind(language, "section")) {
      const listing = tree.remember(kind, `${language.code} ${section}`, () => {
        const index = this.#indexOf(section, language, tree);
        const own = this.#listing("section", section, language);
        if (!index) return own;
        return kind === "page" && tree.page(index.path) && { ...own, url: this.#addressOfFile(index, tree) };
      });
      if (listing) listings.push(listing);
    }
    for (const plural of makesKind(language, "term") ? language.taxonomies : []) {
      for (const term of termsOf(data, plural)) {
        listings.push(
          tree.remember(`${language.code}/${plural}`, term, () => this.#term(plural, term, language, tree)),
        );
      }
    }
    return listings;
  }

  #indexOf(folder: string, language: Language, tree: Tree): ContentFile | undefined {
    return this.#content.indexes(tree, folder).find((index) => index.language === language);
  }

  #term(plural: string, term: string, language: Language, tree: Tree): Listing {
    const indexOf = (folder: string): ContentFile | undefined => this.#indexOf(folder, language, tree);
    const slug = textField(tree.frontmatter(indexOf(plural)?.path ?? "") ?? {}, "slug");
    const listing = this.#listing("term", `${plural}/${term}`, language, slug);
    const index = indexOf(`${plural}/${normalized(term)}`) ?? indexOf(`${plural}/${term}`);
    return index ? { ...listing, url: this.#addressOfFile(index, tree) } : listing;
  }

  #listing(kind: "home" | "section" | "term", path: string, language: Language, topSlug?: string): Listing {
    const key = `${language.code} ${kind} ${topSlug} ${path}`;
    let listing = this.#listings.get(key);
    if (!listing) {
      const [top = "", ...rest] = path.split("/");
      const name = kind === "term" ? rest.join("/") : top;
      const sections = [{ name: normalized(top), slug: top }];
      const tokens = { date: undefined, title: name, slug: undefined, filename: "", basename: nameOf(path) };
      const url = addressOf({
        kind,
        path,
        language,
        ...tokens,
        sections,
        sectionPath: normalized(path),
        folderSlugs: [topSlug],
      });
      const termKind = top === "tags" ? "tag" : top === "series" ? "series" : "term";
      listing = { url, name, kind: kind === "term" ? termKind : "section" };
      this.#listings.set(key, listing);
    }
    return listing;
  }
}

function termsOf(data: Data, plural: string): string[] {
  const terms = listField(data, plural);
  return terms.length > 0 ? terms : listField(tableField(data, "params"), plural);
}

/** An alias without a leading slash lies beside the page. */
function aliasUrl(alias: string, url: Url, { language, path }: Addressee): Url {
  const from = alias.startsWith("/") ? language.root : folderOf(url.replace(/\/$/, ""));
  const ending = /\.html?$/.test(alias) ? "" : isUgly(language, normalized(path)) ? ".html" : "/";
  return urlOf(posix.join(from, alias).replace(/\/$/, "") + ending);
}
