import type { Change, Site } from "../site.ts";

/** A large site's rules show by this many pages, and the rest are then placed once, and not twice. */
const PAGES_FOR_RULES = 1000;

/** Takes a batch into a site that is being loaded, and calls `learn` if it is the one that makes the site large. */
export function takeIn(site: Site, changes: Change[], learn: () => Promise<void>): Promise<void> | undefined {
  const wasSmall = site.pageCount < PAGES_FOR_RULES;
  site.update(changes);
  return wasSmall && site.pageCount >= PAGES_FOR_RULES ? learn() : undefined;
}
