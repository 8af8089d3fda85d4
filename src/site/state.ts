/** Whether readers can see a page. */
import type { Page } from "../generators/types.ts";
import { isoDay, localNow } from "../markup/dates/index.ts";

export const STATES = ["draft", "scheduled", "published", "expired"] as const;
export type State = (typeof STATES)[number];

const DAY = 24 * 60 * 60 * 1000;

export function stateOf({ draft, time, date, shown }: Page, now = Date.now()): State {
  if (draft) return "draft";
  if (shown)
    return (shown.until ?? Infinity) <= now ? "expired" : (shown.from ?? now) > now ? "scheduled" : "published";
  if (time === undefined || time <= now) return "published";
  // A bare date counts from midnight in UTC, which east of Greenwich comes after the writer's day has begun.
  const begun = time % DAY === 0 && date !== undefined && date <= isoDay(localNow(new Date(now)));
  return begun ? "published" : "scheduled";
}
