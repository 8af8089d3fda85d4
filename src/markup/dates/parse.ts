import { isoDay } from "./format.ts";
import type { WrittenDate } from "./written.ts";

const MONTHS = "january february march april may june july august september october november december".split(" ");
/** In hours. Any other abbreviation, such as IST with its three meanings, leaves the offset unknown. */
const ZONES = new Map(
  Object.entries({
    ...{ z: 0, ut: 0, utc: 0, gmt: 0, wet: 0, west: 1, bst: 1, cet: 1, cest: 2, eet: 2, eest: 3, msk: 3 },
    ...{ est: -5, edt: -4, cst: -6, cdt: -5, mst: -7, mdt: -6, pst: -8, pdt: -7, akst: -9, akdt: -8, hst: -10 },
    ...{ hkt: 8, sgt: 8, awst: 8, jst: 9, kst: 9, acst: 9.5, aest: 10, aedt: 11, nzst: 12, nzdt: 13 },
  }),
);
const LONGEST = 80;

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const ORG_STAMP = /^[<[](\d{4}-\d\d-\d\d)(?: [^\d\s>\]]+)?( \d\d?:\d\d)?[^>\]]*[>\]]/;
const CLOCK = /(?:t|,? (?:at )?)(\d\d?)(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?|(?= ?[ap]\.?m))(?: ?([ap])\.?m\b\.?)?/;
const ZONE = /^ ?([a-z]{1,5})? ?(?:([-+])(\d\d?):?(\d\d)?)?(?: [a-z]{1,5}| [-+]\d{2,4}| \([a-z ]+\))?$/;
const DAYS = [
  /^(?<year>\d{4})([-/.])(?<month>\d\d?|[a-z]{3,})\2(?<day>\d\d?)$/,
  /^(?<year>\d{4})(?<month>\d\d)(?<day>\d\d)$/,
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?:of )?(?<month>[a-z]{3,})\.?,?[ -](?<year>\d{4})$/,
  /^(?<month>[a-z]{3,})\.? (?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?| )(?<year>\d{4})$/,
];
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/;

/** A date, or what is wrong with the text, to follow it in a sentence. */
type Reading = WrittenDate | string;
const UNREADABLE = "is not a date that can be read: write it as YYYY-MM-DD";
const NOT_IN_CALENDAR = "is not in the calendar: check the month and the day";

export function isInCalendar({ year, month, day }: Pick<WrittenDate, "year" | "month" | "day">): boolean {
  const isLeap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= ([31, isLeap ? 29 : 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31][month - 1] ?? 0);
}

function midnight(year: number, month: number, day: number): WrittenDate {
  return { year, month, day, hour: 0, minute: 0, second: 0, hasTime: false };
}

function readDay(text: string): Reading {
  for (const pattern of DAYS) {
    const { year, month, day } = pattern.exec(text)?.groups ?? {};
    if (!month) continue;
    const number = /\d/.test(month) ? Number(month) : MONTHS.findIndex((name) => name.startsWith(month)) + 1;
    return number === 0 ? UNREADABLE : midnight(Number(year), number, Number(day));
  }
  const [, first = 0, , second = 0, year = 0] = YEAR_LAST.exec(text)?.map(Number) ?? [];
  if (!first || !second) return UNREADABLE;
  const dayFirst = midnight(year, second, first);
  const monthFirst = midnight(year, first, second);
  if (first > 12 || first === second) return dayFirst;
  return second > 12 ? monthFirst : `is ambiguous: write ${isoDay(dayFirst)} or ${isoDay(monthFirst)}`;
}

function withClock(date: WrittenDate, clock: RegExpExecArray, zoneText: string): Reading {
  const [, hours, minutes = 0, seconds = 0, half] = clock;
  // Ruby passes over a year that is repeated after the time.
  const zone = ZONE.exec(zoneText.replace(` ${date.year}`, ""));
  if (!zone) return UNREADABLE;
  if (Number(hours) > (half ? 12 : 23) || Number(minutes) > 59 || Number(seconds) > 59) {
    return "has a time of day that does not exist: write it from 00:00:00 to 23:59:59";
  }
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const timed = { ...date, hour, minute: Number(minutes), second: Number(seconds), hasTime: true };
  const [, name = "", sign, offsetHours, offsetMinutes = 0] = zone;
  if (!sign) {
    const named = ZONES.get(name);
    return named === undefined ? timed : { ...timed, offset: named * 60 };
  }
  if (Number(offsetHours) > 23 || Number(offsetMinutes) > 59) return "has an impossible offset: write it like +01:00";
  return { ...timed, offset: Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes)) || 0 };
}

/** What programs write, and so most dates. */
const USUAL =
  /^(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])(?:[T ]([01]\d|2[0-3]):([0-5]\d):([0-5]\d)(?:Z|([-+][01]\d):?00))?$/;

function read(field: string): Reading {
  // Ruby, for one, passes over a stray sign at the end.
  const written = field.replace(/[;,]$/, "");
  const usual = USUAL.exec(written);
  if (usual) {
    const date = midnight(Number(usual[1]), Number(usual[2]), Number(usual[3]));
    if (date.day > 28 && !isInCalendar(date)) return NOT_IN_CALENDAR;
    if (usual[4] === undefined) return date;
    const [hour, minute, second] = [Number(usual[4]), Number(usual[5]), Number(usual[6])];
    const { year, month, day } = date;
    return { year, month, day, hour, minute, second, hasTime: true, offset: Number(usual[7] ?? 0) * 60 || 0 };
  }
  if (written.length > LONGEST) return UNREADABLE;
  const tidy = written.trim().toLowerCase().replace(/\s+/g, " ").replace(WEEKDAY, "");
  const stamp = ORG_STAMP.exec(tidy);
  // Unix `date` puts the year last; Jekyll users give an offset to a bare day.
  const text = stamp
    ? `${stamp[1]}${stamp[2] ?? ""}`
    : tidy.replace(/^([a-z]+ \d\d?)( \d\d:.*)( \d{4})$/, "$1$3$2").replace(/^([\d-]{10})( [-+][\d:]+)$/, "$1 0:00$2");
  const clock = CLOCK.exec(text);
  const date = readDay(text.slice(0, clock?.index));
  if (typeof date === "string") return date;
  if (!isInCalendar(date)) return NOT_IN_CALENDAR;
  return clock ? withClock(date, clock, text.slice(clock.index + clock[0].length)) : date;
}

export function parseDate(text: string): WrittenDate | undefined {
  const reading = read(text);
  return typeof reading === "string" ? undefined : reading;
}

/** Why `parseDate` gives nothing, and the fix. */
export function dateProblem(text: string): string | undefined {
  const reading = read(text);
  return typeof reading === "string" ? `"${text.slice(0, LONGEST)}" ${reading}` : undefined;
}
