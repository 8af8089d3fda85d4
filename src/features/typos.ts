/** What a mistyped word may have meant. Fuse is slow, so it sees only the few words that have nearly the same letters. */
import Fuse from "fuse.js";

/** Each word, with the set of its letters as bits. */
export type Vocabulary = Map<string, number>;

const SHORTEST = 3;
const LONGEST = 32;
const CANDIDATES = 60;
const CHOICES = 6;

function lettersOf(word: string): number {
  let letters = 0;
  for (let at = 0; at < word.length; at++) letters |= 1 << (word.charCodeAt(at) % 32);
  return letters;
}

export function countBits(bits: number): number {
  const twos = bits - ((bits >>> 1) & 0x55555555);
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Without the punctuation. */
export function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

export function vocabularyOf(names: readonly { name: string }[]): Vocabulary {
  const vocabulary: Vocabulary = new Map();
  for (const { name } of names) {
    for (const word of wordsOf(name)) {
      if (!vocabulary.has(word)) vocabulary.set(word, lettersOf(word));
    }
  }
  return vocabulary;
}

/** The likeliest words, each with a cost. */
export function corrections(vocabulary: Vocabulary, typed: string): Map<string, number> {
  // A number that is nearly right is another number.
  if (typed.length < SHORTEST || typed.length > LONGEST || /^\d+$/.test(typed)) return new Map();
  const letters = lettersOf(typed);
  const slips = typed.length < 8 ? 1 : 2;
  const near: { word: string; unlike: number }[] = [];
  for (const [word, own] of vocabulary) {
    if (word.length < typed.length - slips || countBits(letters & ~own) > slips) continue;
    near.push({ word, unlike: countBits(letters ^ own) + Math.abs(word.length - typed.length) });
  }
  const candidates = near.sort((one, other) => one.unlike - other.unlike).slice(0, CANDIDATES);
  // Two swapped letters count as two errors.
  const threshold = Math.min(0.4, (slips + 1) / typed.length);
  const options = { keys: ["word"], threshold, ignoreLocation: true, includeScore: true };
  const costs = new Fuse(candidates, options)
    .search(typed)
    .map(({ item, score = 1 }): [string, number] => [item.word, Math.round(2 * score * typed.length) + item.unlike]);
  return new Map(costs.sort(([, one], [, other]) => one - other).slice(0, CHOICES));
}
