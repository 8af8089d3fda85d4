/** The `permalinks` setting and its tokens. */

import { calendarOf, padded } from "../../markup/dates/calendar.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { isData, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { isTarget, type Subject } from "./frontmatter.ts";
import { tablesOf } from "./settings.ts";

export interface Tokens {
  date: WrittenDate | undefined;
  title: string;
  slug: string | undefined;
  /** The file's name or its bundle's; empty for a section's own file. */
  filename: string;
  basename: string;
  /** The folders that are sections, from the top, with the slug or else the title of each. */
  sections: { name: string; slug: string }[];
  /** All the folders down to the last of them. */
  sectionPath: string;
}

/** Go's zero time, which a page with no date has. */
const NO_DATE: WrittenDate = { year: 1, month: 1, day: 1, hour: 0, minute: 0, second: 0, hasTime: false };
const GO_LAYOUT = /January|Jan|Monday|Mon|2006|002|0[1-6]|15|[1-5]/g;

export function patternFor(settings: Data, subject: Subject): string | undefined {
  const { permalinks } = settings;
  if (!isData(permalinks)) {
    const rule = tablesOf(permalinks).find((each) => isTarget(tableField(each, "target"), subject));
    return rule && textField(rule, "pattern");
  }
  const { kind, path } = subject;
  const tables = [tableField(permalinks, kind), kind === "page" || kind === "term" ? permalinks : {}];
  for (const [key, pattern] of tables.flatMap((table) => Object.entries(table))) {
    const section = key.replace(/^[ /]+|(?<![ /])[ /]+$/g, "");
    const fits = section === "" ? path.lastIndexOf("/") === 0 : `${path}/`.startsWith(`/${section}/`);
    if (fits && typeof pattern === "string") return pattern;
  }
  return undefined;
}

function dateToken(token: string, date: WrittenDate): string {
  const { year, month, day, hour, minute, second } = date;
  if (token === "year") return String(year);
  if (token === "month" || token === "day") return padded(date[token]);
  const { monthName, weekday, weekdayName, yearDay } = calendarOf(date);
  const named = new Map(Object.entries({ monthname: monthName, weekday, weekdayname: weekdayName, yearday: yearDay }));
  const layout: Record<string, string | number> = {
    ...{ January: monthName, Jan: monthName.slice(0, 3), Monday: weekdayName, Mon: weekdayName.slice(0, 3) },
    ...{ 2006: padded(year, 4), "06": padded(year % 100), "002": padded(yearDay, 3), 15: padded(hour) },
    ...{ 1: month, 2: day, 3: hour % 12 || 12, 4: minute, 5: second },
  };
  const part = (name: string): string => String(layout[name] ?? padded(Number(layout[name.slice(1)])));
  return String(named.get(token) ?? token.replace(GO_LAYOUT, part));
}

/** `[1:]`, `[:last]`, `[last]`. */
function sliced(items: string[], cut = "[:]"): string {
  const [from = "", to] = cut.slice(1, -1).toLowerCase().split(":");
  const index = (written: string): number => (written.trim() === "last" ? items.length - 1 : Number(written));
  return (
    to === undefined ? items.slice(index(from), index(from) + 1) : items.slice(index(from), to ? index(to) : undefined)
  ).join("/");
}

export function usesDate(pattern: string): boolean {
  return /:(year|month|day|week|\d|Jan|Mon)/.test(pattern);
}

/** `urlize` turns words into part of a path. */
export function expandPattern(pattern: string, tokens: Tokens, urlize: (text: string) => string): string {
  const { title, slug, filename, basename, sections } = tokens;
  return pattern.replace(/\\:|:(\w+)(\[.+?\])?/g, (_match, token: string | undefined, cut: string | undefined) => {
    switch (token) {
      case undefined:
        return ":";
      case "section":
        return sections[0]?.name ?? "";
      case "sections":
        return sliced(tokens.sectionPath.split("/"), cut);
      case "sectionslug":
        return urlize(sections[0]?.slug ?? "");
      case "sectionslugs":
        return sliced(
          sections.map((section) => urlize(section.slug)),
          cut,
        );
      case "title":
        return urlize(title.replaceAll("/", "-"));
      case "slug":
        return urlize(slug ?? title.replaceAll("/", "-"));
      case "filename":
        return urlize(filename);
      case "slugorfilename":
        return urlize(slug ?? filename);
      case "contentbasename":
        return urlize(basename);
      case "slugorcontentbasename":
        return urlize(slug ?? basename);
      default:
        return dateToken(token, tokens.date ?? NO_DATE);
    }
  });
}
