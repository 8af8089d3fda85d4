/** A page's fields after `cascade`, and its date. */

import { memoizeBy } from "../../base/memoize.ts";
import { parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { field, flagField, keyOf, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { matchesGlob } from "../common/glob.ts";
import { tablesOf } from "./settings.ts";

/** What a rule's `target` is tried against. */
export interface Subject {
  kind: "home" | "section" | "taxonomy" | "term" | "page";
  /** Normalized, with a leading slash. */
  path: string;
  language: string;
}

export function isTarget(target: Data, { kind, path, language }: Subject): boolean {
  const [languages = textField(target, "lang")] = listField(tableField(target, "sites", "matrix"), "languages");
  const pathGlob = textField(target, "path");
  const tests = [
    [textField(target, "kind"), kind],
    [languages, language],
    [textField(target, "environment"), "production"],
    [pathGlob?.replace(/^(?![/{*])/, "/"), path],
  ];
  return tests.every(([glob, value = ""]) => !glob || matchesGlob(glob, value));
}

export function cascadesOf(fields: Data): Data[] {
  return tablesOf(field(fields, "cascade"));
}

/** The page's own fields win, and then the earlier rules. */
export function withCascade(own: Data, rules: Data[], subject: Subject): Data {
  let data = own;
  for (const rule of rules) {
    if (!isTarget({ ...tableField(rule, "_target"), ...tableField(rule, "target") }, subject)) continue;
    const inherited = Object.entries(rule).filter(([key]) => keyOf(data, key) === undefined);
    data = { ...Object.fromEntries(inherited), ...data };
  }
  return data;
}

export function isRendered(data: Data): boolean {
  const render = textField(tableField(data, "build"), "render") ?? textField(tableField(data, "_build"), "render");
  return !flagField(data, "headless") && !/^(never|link|false)$/i.test(render ?? "");
}

const PUBLISHED = ["publishdate", "pubdate", "published"];
const SYNONYMS = new Map([
  ["publishdate", PUBLISHED],
  ["lastmod", ["lastmod", "modified"]],
  ["expirydate", ["expirydate", "unpublishdate"]],
]);

/** Where each of a page's dates is looked for, in order. */
export const sourcesOf = memoizeBy((settings: Data) => {
  const sources = (role: string, usual: string[]): string[] => {
    const given = listField(tableField(settings, "frontmatter"), role).map((key) => key.toLowerCase());
    const keys = given.length > 0 ? given.flatMap((key) => (key === ":default" ? usual : key)) : usual;
    return keys.flatMap((key) => SYNONYMS.get(key) ?? key);
  };
  const date = sources("date", ["date", "publishdate", "lastmod"]);
  return {
    date,
    // By then, a page that has no `date` has been given one.
    publishdate: sources("publishdate", ["publishdate", "date"]).flatMap((key) =>
      key === "date" ? [key, ...date] : key,
    ),
    expirydate: sources("expirydate", ["expirydate"]),
  };
});

export interface Dating {
  date?: WrittenDate;
  /** The rest of a file name that gave the date. */
  slug?: string;
  /** It comes from git or from the file's time, which we do not read. */
  unsure?: boolean;
}

function fromName(name: string): Dating {
  const [stamp = "", day = "", time] = /^(\d{4}-\d\d-\d\d)(?:.(\d\d[-:]\d\d[-:]\d\d))?/.exec(name) ?? [];
  const timed = time ? parseDate(`${day}T${time.replaceAll("-", ":")}`) : undefined;
  const slug = name.slice(timed ? stamp.length : day.length).replace(/^[ _-]+|(?<![ _-])[ _-]+$/g, "");
  return { date: timed ?? parseDate(day), slug };
}

export function datingOf(data: Data, name: string, sources: string[]): Dating {
  for (const source of sources) {
    if (source === ":git" || source === ":filemodtime") {
      const others = sources.filter((each) => each !== source);
      return { ...datingOf(data, name, others), unsure: true };
    }
    const dating = source === ":filename" ? fromName(name) : { date: parseDate(textField(data, source) ?? "") };
    if (dating.date) return dating;
  }
  return {};
}
