import { padded } from "./calendar.ts";
import { type WrittenDate, wallClock } from "./written.ts";

const WEEKDAYS = ["Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat"];
const ISO_LIKE = /^\d{4}([-/.])\d\d?\1\d\d?(?:([Tt]| +)\d\d?:\d\d(:\d\d)?(\.\d+)?(.*))?$/;
const ORG_STAMP = /^([<[])\d{4}-\d\d-\d\d( [^\d\s]+)?( \d\d?:\d\d)?[^>\]]*([>\]])$/;

function formatOffset(offset: number, colon = ":"): string {
  return `${offset < 0 ? "-" : "+"}${padded(Math.floor(Math.abs(offset) / 60))}${colon}${padded(Math.abs(offset) % 60)}`;
}

function offsetLike(offset: number | undefined, example: string): string {
  if (offset === undefined) return "";
  if (offset === 0 && /^ ?(z|utc|gmt)$/i.test(example)) return example;
  const spaced = example.startsWith(" ");
  const colon = example.includes(":") || !(spaced || /\d{4}/.test(example));
  return (spaced ? " " : "") + formatOffset(offset, colon ? ":" : "");
}

export function isoDay({ year, month, day }: WrittenDate): string {
  return `${padded(year, 4)}-${padded(month)}-${padded(day)}`;
}

export function isoTime(date: WrittenDate): string {
  return `${isoDay(date)}T${padded(date.hour)}:${padded(date.minute)}:${padded(date.second)}${offsetLike(date.offset, "")}`;
}

/** In the shape of `example` where that is ISO-like, or else in ISO. A time of day never goes without its offset. */
export function formatLike(date: WrittenDate, example: string): string {
  const clock = `${padded(date.hour)}:${padded(date.minute)}`;
  const [stamp, open, weekday, time, close] = ORG_STAMP.exec(example.trim()) ?? [];
  if (stamp && !date.exact && !(time && date.offset !== undefined)) {
    const name = weekday ? ` ${WEEKDAYS[wallClock(date).getUTCDay()]}` : "";
    return `${open}${isoDay(date)}${name}${time ? ` ${clock}` : ""}${close}`;
  }
  const [shape, dash = "-", joint, seconds, fraction = "", zone = ""] = ISO_LIKE.exec(example.trim()) ?? [];
  const isBareDay = /\d{4}/.test(example) && !example.includes(":") && !date.exact;
  if (!shape) return date.hasTime && !isBareDay ? isoTime(date) : isoDay(date);
  const day = isoDay(date).replaceAll("-", dash);
  if (!joint) return date.exact ? isoTime(date) : day;
  const offset = offsetLike(date.offset, zone);
  // Few readers accept an offset straight after the minutes.
  const rest = seconds || (offset && !zone) ? `:${padded(date.second)}${fraction.replace(/\d/g, "0")}` : "";
  return `${day}${joint}${clock}${rest}${offset}`;
}
