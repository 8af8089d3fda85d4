/** The moment that a writer means. */
import { BlogError } from "../../base/errors.ts";
import { chronoLibrary } from "../../base/libraries.ts";
import { dateProblem, localNow, parseDate, type WrittenDate } from "../../markup/dates/index.ts";

/** `tomorrow`, `friday 9:00`, `+3d`. A text with a whole date in figures is not left to a guess. */
function fromWords(typed: string, now: Date): WrittenDate | undefined {
  if (/\d+[-/.]\d+[-/.]\d+/.test(typed)) return undefined;
  const [result] = chronoLibrary().casual.parse(typed, now, { forwardDate: true });
  if (!result || result.text.length !== typed.length || result.end) return undefined;
  const date = localNow(result.start.date());
  const isTimed =
    result.start.isCertain("hour") && !/^(\+|in )?\s*\d+\s*(d|days?|w|weeks?|mo|months?|y|years?)$/i.test(typed);
  return isTimed ? date : { ...date, hour: 0, minute: 0, second: 0, offset: undefined, hasTime: false };
}

/** Now, or the date that was typed, which is local if it has no offset. */
export function whenOf(text = "", now = new Date()): WrittenDate {
  const typed = text.trim();
  if (/^(now|today)?$/i.test(typed)) return localNow(now);
  const date = parseDate(typed) ?? fromWords(typed, now);
  if (!date) throw new BlogError(dateProblem(typed) ?? "");
  if (!date.hasTime) return date;
  const { offset } = localNow(new Date(date.year, date.month - 1, date.day, date.hour, date.minute));
  return { ...date, offset: date.offset ?? offset, exact: true };
}
