import { instant, isoDay, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { isData, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import type { Page } from "../types.ts";

/** `zone` is that of a date with no offset; UTC if none is given. */
export function titleAndDate(
  data: Data,
  date: WrittenDate | undefined,
  zone?: string,
): Pick<Page, "title" | "date" | "time"> {
  return { title: textField(data, "title") ?? "", date: date && isoDay(date), time: date && instant(date, zone) };
}

/** The likeliest first. */
const DATE_KEYS = [/^date(\.created)?$/i, /pub|posted/i, /creat|date|added|written|time/i, /./];
const OTHER_DATE = /updat|modif|^mod|lastmod|edit|revis|review|expir|end|title|slug|name|descr|summary/i;

function datesIn(data: Data, prefix = ""): { key: string; date: WrittenDate }[] {
  return Object.entries(data).flatMap(([name, value]) => {
    if (OTHER_DATE.test(name)) return [];
    if (isData(value)) return prefix ? [] : datesIn(value, `${name}.`);
    const date = typeof value === "string" && /\d{4}/.test(value) ? parseDate(value) : undefined;
    return date ? { key: prefix + name, date } : [];
  });
}

/** The date of publication, under whatever key the frontmatter has it. The key is dotted if it is nested. */
export function findDate(data: Data): { key: string; date: WrittenDate } | undefined {
  const usual = typeof data.date === "string" ? parseDate(data.date) : undefined;
  if (usual) return { key: "date", date: usual };
  const dates = datesIn(data);
  return DATE_KEYS.map((pattern) => dates.find(({ key }) => pattern.test(key))).find(Boolean);
}
