/** Whether evidence is enough for a rule. Some of it may be stale or dead. */
import type { Url } from "../../generators/paths.ts";
import { listField } from "../../markup/fields.ts";
import type { Candidate, Post } from "./candidates.ts";

/** Links to fewer posts than this may all be dead. */
const FEWEST_LINKED = 3;

/** A candidate, and the addresses in the evidence that it explains. */
export interface Scored {
  candidate: Candidate;
  support: Set<string>;
}

interface Case {
  isBuild: boolean;
  best: Scored;
  /** The simplest first. */
  scored: Scored[];
  /** The support of the model's own addresses, and whether any of those is a guess. */
  own: Set<string>;
  hasGuesses: boolean;
  pages: number;
}

interface Verdict {
  overturns: boolean;
  /** Otherwise the best pattern is only a better guess. */
  isFirm: boolean;
  /** Those that the evidence does not rule out. */
  rivals: Candidate[];
  /** The lead over one of them is a single link, which may be dead, and so proves nothing even of its own post. */
  isNarrow: boolean;
}

function exclusive(one: Set<string>, other: Set<string>): number {
  let count = 0;
  for (const each of one) if (!other.has(each)) count++;
  return count;
}

/** By a clear majority of the addresses on which the two differ, and by at least `margin` of them. */
function beats(one: Set<string>, other: Set<string>, margin: number): boolean {
  const [won, lost] = [exclusive(one, other), exclusive(other, one)];
  return won > 1.5 * lost && won - lost >= margin;
}

/** Undefined if the model's own addresses stand. */
export function judge({ isBuild, best, scored, own, hasGuesses, pages }: Case): Verdict | undefined {
  const { support, candidate } = best;
  // One link more is enough to rule out a more elaborate way to name the posts, but not a simpler or a different one.
  const rivals = scored.filter((other, at) => {
    const isPlausible = at < scored.indexOf(best) || other.candidate.shape !== candidate.shape;
    return other !== best && !beats(support, other.support, !isBuild && isPlausible ? 2 : 1);
  });
  const isContested = !isBuild && rivals.some((rival) => exclusive(rival.support, support) > 0);
  const fewest = isBuild ? 1 : exclusive(support, own) === 0 ? FEWEST_LINKED - 1 : FEWEST_LINKED;
  const isFirm = !isContested && support.size >= fewest;
  // On a tiny site, two links against a convention and none for it are all the evidence that there can be.
  const isOutvoted = own.size === 0 && support.size >= Math.max(2, pages / 2);
  const overturns = isOutvoted || (isFirm && beats(support, own, fewest));
  const isNarrow = rivals.some((rival) => rival.support.size < support.size);
  return overturns || hasGuesses
    ? { overturns, isFirm, isNarrow, rivals: rivals.map((rival) => rival.candidate) }
    : undefined;
}

/** Each value of each field. */
export function marksOf({ parts: { fields = {} } }: Post): string[] {
  return Object.keys(fields).flatMap((key) => listField(fields, key).map((value) => `${key}: ${value}`));
}

/**
 * Where the evidence has some posts in another shape of address, what those share and the others lack, such as
 * `type: note`: the site's code may treat every post that has it so.
 */
export function marksOfExceptions(best: Scored, scored: Scored[], posts: Post[], has: (url: Url) => boolean): string[] {
  const isAt = ({ candidate }: Scored, post: Post): boolean => {
    const url = candidate.urlFor(post);
    return url !== undefined && has(url);
  };
  const others = scored.filter((other) => other.candidate.shape !== best.candidate.shape);
  const [second] = others.sort(
    (one, other) => exclusive(other.support, best.support) - exclusive(one.support, best.support),
  );
  const exceptions = second ? posts.filter((post) => isAt(second, post) && !isAt(best, post)).map(marksOf) : [];
  if (exceptions.length < 2) return [];
  const usual = new Set(posts.filter((post) => isAt(best, post)).flatMap(marksOf));
  return (exceptions[0] ?? []).filter((mark) => !usual.has(mark) && exceptions.every((marks) => marks.includes(mark)));
}
