/** What a mistyped word may have meant. Fuse is slow, so it sees only the few words that have nearly the same letters. */

import Fuse from "fuse.js";
import { isAsciiLetterOrDigit } from "../../base/ascii.ts";
import { countBits } from "../../base/bits.ts";

const SHORTEST = 3;
const LONGEST = 32;
const CANDIDATES = 60;
const CHOICES = 6;
const WORD_PART = /[\p{L}\p{M}\p{N}]/uy;

/** A letter as one of 32 bits, so that a word's letters make a set. */
function bitOf(text: string, at: number): number {
  return 1 << (text.charCodeAt(at) % 32);
}

function isWordPart(folded: string, at: number): boolean {
  const code = folded.charCodeAt(at);
  if (code < 128) return isAsciiLetterOrDigit(code);
  WORD_PART.lastIndex = at;
  return WORD_PART.test(folded);
}

/** Without the punctuation. */
export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** The distinct words of a folded text. */
export interface Vocabulary {
  text: string;
  /** For each: its start, its length and the set of its letters. */
  table: Int32Array;
}

export function vocabularyOf({ text }: { text: string }): Vocabulary {
  const table: number[] = [];
  // Words are told apart by a hash and their letters, which spares making a string of each.
  const seen = new Map<number, number>();
  for (let at = 0; at < text.length; at++) {
    const start = at;
    let letters = 0;
    let hash = 0;
    for (; at < text.length && isWordPart(text, at); at++) {
      letters |= bitOf(text, at);
      hash = (Math.imul(hash, 65599) + text.charCodeAt(at)) & 0x3fffffff;
    }
    if (at === start || seen.get(hash) === letters) continue;
    seen.set(hash, letters);
    table.push(start, at - start, letters);
  }
  return { text, table: new Int32Array(table) };
}

/** The few words that are least unlike `typed` in their letters and length. */
function candidatesFor({ text, table }: Vocabulary, typed: string, slips: number): { word: string; unlike: number }[] {
  let letters = 0;
  for (let at = 0; at < typed.length; at++) letters |= bitOf(typed, at);
  const byUnlikeness: number[][] = [];
  for (let at = 0; at < table.length; at += 3) {
    const length = table[at + 1] ?? 0;
    const own = table[at + 2] ?? 0;
    if (length < typed.length - slips || countBits(letters & ~own) > slips) continue;
    const unlike = countBits(letters ^ own) + Math.abs(length - typed.length);
    if (!byUnlikeness[unlike]?.push(at)) byUnlikeness[unlike] = [at];
  }
  const found: { word: string; unlike: number }[] = [];
  for (const [unlike, places = []] of byUnlikeness.entries()) {
    for (const at of places.slice(0, CANDIDATES - found.length)) {
      const start = table[at] ?? 0;
      found.push({ word: text.slice(start, start + (table[at + 1] ?? 0)), unlike });
    }
  }
  return found;
}

export interface Correction {
  meant: string;
  cost: number;
}

/** The likeliest words, cheapest first. */
export function corrections(vocabulary: Vocabulary, typed: string): Correction[] {
  // A number that is nearly right is another number.
  if (typed.length < SHORTEST || typed.length > LONGEST || /^\d+$/.test(typed)) return [];
  const slips = typed.length < 8 ? 1 : 2;
  // Two swapped letters count as two errors.
  const threshold = Math.min(0.4, (slips + 1) / typed.length);
  const options = { keys: ["word"], threshold, ignoreLocation: true, includeScore: true };
  const costs = new Fuse(candidatesFor(vocabulary, typed, slips), options)
    .search(typed)
    .map(({ item, score = 1 }) => ({ meant: item.word, cost: Math.round(2 * score * typed.length) + item.unlike }));
  return costs.sort((one, other) => one.cost - other.cost).slice(0, CHOICES);
}
