import { statSync } from "node:fs";
import { join } from "node:path";
import type { ModifiedAt } from "../features/complete/request.ts";
import type { Site } from "../site/site.ts";

/** The index takes no notice of an image that is overwritten, so times are read again, as long as that is cheap. */
const FRESH_MILLISECONDS = 2000;
const CHEAP_FILES = 1000;

const known = new WeakMap<Site, { since: number; times: Map<string, number>; modifiedAt: ModifiedAt }>();

function readTime(file: string): number {
  try {
    return statSync(file).mtimeMs;
  } catch {
    return 0;
  }
}

/** The same function for as long as its answers are kept. A file that is new to it is looked at once. */
export function modifiedTimes(site: Site): ModifiedAt {
  const last = known.get(site);
  if (last && (last.times.size > CHEAP_FILES || Date.now() - last.since < FRESH_MILLISECONDS)) return last.modifiedAt;
  const times = new Map<string, number>();
  const modifiedAt: ModifiedAt = (path) => {
    const time = times.get(path) ?? readTime(join(site.root, path));
    times.set(path, time);
    return time;
  };
  known.set(site, { since: Date.now(), times, modifiedAt });
  return modifiedAt;
}
