/** What a command has made of a whole site, kept for as long as nothing that it looked at changes. */
import { isoDay, localNow } from "../../markup/dates/index.ts";
import { asJson, fromJson } from "../cache.ts";
import type { Site } from "../site.ts";
import { openCache } from "./cache.ts";
import { loadSite } from "./load.ts";
import { isSameStamp, type Stamp, stampOf, withInputs } from "./stamps.ts";

type Kept = [from: number, until: number, inputs: Uint8Array, result: Uint8Array];

/** When the first page is next published or expires. */
function nextChange(site: Site, now: number): number {
  let next = Number.MAX_SAFE_INTEGER;
  for (const { time, shown } of site.pages())
    for (const each of [time, shown?.from, shown?.until])
      if (each !== undefined && each >= now) next = Math.min(next, each);
  return next;
}

/** `compute` gives what JSON can carry, and reads the disk only through the site. */
export async function keptResult<Result>(root: string, name: string, compute: (site: Site) => Result): Promise<Result> {
  const now = Date.now();
  // Undated drafts and bare dates go by the writer's day.
  const cache = openCache(root, isoDay(localNow(new Date(now))));
  for (const [from, until, inputs, result] of cache.read(name) as Iterable<Kept>) {
    const isUnchanged = ([file, stamp]: [string, Stamp]): boolean => isSameStamp(stampOf(file), stamp);
    if (from <= now && now < until && fromJson<[string, Stamp][]>(inputs).every(isUnchanged)) return fromJson(result);
  }
  const [[result, until], inputs] = await withInputs(async () => {
    const site = await loadSite(root, true);
    return [compute(site), nextChange(site, now)] as const;
  });
  const isSettled = ![...inputs.values()].includes(null);
  if (isSettled) cache.write(name, [[now, until, asJson([...inputs]), asJson(result)] satisfies Kept]);
  return result;
}
