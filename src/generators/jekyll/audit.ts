/** What stops Jekyll in a file's frontmatter, or is read otherwise than it was meant. */

import { locateFields } from "../../markup/frontmatter/locate.ts";
import { OLD_BOOLEAN } from "../../markup/frontmatter/typed.ts";
import type { Block, Frontmatter, Slip, Value } from "../../markup/types.ts";
import { inField, unreadableDate } from "../common/slips.ts";

const TERM_KEYS = ["categories", "tags"];

export function jekyllBlock(text: string, usual: Block | undefined): Block | undefined {
  if (!/^---[ \t]*\n/.test(text)) return undefined;
  // One that is never closed is published as text.
  return usual?.unclosed ? { ...usual, end: 0 } : usual;
}

/** What Ruby's YAML makes of an item of a list. */
export function asRubyReads(item: string, { quoted = [] }: Frontmatter): string {
  if (!OLD_BOOLEAN.test(item) || quoted.includes(`=${item}`)) return item;
  return String(/^(yes|on)$/i.test(item));
}

/** Ruby makes a time of nearly anything that has numbers or a month in it. */
function isDate(value: Value | undefined): boolean {
  if (typeof value !== "string" || /^\d{4}$/.test(value)) return false;
  const [, month, day, hour = 0] = /^\d{4}-(\d\d?)-(\d\d?)(?:[ T](\d\d?):)?/.exec(value) ?? [];
  if (month) return Number(month) >= 1 && Number(month) <= 12 && Number(day) <= 31 && Number(hour) < 25;
  return /\d|\b(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)/i.test(value);
}

function misreadTerms(text: string, frontmatter: Frontmatter): Slip[] {
  const isMisread = (item: Value): boolean => typeof item === "string" && asRubyReads(item, frontmatter) !== item;
  const keys = TERM_KEYS.filter((key) => {
    const value = frontmatter.data[key];
    return Array.isArray(value) && value.some(isMisread);
  });
  const places = keys.length > 0 ? locateFields(text, frontmatter).filter(({ key }) => keys.includes(key)) : [];
  return places.flatMap(({ items }) =>
    items
      .filter(({ value }) => isMisread(value))
      .map(({ value, span }) => ({
        message: `Jekyll takes ${value} for ${asRubyReads(value, frontmatter)}; put it in quotes`,
        span,
        fix: { ...span, text: `"${value}"` },
      })),
  );
}

/** Only in a collection, the posts among them, do `date` and `slug` mean anything. */
export function auditFields(text: string, frontmatter: Frontmatter, inCollection: boolean): Slip[] {
  const { data, quoted = [], flaw } = frontmatter;
  if (flaw) return [];
  const slips = misreadTerms(text, frontmatter);
  if (inCollection && Object.hasOwn(data, "date") && !isDate(data.date))
    slips.push(unreadableDate("Jekyll", text, frontmatter, "date", data.date));
  for (const key of inCollection ? ["slug", "permalink"] : ["permalink"]) {
    const value = data[key];
    if (typeof value !== "string" || !/^\d+(\.\d+)?$/.test(value) || quoted.includes(`${key}=${value}`)) continue;
    const message = `Jekyll takes this ${key} for a number; put it in quotes`;
    slips.push(inField(text, frontmatter, key, { message, stops: "rendering" }, `"${value}"`));
  }
  return slips;
}
