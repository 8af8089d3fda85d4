/** Dates as their authors wrote them. Only `localNow` depends on the machine's time zone. */
export { dateProblem, parseDate } from "./dates/parse.ts";
export { isoDay, isoTime, spellLike } from "./dates/spell.ts";
export type { WrittenDate } from "./dates/written.ts";
export { instant, inZone, localNow } from "./dates/zones.ts";
