/** What a broken link most likely meant. */

import { distance } from "fastest-levenshtein";
import { countBits } from "../../base/bits.ts";
import { memoize } from "../../base/memoize.ts";
import { homeOf } from "../../generators/common/post-conventions.ts";
import { isImage, nameOf, withoutExtension } from "../../generators/paths.ts";
import type { Target } from "../../site/addresses.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import type { Site } from "../../site/site.ts";

function editsAllowed(wanted: string): number {
  return Math.min(4, Math.floor(wanted.length / 3));
}

/** The first of the ids that are fewest keystrokes from `wanted`, if those are few. */
export function nearestId(wanted: string, ids: string[]): string | undefined {
  let [best, fewest] = [undefined as string | undefined, editsAllowed(wanted) + 1];
  for (const id of ids) {
    const edits =
      Math.abs(id.length - wanted.length) < fewest ? distance(wanted.toLowerCase(), id.toLowerCase()) : fewest;
    if (edits < fewest) [best, fewest] = [id, edits];
  }
  return best;
}

function lastPart(address: string): string {
  return withoutExtension(nameOf(address.replace(/\/(_?index\.\w+)?$/, ""))).toLowerCase();
}

/** A name's pairs of letters, hashed to 64 bits. One edit removes at most two pairs. */
function pairsOf(name: string): { low: number; high: number } {
  let low = 0;
  let high = 0;
  for (let at = 1; at < name.length; at++) {
    const bit = Math.imul((name.charCodeAt(at - 1) << 16) | name.charCodeAt(at), 0x9e3779b1) >>> 26;
    if (bit < 32) low |= 1 << bit;
    else high |= 1 << bit;
  }
  return { low, high };
}

interface Candidates {
  items: { name: string; target: Target }[];
  /** Two for each item. */
  pairs: number[];
}

/** What is published, under the last part of its address and under the name of its file, by that name's length. */
function candidates(site: Site, images: boolean): Candidates[] {
  const byLength: Candidates[] = [];
  const add = (name: string, target: Target): void => {
    byLength[name.length] ??= { items: [], pairs: [] };
    byLength[name.length]?.items.push({ name, target });
    const { low, high } = pairsOf(name);
    byLength[name.length]?.pairs.push(low, high);
  };
  const files = site.paths().map((path) => targetOfFile(site, path));
  for (const target of [...files, ...site.addresses.groups().map(({ url }): Target => ({ url }))]) {
    if (!target.url || isImage(target.url) !== images) continue;
    const [address, file] = [lastPart(target.url), target.page && homeOf(target.page.path).name.toLowerCase()];
    if (address) add(address, target);
    if (file && file !== address) add(file, target);
  }
  return byLength;
}

function nearestIn(byLength: Candidates[], sought: string): Target | undefined {
  const wanted = lastPart(sought.replace(/^[\w-]+:/, ""));
  const { low, high } = pairsOf(wanted);
  for (let edits = 0; edits <= editsAllowed(wanted); edits++) {
    const near = byLength
      .slice(Math.max(0, wanted.length - edits), wanted.length + edits + 1)
      .flatMap(({ items, pairs }) =>
        items.filter(
          ({ name }, at) =>
            countBits(low & ~(pairs[2 * at] ?? 0)) + countBits(high & ~(pairs[2 * at + 1] ?? 0)) <= 2 * edits &&
            distance(wanted, name) <= edits,
        ),
      )
      .map(({ target }) => ({ target, far: distance(sought, target.url), key: target.path ?? `~${target.url}` }));
    if (near.length > 0)
      return near.sort((one, other) => one.far - other.far || (one.key < other.key ? -1 : 1))[0]?.target;
  }
  return undefined;
}

function finderOf(images: boolean): (site: Site) => (sought: string) => Target | undefined {
  return (site) => {
    const byLength = candidates(site, images);
    return memoize((sought) => nearestIn(byLength, sought));
  };
}

const [amongImages, amongOthers] = [finderOf(true), finderOf(false)];

/** `sought` is an address, a path or a name. */
export function nearestTarget(site: Site, sought: string, image: boolean): Target | undefined {
  return site.derived(image ? amongImages : amongOthers)(sought);
}
