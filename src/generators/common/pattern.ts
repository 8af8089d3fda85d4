/** Patterns of addresses and file names, such as `/blog/:year/:month/:day/:slug/`. docs/settings.md lists the tokens. */
import { distance } from "fastest-levenshtein";
import { literally } from "../../base/literally.ts";
import { memoize } from "../../base/memoize.ts";
import { calendarOf, padded } from "../../markup/dates/calendar.ts";
import { parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { fieldAt, listField } from "../../markup/fields.ts";
import { sitePath } from "../paths.ts";
import type { Parts } from "./parts.ts";
import { DATE_PREFIX } from "./post-conventions.ts";
import { asciiSlug, githubId, hyphenated, slugFromTitle } from "./slugs.ts";

/** All of these make the same of plain words, and most names and titles then need no library and no Unicode table. */
function hyphenating(slugify: (text: string) => string): (text: string) => string {
  return (text) => (/^[a-z\d]+(?:[ -][a-z\d]+)*$/i.test(text) ? hyphenated(text.toLowerCase()) : slugify(text));
}

/** These spell each part of a path by itself. */
const SPELLINGS: Record<string, (text: string) => string> = {
  lower: (text) => text.toLowerCase(),
  slug: hyphenating((text) => slugFromTitle(text, "-")),
  snake: (text) => slugFromTitle(text.replaceAll("-", " "), "_"),
  github: hyphenating(githubId),
  ascii: (text) =>
    /[^ -~]|['&\\]/.test(text) ? asciiSlug(text) : (text.toLowerCase().match(/[a-z\d]+/g) ?? []).join("-"),
  dashes: hyphenating((text) => (text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).join("-")),
  undated: (text) => text.replace(DATE_PREFIX, "").replace(/^[-_]+|^\d+[-_.](?=\D)/, ""),
  short: (text) => text.replace(/^0+(?=\d)/, ""),
};
/** These choose the date that a token takes its part from. */
const DATE_SOURCES = ["utc", "name"];

const FILTERS = [...Object.keys(SPELLINGS), ...DATE_SOURCES].join("|");
const TOKEN = new RegExp(String.raw`:(?:([a-z]+)|\{([^{}/]+)\})((?:\|(?:${FILTERS}))*)`, "g");

/** With `usually`, the text is words and no path, and that filter stands in for want of any other. */
type Convert = (text: string, usually?: string) => string;
type Reading = (parts: Parts, convert: Convert, filters: string[]) => string | undefined;

const DATE_PARTS: Record<string, (date: WrittenDate) => string> = {
  year: ({ year }) => padded(year),
  month: ({ month }) => padded(month),
  mon: (date) => calendarOf(date).monthName.slice(0, 3),
  day: ({ day }) => padded(day),
};

const PARTS: Record<string, Reading> = {
  slug: ({ slug }, convert) => convert(slug),
  path: ({ folders = "", slug }, convert) => convert(sitePath(folders, slug)),
  name: ({ name, slug }, convert) => convert(name ?? slug),
  folders: ({ folders = "", undatedFolders = folders }, convert, filters) =>
    convert(
      (filters.includes("undated") ? undatedFolders : folders).replace(/(?<=^|\/)(?:_[^/]*|\([^/]*\))(?:\/|$)/g, ""),
    ),
  title: ({ title }, convert) => (title ? convert(title, "slug") : undefined),
  slugortitle: (parts, convert) => parts.ownSlug ?? PARTS.title?.(parts, convert, []),
  slugorpath: ({ ownSlug, folders = "", name = "" }, convert) => ownSlug ?? convert(sitePath(folders, name)),
};

/** Of a list, the first item. A dotted key reaches into tables. */
export function fieldValue({ fields = {} }: Parts, key: string): string | undefined {
  const [value] = listField({ value: fieldAt(fields, key) ?? null }, "value");
  return value?.replace(/^\/|\/$/g, "");
}

function dateOf(parts: Parts, filters: string[]): WrittenDate | undefined {
  if (filters.includes("name")) return parts.nameDate?.();
  const isMoved = filters.includes("utc") && parts.time !== undefined;
  return isMoved ? parseDate(new Date(parts.time ?? 0).toISOString()) : parts.date?.();
}

function readerOf(name: string | undefined, key: string, filters: string[]): (parts: Parts) => string | undefined {
  const spellings = filters.filter((filter) => !DATE_SOURCES.includes(filter));
  const convert: Convert = (text, usually) =>
    (spellings.length === 0 && usually ? [usually] : spellings).reduce(
      (spelled, filter) => spelled.replace(usually ? /.+/s : /[^/]+/g, (part) => SPELLINGS[filter]?.(part) ?? part),
      text,
    );
  if (name && Object.hasOwn(PARTS, name)) return (parts) => PARTS[name]?.(parts, convert, filters);
  const ofDate = name && Object.hasOwn(DATE_PARTS, name) ? DATE_PARTS[name] : undefined;
  return (parts) => {
    const date = ofDate && dateOf(parts, filters);
    const value = ofDate ? date && ofDate(date) : fieldValue(parts, key);
    return value ? convert(value) : undefined;
  };
}

const compile = memoize((pattern) => {
  const pieces: (string | { name: string | undefined; read(parts: Parts): string | undefined })[] = [];
  let at = 0;
  for (const match of pattern.matchAll(TOKEN)) {
    const [token, name, key = name ?? "", filters = ""] = match;
    pieces.push(pattern.slice(at, match.index), { name, read: readerOf(name, key, filters.split("|").slice(1)) });
    at = match.index + token.length;
  }
  return [...pieces, pattern.slice(at)];
});

function isBuiltIn(name: string): boolean {
  return Object.hasOwn(PARTS, name) || Object.hasOwn(DATE_PARTS, name);
}

function isSlipFor(name: string, known: string): boolean {
  return distance(name, known) === 1 || [...name].sort().join("") === [...known].sort().join("");
}

function looksLikeSlip(name: string): boolean {
  return !isBuiltIn(name) && [...Object.keys(PARTS), ...Object.keys(DATE_PARTS)].some((each) => isSlipFor(name, each));
}

/** The token that names this frontmatter field. */
export const fieldToken = memoize((key) =>
  /^[a-z]+$/.test(key) && !isBuiltIn(key) && !looksLikeSlip(key) ? `:${key}` : `:{${key}}`,
);

/** What is wrong with a pattern, to follow its key in a sentence. */
export function patternProblem(pattern: string): string | undefined {
  const slip = [...pattern.matchAll(TOKEN)].find(([, name]) => name && looksLikeSlip(name))?.[1];
  if (slip) return `has the unknown token :${slip}; for a frontmatter field of that name, write :{${slip}}`;
  const filter = /\|\w*/.exec(pattern.replace(TOKEN, ""))?.[0];
  return filter && `has the unknown filter ${filter}`;
}

export function needsDate(pattern: string): boolean {
  return /:(year|mon|day)/.test(pattern);
}

export function hasTokens(pattern: string): boolean {
  return pattern.search(TOKEN) >= 0;
}

/** Undefined if the page lacks a part that the pattern names. */
export function tryPattern(pattern: string, parts: Parts): string | undefined {
  let filled = "";
  for (const piece of compile(pattern)) {
    const value = typeof piece === "string" ? piece : piece.read(parts);
    if (value === undefined) return undefined;
    filled += value;
  }
  return filled;
}

/** A missing part of a date is left out, and the slug stands in for any other. */
export function fillPattern(pattern: string, parts: Parts): string {
  const standIn = (name = ""): string => (Object.hasOwn(DATE_PARTS, name) ? "" : parts.slug);
  return compile(pattern)
    .map((piece) => (typeof piece === "string" ? piece : (piece.read(parts) ?? standIn(piece.name))))
    .join("");
}

/** The folders that every address of this pattern begins with. */
export function fixedPrefix(pattern: string): string {
  const token = pattern.search(TOKEN);
  return pattern.slice(0, pattern.lastIndexOf("/", token < 0 ? pattern.length : token) + 1);
}

function shapeOf(name = ""): string {
  if (name === "year") return "\\d{4}";
  if (name === "month" || name === "day") return "\\d\\d?";
  return /path|folders/.test(name) ? ".+" : "[^/]+";
}

/** Matches the addresses that this pattern can give, and those below them. */
export function patternMatcher(pattern: string): RegExp {
  const pieces = compile(pattern.replace(/\/$/, "").replace(/:folders[|\w]*\/:\w+/, ":path"));
  const source = pieces.map((piece) => (typeof piece === "string" ? literally(piece) : shapeOf(piece.name)));
  return new RegExp(`^${source.join("")}(/|$)`);
}
