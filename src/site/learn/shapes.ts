/** The patterns that would give a page one address. A pattern is a shape, with a hole, and a namer that fills it. */
import type { Parts } from "../../generators/common/parts.ts";
import { fieldToken, fieldValue, needsDate, tryPattern } from "../../generators/common/pattern.ts";
import { isData } from "../../markup/fields.ts";

import { nameKey } from "../address-keys.ts";

export const HOLE = "\0";

/** The usual ways to name a post, the simplest first. */
export const NAMERS = [
  ...[
    ":slug",
    ":path",
    ":name",
    ":name|undated",
    ":folders/:name",
    ":folders/:slug",
    ":slugorpath",
    ":slugorpath|github",
  ],
  ...[":slug|lower", ":slug|github", ":slug|slug", ":path|lower", ":path|github", ":path|slug", ":name|lower"],
  ...[":folders/:name|undated", ":folders", ":folders|undated"],
  ...["", "|github", "|ascii", "|dashes", "|snake"].flatMap((filter) => [`:slugortitle${filter}`, `:title${filter}`]),
];

const DATES = [
  ...["/", "-", "_", ".", ""].flatMap((joint) => [`:year${joint}:month${joint}:day`, `:year${joint}:month`]),
  ...[":year/:month|short/:day|short", ":year/:month|short", ":day/:month/:year", ":year"],
  ...[":mon", ":mon|lower"].flatMap((month) => [`:year/${month}/:day`, `:year/${month}/:day|short`, `:year/${month}`]),
];

const MOST_SHAPES = 8;
const LONGEST_FIELD = 100;

/** The same shape with its date taken in UTC, and from the file's name. */
export function withOtherDates(shape: string): string[] {
  if (!needsDate(shape) || /\|(utc|name)/.test(shape)) return [];
  return ["utc", "name"].map((source) => shape.replace(/:(year|month|mon|day)/g, `:$1|${source}`));
}

/** As it stands in an address. */
export function expand(pattern: string, parts: Parts): string | undefined {
  const filled = tryPattern(pattern, parts);
  return filled?.includes("/") ? filled.replace(/\/{2,}/g, "/").replace(/^\/|\/$/g, "") : filled;
}

function fieldTokens(parts: Parts): string[] {
  const keys = Object.entries(parts.fields ?? {}).flatMap(([key, value]) =>
    isData(value) ? Object.keys(value).map((inner) => `${key}.${inner}`) : /^(title|slug)$/i.test(key) ? [] : key,
  );
  return keys
    .filter((key) => !/[{}/]/.test(key) && (fieldValue(parts, key)?.length ?? Infinity) <= LONGEST_FIELD)
    .flatMap((key) => ["", "|slug", "|lower"].map((filter) => fieldToken(key) + filter));
}

interface Token {
  token: string;
  value: string;
}

/** Of those that give one value, the first. */
function valuesOf(tokens: string[], parts: Parts): Token[] {
  const all = tokens.flatMap((token) => {
    const value = expand(token, parts);
    return value ? { token, value } : [];
  });
  const plain = (token: string): string => token.replace(/\|(slug|lower)$/, "");
  return all.filter(
    (one, at) =>
      !all.some((other, before) => before < at && other.value === one.value && plain(other.token) === plain(one.token)),
  );
}

function isBoundary(symbol: string | undefined): boolean {
  return symbol === undefined || "/-_.".includes(symbol);
}

/** The ways to write this text with tokens. A number that no token explains is a sign of a wrong address. */
function abstract(text: string, dates: Token[], fields: Token[]): string[] {
  if (text === "") return [""];
  const standsFirst = ({ value }: Token): boolean => text.startsWith(value) && isBoundary(text[value.length]);
  const date = dates.filter(standsFirst).sort((one, other) => other.value.length - one.value.length)[0];
  const word = /^[-_./]|^[^-_./]+/.exec(text)?.[0] ?? "";
  const literal = /^\d+$|[:|]/.test(word) ? [] : [{ token: word, value: word }];
  return (date ? [date] : [...literal, ...fields.filter(standsFirst)])
    .flatMap(({ token, value }) => abstract(text.slice(value.length), dates, fields).map((rest) => token + rest))
    .slice(0, MOST_SHAPES);
}

const MOST_WORDS = 24;

/** `address` counts from the site's base, and begins with a slash. */
export function explain(address: string, parts: Parts): { shape: string; namer: string }[] {
  if (address.split(/[-_./]/).length > 4 * MOST_WORDS) return [];
  const path = address.replace(/\/index\.html$/, "/");
  const fields = valuesOf(fieldTokens(parts), parts).filter(({ value }) => path.includes(value));
  const years = [":year", ...withOtherDates(":year")].map((token) => expand(token, parts) ?? HOLE);
  const dated = years.some((year) => path.includes(year)) ? DATES : [];
  const dates = valuesOf(
    [...dated, ...dated.flatMap(withOtherDates)].filter((token) => path.includes(expand(token, parts) ?? HOLE)),
    parts,
  );
  const shapes = new Map<string, string[]>();
  // Making slugs of a title takes long, and nearly all keep its plain letters.
  const title = parts.title ?? "";
  const mayBeTitled = /[^ -%'-~]/.test(title) || nameKey(`x${path}`).includes(nameKey(`x${title}`).slice(1));
  return [
    ...NAMERS.filter((namer) => mayBeTitled || !namer.includes("title") || (parts.ownSlug && namer.includes("slug"))),
    ...fields.map(({ token }) => token),
  ].flatMap((namer) => {
    const value = expand(namer, parts);
    const at = value ? path.lastIndexOf(value) : -1;
    if (!value || at < 0 || !isBoundary(path[at - 1])) return [];
    if (!shapes.has(value)) {
      const [before, after] = [path.slice(0, at), path.slice(at + value.length)];
      const ending = /(\.html?|\/)?$/.exec(after)?.[0] ?? "";
      const isShort = before.split(/[-_./]/).length <= MOST_WORDS;
      // Only another part of the page can follow its name: any other word makes it another page's address.
      const tails = abstract(after.slice(0, after.length - ending.length), dates, fields).filter((tail) =>
        /^([-_/]:[^-_/]+)*$/.test(tail),
      );
      // A name does not begin in the middle of words that stand for nothing.
      const heads = isShort ? abstract(before, dates, fields).filter((head) => /(\/|:[^/]+)$/.test(head)) : [];
      shapes.set(
        value,
        heads.flatMap((head) => tails.map((tail) => head + HOLE + tail + ending)),
      );
    }
    return (shapes.get(value) ?? []).map((shape) => ({ shape, namer }));
  });
}
