/** Pages in order of a score. */
import type { Page } from "../../generators/types.ts";
import { newestFirst } from "../../site/page-order.ts";

export interface Scored {
  page: Page;
  score: number;
}

function bestFirst(one: Scored, other: Scored): number {
  return other.score - one.score || newestFirst(one.page, other.page);
}

/** Best first; ties go to the newest. */
export function best(all: Scored[], limit = Infinity): Scored[] {
  // Bare numbers sort many times faster, and tell which few pages are worth sorting.
  const least = all.length > limit ? new Float64Array(all.map(({ score }) => score)).sort().at(-limit) : undefined;
  return all
    .filter(({ score }) => score >= (least ?? score))
    .sort(bestFirst)
    .slice(0, limit);
}

/** Joins rankings by their ranks, since their scores cannot be compared. */
export function fuse(rankings: Scored[][], limit?: number): Scored[] {
  const scores = new Map<Page, number>();
  for (const ranking of rankings) {
    for (const [rank, { page }] of ranking.entries()) scores.set(page, (scores.get(page) ?? 0) + 1 / (60 + rank));
  }
  return best(
    [...scores].map(([page, score]) => ({ page, score })),
    limit,
  );
}
