/** What the generators' audits share. */
import { isInCalendar, isoDay, isoTime, parseDate } from "../../markup/dates/index.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import { lineEnd } from "../../markup/lines.ts";
import type { Frontmatter, Slip, Span, Value } from "../../markup/types.ts";

/** A file with more has been made by no writer. */
export const MOST_SLIPS = 50;

export function restOfLine(text: string, start: number): Span {
  return { start, end: lineEnd(text, start) };
}

/** A slip in a field's value. `better` takes the value's place. */
export function inField(
  text: string,
  frontmatter: Frontmatter,
  key: string,
  slip: Omit<Slip, "span">,
  better?: string,
): Slip {
  const place = locateFields(text, frontmatter).find((each) => each.key === key);
  const { start = 0, end = 0 } = place?.valueSpan ?? {};
  const span = start < end ? { start, end } : (place?.keySpan ?? { start, end });
  return { ...slip, span, ...(better !== undefined && start < end && { fix: { ...span, text: better } }) };
}

export function unreadableDate(
  generator: string,
  text: string,
  frontmatter: Frontmatter,
  key: string,
  value: Value | undefined,
): Slip {
  const date = typeof value === "string" ? parseDate(value) : undefined;
  const better = date && (date.hasTime ? isoTime(date) : isoDay(date));
  const what = typeof value === "string" ? `"${value}"` : `"${key}"`;
  const message = `${generator} cannot read ${what} as a date; write it ${better ? `as ${better}` : "like 2024-03-05"}`;
  const slip = { kind: "date", message, stops: "reading", ...(typeof value === "string" && { value }) } as const;
  return inField(text, frontmatter, key, slip, better && frontmatter.syntax === "json" ? `"${better}"` : better);
}

/** Whether the numbers that a date begins with name a day, and any after them a time of day. */
export function isOnCalendar(written: string): boolean {
  const [year = 0, month = 0, day = 0, hour = 0, minute = 0, second = 0] = (
    /^(\d+)-(\d+)-(\d+)(?:[ Tt](\d+):(\d+)(?::(\d+))?)?/.exec(written) ?? []
  )
    .slice(1)
    .map((part = "0") => Number(part));
  return isInCalendar({ year, month, day }) && hour < 24 && minute < 60 && second < 60;
}
