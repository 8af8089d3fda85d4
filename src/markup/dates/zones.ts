import { type WrittenDate, wallClock } from "./written.ts";

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;

/** Undefined for a zone that does not exist. */
const formatters = new Map<string, Intl.DateTimeFormat | undefined>();

function formatterFor(timeZone: string): Intl.DateTimeFormat | undefined {
  if (/^(etc\/)?(utc|gmt)$|^$/i.test(timeZone)) return undefined;
  if (!formatters.has(timeZone)) {
    try {
      formatters.set(timeZone, new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" }));
    } catch {
      formatters.set(timeZone, undefined);
    }
  }
  return formatters.get(timeZone);
}

function offsetAt(time: number, zone: string): number {
  const match = formatterFor(zone)
    ?.format(time)
    .match(/GMT([-+−])(\d\d):(\d\d)/);
  return match ? (match[1] === "+" ? 1 : -1) * (Number(match[2]) * 60 + Number(match[3])) || 0 : 0;
}

/** A time that the clocks skip or repeat takes the offset from before the change. */
function offsetOfWallTime(wall: number, zone: string): number {
  const before = offsetAt(wall - DAY, zone);
  if (offsetAt(wall - before * MINUTE, zone) === before) return before;
  const after = offsetAt(wall + DAY, zone);
  return offsetAt(wall - after * MINUTE, zone) === after ? after : before;
}

function seenAt(time: number, offset: number): WrittenDate {
  const clock = new Date(time + offset * MINUTE);
  return {
    year: clock.getUTCFullYear(),
    month: clock.getUTCMonth() + 1,
    day: clock.getUTCDate(),
    hour: clock.getUTCHours(),
    minute: clock.getUTCMinutes(),
    second: clock.getUTCSeconds(),
    offset,
    hasTime: true,
  };
}

/** Milliseconds since 1970. A date with no offset is wall time in the IANA `zone`; an unknown zone counts as UTC. */
export function instant(date: WrittenDate, zone = "UTC"): number {
  const wall = wallClock(date).getTime();
  return wall - (date.offset ?? offsetOfWallTime(wall, zone)) * MINUTE;
}

/** The same instant as seen in `zone`. A date with no offset just gains that zone's. */
export function inZone(date: WrittenDate, zone: string): WrittenDate {
  if (date.offset === undefined) return { ...date, offset: offsetOfWallTime(wallClock(date).getTime(), zone) };
  const time = instant(date);
  return seenAt(time, offsetAt(time, zone));
}

export function localNow(at = new Date()): WrittenDate {
  return seenAt(at.getTime(), -at.getTimezoneOffset() || 0);
}
