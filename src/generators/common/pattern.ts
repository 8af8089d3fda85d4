/** The address and file name patterns of `blog.toml`, such as `/blog/:year/:month/:day/:slug/`. */
import { literally } from "../../base/literally.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";

const TOKEN = /:([a-z]+)/g;

/** Each token, and what it can stand for. */
const SHAPES: Record<string, string> = {
  year: "\\d{4}",
  month: "\\d\\d",
  day: "\\d\\d",
  slug: "[^/]+",
  path: ".+",
};

export interface PatternValues {
  slug: string;
  /** The slug, after the folders between it and its kind's folder. */
  path?: string;
  date?: WrittenDate;
}

export function unknownToken(pattern: string): string | undefined {
  return [...pattern.matchAll(TOKEN)].find((match) => !Object.hasOwn(SHAPES, match[1] ?? ""))?.[0];
}

export function needsDate(pattern: string): boolean {
  return /:(year|month|day)/.test(pattern);
}

export function hasTokens(pattern: string): boolean {
  return pattern.search(TOKEN) >= 0;
}

export function fillPattern(pattern: string, { slug, path = slug, date }: PatternValues): string {
  return pattern.replace(TOKEN, (_token, name: string) => {
    if (name === "year" || name === "month" || name === "day") return date ? `${date[name]}`.padStart(2, "0") : "";
    return name === "path" ? path : slug;
  });
}

/** The folders that every address of this pattern begins with. */
export function fixedPrefix(pattern: string): string {
  const token = pattern.search(TOKEN);
  return pattern.slice(0, pattern.lastIndexOf("/", token < 0 ? pattern.length : token) + 1);
}

/** Matches the addresses that this pattern can give, and those below them. */
export function patternMatcher(pattern: string): RegExp {
  const literal = literally(pattern.replace(/\/$/, ""));
  return new RegExp(`^${literal.replace(TOKEN, (token, name: string) => SHAPES[name] ?? token)}(/|$)`);
}
