/** Dates as their authors wrote them. Only `localNow` depends on the machine's time zone. */

export { formatLike, isoDay, isoTime } from "./format.ts";
export { dateProblem, isInCalendar, parseDate } from "./parse.ts";
export type { WrittenDate } from "./written.ts";
export { instant, inZone, localNow } from "./zones.ts";
