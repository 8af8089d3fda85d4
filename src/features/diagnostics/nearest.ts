/** What a broken link most likely meant. */
import { distance } from "fastest-levenshtein";
import { isImage, nameOf, withoutExtension } from "../../generators/paths.ts";
import { homeOf } from "../../generators/post-habits.ts";
import type { Target } from "../../site/addresses.ts";
import { targetOfFile } from "../../site/resolve.ts";
import type { Site } from "../../site/site.ts";

/** The candidate within a few keystrokes of `wanted`, if any. `tieBreak` gives a distance too. */
export function closest<Item>(
  wanted: string,
  items: Iterable<Item>,
  nameOfItem: (item: Item) => string,
  tieBreak: (item: Item) => number = () => 0,
): Item | undefined {
  let limit = Math.min(4, Math.floor(wanted.length / 3));
  let best: Item[] = [];
  for (const item of items) {
    const name = nameOfItem(item);
    const found = Math.abs(name.length - wanted.length) > limit ? Infinity : distance(wanted, name);
    if (found < limit) [limit, best] = [found, [item]];
    else if (found === limit) best.push(item);
  }
  return best.map((item) => ({ item, rank: tieBreak(item) })).sort((one, other) => one.rank - other.rank)[0]?.item;
}

function lastPart(address: string): string {
  return withoutExtension(nameOf(address.replace(/\/(_?index\.\w+)?$/, ""))).toLowerCase();
}

/** Everything that is published, under the last part of its address and under the name of its file. */
function candidates(site: Site): { name: string; image: boolean; target: Target }[] {
  const files = site
    .paths()
    .sort()
    .map((path) => targetOfFile(site, path));
  const targets: Target[] = [...files, ...site.addresses.groups().map(({ url }) => ({ url }))];
  return targets.flatMap((target) => {
    const names = new Set([lastPart(target.url), target.page ? homeOf(target.page.path).name.toLowerCase() : ""]);
    const image = isImage(target.url);
    return [...names].flatMap((name) => (name && target.url ? { name, image, target } : []));
  });
}

/** `sought` is an address, a path or a name. */
export function nearestTarget(site: Site, sought: string, image: boolean): Target | undefined {
  const nameOfItem = (item: { name: string; image: boolean }): string => (item.image === image ? item.name : "");
  const wanted = lastPart(sought.replace(/^[\w-]+:/, ""));
  return wanted
    ? closest(wanted, site.derived(candidates), nameOfItem, ({ target }) => distance(sought, target.url))?.target
    : undefined;
}
