/** The parts of a date that address patterns can ask for. */
import type { WrittenDate } from "./written.ts";

const MONTHS = "January February March April May June July August September October November December".split(" ");
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const DAY = 86_400_000;

export function padded(number: number, width = 2): string {
  return String(number).padStart(width, "0");
}

export interface Calendar {
  monthName: string;
  /** From 0, Sunday. */
  weekday: number;
  weekdayName: string;
  yearDay: number;
  /** By ISO 8601. */
  week: number;
  weekYear: number;
}

function dayOfYear(day: Date): number {
  return (day.getTime() - new Date(0).setUTCFullYear(day.getUTCFullYear(), 0, 1)) / DAY + 1;
}

export function calendarOf({ year, month, day }: WrittenDate): Calendar {
  const date = new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  const weekday = date.getUTCDay();
  const thursday = new Date(date.getTime() + (4 - (weekday || 7)) * DAY);
  return {
    monthName: MONTHS[month - 1] ?? "",
    weekday,
    weekdayName: WEEKDAYS[weekday] ?? "",
    yearDay: dayOfYear(date),
    week: Math.ceil(dayOfYear(thursday) / 7),
    weekYear: thursday.getUTCFullYear(),
  };
}
