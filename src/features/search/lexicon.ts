/**
 * Every word that has been seen, and the number of its term. A word is looked up by two hashes of its characters, since
 * making a string of each of millions of words would be most of the work of indexing.
 */
import { stemmer } from "stemmer";
import { detach } from "../../base/detach.ts";
import { fold } from "../names/fold.ts";

/** A stem, by its place in `spellings`. */
export type TermId = number;

const spellings: string[] = [];
const termsBySpelling = new Map<string, TermId>();

/** Open addressing, at most half full. A slot holds the two hashes and the term plus one. */
const SLOT = 3;
let slots = new Int32Array(SLOT * 4096);
let used = 0;

function slotFor(first: number, second: number): number {
  const mask = slots.length / SLOT - 1;
  for (let place = (first ^ (first >>> 15)) & mask; ; place = (place + 1) & mask) {
    const at = place * SLOT;
    if (slots[at + 2] === 0 || (slots[at] === first && slots[at + 1] === second)) return at;
  }
}

function grow(): void {
  const old = slots;
  slots = new Int32Array(2 * old.length);
  for (let at = 0; at < old.length; at += SLOT) {
    if (old[at + 2] !== 0) slots.set(old.subarray(at, at + SLOT), slotFor(old[at] ?? 0, old[at + 1] ?? 0));
  }
}

/** The term that is spelled just so. */
export function termSpelled(spelling: string): TermId {
  const known = termsBySpelling.get(spelling);
  if (known !== undefined) return known;
  const term = spellings.push(detach(spelling)) - 1;
  termsBySpelling.set(spellingOf(term), term);
  return term;
}

export function spellingOf(term: TermId): string {
  return spellings[term] ?? "";
}

/** The stemmer is for English. Other languages lose only their accents and case, and the odd ending. */
export function termOfWord(text: string, start: number, end: number): TermId {
  let first = 0x811c9dc5 | 0;
  let second = end - start;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    first = Math.imul(first ^ code, 0x01000193);
    second = Math.imul(((second << 13) | (second >>> 19)) + code, 0x9e3779b1);
  }
  const at = slotFor(first, second);
  if (slots[at + 2] !== 0) return (slots[at + 2] ?? 0) - 1;
  const term = termSpelled(stemmer(fold(text.slice(start, end)).replace(/'.*/, "")));
  slots.set([first, second, term + 1], at);
  if (2 * SLOT * ++used > slots.length) grow();
  return term;
}
