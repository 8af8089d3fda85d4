/** Jekyll's slugs and placeholders. */

import { calendarOf, padded } from "../../markup/dates/calendar.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { decodePercent, type Url, urlOf } from "../paths.ts";

export function slugify(text: string): string {
  return text
    .replace(/[^\p{M}\p{L}\p{Nd}]+/gu, "-")
    .replace(/^-|-$/g, "")
    .toLowerCase();
}

/** Keeps the letter case and some punctuation. */
export function prettySlug(text: string): string {
  return text.replace(/[^\p{M}\p{L}\p{Nd}._~!$&'()+,;=@]+/gu, "-").replace(/^-|-$/g, "");
}

export function datePlaceholders(date: WrittenDate): Record<string, string> {
  const { monthName, weekday, weekdayName, yearDay, week, weekYear } = calendarOf(date);
  return {
    year: padded(date.year, 4),
    short_year: padded(date.year % 100),
    month: padded(date.month),
    i_month: String(date.month),
    short_month: monthName.slice(0, 3),
    long_month: monthName,
    day: padded(date.day),
    i_day: String(date.day),
    y_day: padded(yearDay, 3),
    w_year: String(weekYear),
    week: padded(week),
    w_day: String(weekday || 7),
    short_day: weekdayName.slice(0, 3),
    long_day: weekdayName,
    hour: padded(date.hour),
    minute: padded(date.minute),
    second: padded(date.second),
  };
}

/** A name may be followed by an underscore that is not part of it. */
export function fill(base: Url, template: string, placeholders: Record<string, string>): Url {
  const filled = decodePercent(template).replace(/:([a-z_]*[a-z])(_?)/g, (whole, name: string, underscore: string) =>
    Object.hasOwn(placeholders, name) ? placeholders[name] + underscore : whole,
  );
  return urlOf(base, `/${filled}`.replaceAll("..", "/").replaceAll("./", ""));
}
