/** The kinds of page in the plain layout, and what a file's name says. */
import { parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { hasTokens, needsDate } from "../common/pattern.ts";
import { homeOf } from "../common/post-conventions.ts";
import { below, type SitePath, withoutExtension } from "../paths.ts";

export interface Kind {
  name: string;
  folder: string;
  url: string;
  file: string;
  template?: string;
  /** `blog.toml` gives its `url`. */
  isGiven?: boolean;
}

export type Kinds = Record<"post" | "draft", Kind> & Record<string, Kind>;

const DEFAULTS = {
  post: { name: "post", folder: "posts", url: "/blog/:year/:month/:day/:slug/", file: ":year-:month-:day-:slug" },
  draft: { name: "draft", folder: "drafts", url: "/drafts/:slug/", file: ":slug" },
  series: { name: "series", folder: "series", url: "/series/:slug/", file: ":slug" },
  page: { name: "page", folder: "standalone", url: "/:slug/", file: ":slug" },
  project: { name: "project", folder: "projects", url: "/projects/", file: ":slug" },
};

export function kindsOf(settings: BlogSettings): Kinds {
  const kinds: Kinds = { ...DEFAULTS };
  for (const [name, given] of Object.entries(settings.kinds)) {
    const folder = given.folder ?? name;
    kinds[name] = {
      name,
      folder,
      url: `/${folder}/:slug/`,
      file: ":slug",
      ...kinds[name],
      ...given,
      isGiven: "url" in given,
    };
  }
  return kinds;
}

/** A kind whose pattern names one address: its files are entries on that page. */
export function isEntryKind(kind: Kind): boolean {
  return !hasTokens(kind.url);
}

/** Whether a date in a file's name is part of its `:slug`. */
export function keepsDates({ file, url }: Kind): boolean {
  return !needsDate(file) && !needsDate(url);
}

/** The kind with the deepest folder that holds `path`. `projects.dj` beside `projects/` is an entry too. */
export function kindAt(kinds: Kind[], path: SitePath): Kind | undefined {
  let found: Kind | undefined;
  for (const kind of kinds) {
    const holds =
      below(kind.folder, path) !== undefined || (withoutExtension(path) === kind.folder && isEntryKind(kind));
    if (holds && (!found || kind.folder.length > found.folder.length)) found = kind;
  }
  return found;
}

export const DATED_NAME = /^(\d{4}-\d\d?-\d\d?)[-_](.+)$/;

export function readName(path: string): { slug: string; date: WrittenDate | undefined } {
  const stem = homeOf(path).name;
  const [, day, slug] = DATED_NAME.exec(stem) ?? [];
  const date = day ? parseDate(day) : undefined;
  return { slug: date && slug ? slug : stem, date };
}
