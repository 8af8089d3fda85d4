/** The addresses that a site is seen to have: in its last build, and in its own links. */
import type { Url } from "../../generators/paths.ts";

export interface Evidence {
  from: "build" | "links";
  has(url: Url): boolean;
  /** Of a large build, a sample unless all are asked for. A folder among them need not hold a page. */
  addresses(extent?: "all"): Url[];
  /** Whether what it has there only sends the reader on. */
  isRedirect?(url: Url): boolean;
}

/** What a generator last wrote, or a sitemap. It may be old. */
export interface Build extends Evidence {
  /** The folders and sitemaps that it is read from. */
  places: string[];
  /** The page at an address, if it is there to read. */
  html(url: Url): string | undefined;
}
