/** Which tags are slips for others. */
import { distance } from "fastest-levenshtein";
import type { Site } from "../../site/site.ts";
import { type Term, tagsOf } from "../../site/terms.ts";
import { fold } from "../names/fold.ts";

/** Shorter tags are too often one letter apart by right: `rust` and `rest`. */
const SHORTEST_FOR_TYPOS = 6;
/** Two rare tags with one letter changed are as likely two things: `rustic` and `restic`. */
const FEWEST_FOR_TYPOS = 3;
const NEIGHBOURS = "qwertyuiop asdfghjkl zxcvbnm szs csc ckc";

/** Any other letter in the place of one makes another word: `semver` and `server`. */
function areConfused(one: string, other: string): boolean {
  return NEIGHBOURS.includes(one + other) || NEIGHBOURS.includes(other + one) || /^[aeiouy]{2}$/.test(one + other);
}

function isTypoOf(rare: string, common: string, commonUses: number): boolean {
  if (Math.abs(rare.length - common.length) > 1 || common.length < SHORTEST_FOR_TYPOS) return false;
  // `vue2` and `vue3` are two things.
  if (rare.replace(/\D/g, "") !== common.replace(/\D/g, "") || rare[0] !== common[0]) return false;
  // One more letter at the end makes another word, `containerd`, unless it is a plural's or is doubled.
  if (rare.startsWith(common)) return /(s|(.)\2)$/.test(rare);
  if (rare.length !== common.length) return distance(rare, common) === 1;
  const at = rare.split("").findIndex((letter, index) => letter !== common[index]);
  // Another last letter is another language's or form's ending: `Europe` and `Europa`.
  const mayBeSlip = commonUses >= FEWEST_FOR_TYPOS && at < rare.length - 1;
  if (distance(rare, common) === 1) return mayBeSlip && areConfused(rare.charAt(at), common.charAt(at));
  return rare.slice(0, at) + rare.charAt(at + 1) + rare.charAt(at) + rare.slice(at + 2) === common;
}

/** Tells the commoner tag that a tag is most likely a slip for. Those that the generator lists as one are none. */
export function meantTags(site: Site): (name: string) => Term | undefined {
  const tags = tagsOf(site);
  const folded = (name: string): string => fold(name).replace(/[\s_-]+/g, " ");
  const all = [...tags.values()].map((term) => ({ term, key: folded(term.name) }));
  const known = new Map<string, Term | undefined>();
  return (name) => {
    if (!known.has(name)) {
      const { pages, url } = tags.get(name) ?? {};
      const uses = pages?.length ?? 1;
      const own = folded(name);
      const meant = all.find(
        ({ term, key }) =>
          term.pages.length > uses &&
          (!url || url !== term.url) &&
          (key === own || (uses <= 2 && isTypoOf(own, key, term.pages.length))),
      );
      known.set(name, meant?.term);
    }
    return known.get(name);
  };
}
