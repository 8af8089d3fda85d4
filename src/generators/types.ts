/** A generator's model of one site. Nothing here touches the disk: it is handed what it may read. */
import type { Schema } from "@cfworker/json-schema";
import type { Call } from "../markup/calls.ts";
import type { WrittenDate } from "../markup/dates/index.ts";
import type { Fields } from "../markup/frontmatter/write.ts";
import type { Data, Dialect, Document, FrontmatterSyntax, Link } from "../markup/types.ts";
import type { SitePath, Url } from "./paths.ts";

/** The answer to "does the generator make this?". Only `no` may become an error. */
export type Likelihood = "yes" | "maybe" | "no";

/** Where an address came from, the strongest first. A guess is never the ground for an error, a suggestion or a rewrite. */
export type UrlFrom = "settings" | "build" | "links" | "routes" | "guess";

/** Access to settings and templates. Whatever is asked for is watched, and a change to it opens the model anew. */
export interface SiteFiles {
  /** Decoded text, or undefined if there is no such file. */
  read(path: string): string | undefined;
  exists(path: string): boolean;
  /** The files in a folder, as paths from the root, sorted; with `deep`, those below it too. */
  list(folder: string, deep?: boolean, only?: RegExp): SitePath[];
  /** Whether any file below a folder passes a test. Only the answer is watched, and not what the test reads. */
  holds(folder: string, test: (path: SitePath, read: () => string) => boolean): boolean;
}

/** A source file that is published as a page. */
export interface Page {
  path: SitePath;
  url: Url;
  urlFrom: UrlFrom;
  /** For a guess that need not even have the page's name in it: the real address begins with this. */
  somewhereBelow?: Url;
  /** The folder whose pages follow one rule, which is learned from the site unless `urlFrom` is `settings`. */
  folder?: SitePath;
  /** What the generator's model made of it, where a learned rule has taken the place of that. */
  unlearned?: Pick<Page, "url" | "urlFrom" | "somewhereBelow" | "entry">;
  /** Other addresses that show it, such as those of the languages that lack a translation. */
  copies?: Url[];
  /** Its fields, if it is in a format that we do not parse. */
  fields?: Data;
  /** Empty if the page has none. */
  title: string;
  /** `YYYY-MM-DD`: the day as the generator sees it. */
  date: string | undefined;
  /** The same moment in milliseconds, for ordering and scheduling. */
  time: number | undefined;
  /** The generator leaves it out of a production build, whatever the date. */
  draft: boolean;
  /** A field that looks as if it made the page a draft, and why the generator publishes it all the same. */
  ignoredFlag?: { key: string; why: string };
  /** Why the generator fails on this file. */
  failure?: string;
  /** For a draft in the hideout, the path that it will have. */
  home?: SitePath;
  /** From and until when a build has it, in milliseconds, where the generator's rule is known. */
  shown?: { from?: number; until?: number };
  /** `post`, `page`, `section`, `series`, `project`, or a kind from `blog.toml`. */
  kind: string;
  /** The group of like pages that it belongs to: a section, a collection, a kind's folder. */
  section: string;
  tags: string[];
  series: string[];
  /** Addresses that redirect to it. */
  aliases: Url[];
  /** One id for each of the document's headings; empty where a heading gets none. */
  anchors: string[];
  /** The other ids that the headings may get, where the model cannot tell which of two rules the site follows. */
  otherAnchors?: string[];
  /** What the generator's own link syntax may call it (see `Lookup`). */
  names?: string[];
  /** It is one entry among several on the page at `url`. */
  entry?: boolean;
  /** Its language has a host of its own, where another page may have the same path. */
  ownHost?: boolean;
  language?: string;
}

/** An address with no source file of its own, which exists as long as one page belongs to it. */
export interface Listing {
  url: Url;
  /** A `feed` is anything that a writer is not offered. */
  kind: "tag" | "series" | "term" | "section" | "archive" | "feed";
  /** The term as written, or a title. */
  name: string;
}

/** What one file adds to the published site. */
export interface Placement {
  page?: Page;
  listings?: Listing[];
  /** Where the file is served as it is. */
  served?: Url[];
  /** The first of those is a guess. */
  guessed?: boolean;
  /** Why the generator passes over a file that is meant to be a page. */
  dropped?: string;
  /** It may make pages that we cannot list, at addresses that begin with one of these. */
  unknown?: Url[];
}

/** The other files of the site, for a page whose address depends on them. */
export interface Tree {
  has(path: string): boolean;
  frontmatter(path: string): Data | undefined;
  page(path: string): Page | undefined;
  /** The files directly in this folder that others depend on (see `SiteModel.dependents`). */
  dependencies(folder: string): SitePath[];
  /** Remembers what rests on those files alone, until one of them changes. Each `topic` has its own keys. */
  remember<Result>(topic: unknown, key: string, compute: () => Result): Result;
}

export interface Addresses {
  /** Whether a page, listing or file is published there. */
  has(url: Url): boolean;
  /** How many pages belong to the listing there. */
  size(url: Url): number;
  /** Whether posts whose addresses are known have ones that differ from this only in their numbers and last part. */
  isLikePosts(url: Url): boolean;
  /** The same, for posts at addresses that the generator's settings give too. */
  isLike(kind: "post", url: Url): boolean;
  /** Whether a file that is served anywhere has the name that this ends in, whatever its extension. */
  hasFileNamed(url: Url): boolean;
  /** Whether the site publishes anything in the top folder of this address. */
  usesFolderOf(url: Url): boolean;
}

/** One way to find a link's target: by published address (or a listing's), by source file, or by one of a page's `names`. */
export interface Lookup {
  by: "url" | "listing" | "file" | "name";
  key: string;
  /** It works on the published site only if the generator rewrites links to source files (`sourceLinks`). */
  loose?: boolean;
  /** The generator fails if more than one page has this name. */
  unique?: boolean;
  /** The style that the link is in if this finds its target, where that is not the style that read it. */
  style?: LinkStyle;
}

export type Destination =
  /**
   * The first lookup that finds something wins, though with `unsureTarget` a later one may be right. With none, the
   * link is to its own page. `fragment` is decoded.
   */
  | { kind: "inside"; lookups: Lookup[]; fragment?: string; unsureTarget?: boolean }
  | { kind: "outside"; href: string }
  /** Only running the site's templates would tell. */
  | { kind: "unknown" };

/** Something that can be linked to. A listing has no `path`. */
export interface Linkable {
  url: Url;
  path?: SitePath;
  page?: Page;
}

/** One way of writing an address: `/posts/tea/`, `../tea.md`, `{{< ref "tea" >}}`. */
export interface LinkStyle {
  name: string;
  /** The build fails on a link in this style to a page that it does not have. */
  stopsBuild?: boolean;
  /** Undefined if the link is not in this style. */
  read(link: Pick<Link, "href" | "templated" | "image" | "syntax">, from: Page): Destination | undefined;
  /**
   * A whole target, or undefined if this style cannot name `to`. Given `like`, an existing target in this style, it
   * keeps that one's spelling and query. `fragment` is decoded.
   */
  write(to: Linkable, from: Page, options?: { fragment?: string; like?: string }): string | undefined;
  /**
   * For a style with brackets of its own: if the line up to the cursor ends inside them, what is typed there so far,
   * and what to put in its place.
   */
  typing?(before: string): { typed: string; write(to: Linkable, from: Page): string | undefined } | undefined;
}

export interface DraftRequest {
  title: string;
  /** `post`, `page`, or the name of another kind, section or collection. */
  kind: string;
  /** Whether to make a folder with an index file; by default, as the others are. */
  bundle?: boolean;
  now: WrittenDate;
  /** With the dot. */
  extension: string;
  /** Its siblings, newest first, to take conventions from. */
  posts: Page[];
  /** The fields of the newest of them. */
  sample: Data;
}

/** A new file: the fields that it needs whatever its siblings have, or its whole text from one of the site's templates. */
export type NewFile = { path: SitePath; exposed?: boolean } & ({ fields: Fields } | { text: string });

/** How a page's file has to change. A field set to undefined is removed. */
export interface Transition {
  /** For a bundle, the new path of its index file; the rest of its folder follows. */
  moveTo?: SitePath;
  fields: Fields;
  /** It is meant to be a draft, but nothing is known to keep it out of the build. */
  exposed?: boolean;
}

/** These throw a BlogError that says why, where the site has no way to do what is asked. */
export interface Publishing {
  /** Kinds that the settings declare, beside `post`, `page` and the sections that have pages. */
  kinds?: string[];
  /** The frontmatter syntax for a site with no posts, if not YAML. */
  syntax?: FrontmatterSyntax;
  /** Nothing is known to hold back a post whose day has not yet begun in UTC, so it gets the writer's own. */
  keepsLocalDay?: boolean;
  draft(request: DraftRequest): NewFile;
  promote(page: Page, document: Document, when: WrittenDate, posts: Page[]): Transition;
  demote(page: Page, document: Document): Transition;
  /** The folder that belongs to this page alone and moves with it, if it is a bundle. */
  bundle(page: Page): SitePath | undefined;
  /** Where pictures go on a site that has none yet. */
  imageFolder(): SitePath;
}

/** The frontmatter keys that mean something to the generator. */
export interface Keys {
  tags: string[];
  series: string[];
  /** The other taxonomies by name, each with the keys that hold its terms; by default, the categories. */
  taxonomies?: Record<string, string[]>;
  dates: string[];
  /** Where the generator looks for the date of the last change. */
  modified?: string;
  /** What separates tags that are given as one string. */
  separator?: RegExp;
  /** These set the last part of the address, the whole of it, and the addresses that redirect to it. */
  slug?: string;
  /** As `slug`, but it is not known to be heeded, so it is only changed where a page has it. */
  ownSlug?: string;
  url?: string;
  aliases?: string;
  /** Another key for the same, of which a page can have only one. */
  otherAliases?: string;
  /** What the site still lacks for `aliases` to work. */
  aliasesNeed?: string;
}

/** A template puts a slot's value into `href` or `src` as it is, or uses it to find a file or page in a way of its own. */
export type SlotUse = "address" | "reference";

/** What a page's frontmatter has to be. */
export interface FieldSchema {
  rules: Schema;
  /** The file that says so. */
  source: string;
  /** The generator checks it, and tells a date from a text: see `DATE` in astro/zod.ts. */
  stopsBuild: boolean;
}

/** One site, as its generator sees it. */
export interface SiteModel {
  /** The folders to index; `""` is the whole site. */
  folders: string[];
  /** Whether to leave out this file or folder, and all below it. `.git` and `node_modules` are always left out. */
  ignores(path: SitePath): boolean;
  /** How to parse this file; undefined if it is not a source. */
  dialect(path: SitePath): Dialect | undefined;
  /** `document` is undefined for a file that is not a source. */
  place(path: SitePath, document: Document | undefined, tree: Tree): Placement;
  /**
   * The folders whose files must be placed again when this file comes, goes or changes its frontmatter.
   * A folder that is named like the file always is.
   */
  dependents(path: SitePath): string[];

  /** The site's own `https://host`, if known, and its base path, which begins and ends with `/`. */
  origin: string | undefined;
  base: Url;
  /** The generator's own link syntaxes, tried before the common ones. */
  linkStyles: LinkStyle[];
  /** Finds a page by its path among the content, as a template may with an argument. */
  contentStyle?: LinkStyle;
  /** The shortcodes and includes that its templates define. */
  calls?(): Call[];
  slotUse?(slot: string): SlotUse | undefined;
  /** Whether a theme or hook looks for the pictures in the text elsewhere than a browser would. */
  rewritesImages?: Likelihood;
  /** Whether it may even find them by the paths of their source files. */
  findsImageFiles?: boolean;
  /** Its templates find a page's own files in any letter case. */
  caselessFiles?: boolean;
  /** The generator compares a fragment as it is written, without decoding it. */
  literalFragments?: boolean;
  /** The files that hold menus or name pictures: settings, and data. */
  settingsFiles?(): SitePath[];
  /** Those of its own that hold redirect rules. */
  ruleFiles?: SitePath[];
  /** Whether a relative link to a source file is rewritten to that file's address. */
  sourceLinks: Likelihood;
  /** The folders that a build may have been written to. */
  output: string[];
  /** Whether a route with parameters could answer this address, where the site has no other way to place a page. */
  hasRoute?(url: Url): boolean;
  /** For an address that nothing in the index has. */
  makesUrl(url: Url, addresses: Addresses): Likelihood;
  /** For an id that is not in the page's source. `target` is undefined on a listing. `inText`: no layout counts. */
  makesAnchor(id: string, target: { page: Page; document: Document } | undefined, inText?: boolean): Likelihood;
  /** Whether the build fails unless the text of this link's target has its fragment. */
  checksAnchor?(link: Link): boolean;

  /** The kind in `blog.toml` whose `url` can hold a learned pattern for this folder, where the model reads kinds itself. */
  kindAt?(folder: SitePath): string | undefined;
  /** What makes the site, if the generator's name does not say. */
  label?: string;
  /** The `language` of the pages in the main one. */
  language?: string;
  /** The build never reads `drafts/` at the site's root: see common/hideout.ts. */
  hideout?: boolean;
  /** The generator fails on most keys that have an empty text. */
  refusesBlanks?: boolean;
  schemaAt?(path: SitePath): FieldSchema | undefined;
  keys: Keys;
  publishing: Publishing;
  /** What the model cannot know about this site, a sentence each, for `:checkhealth`. */
  unmodelled: string[];
}
