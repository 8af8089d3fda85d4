/**
 * Ranks names by how well they match some words. Matches fall into a few grades, whatever the length of the name and
 * wherever in it they lie, so that equally good ones tie and keep the order that they came in.
 */

import fuzzysort, { type Result } from "fuzzysort";
import { isAsciiLetterOrDigit } from "../../base/ascii.ts";
import { fold } from "./fold.ts";
import type { Names } from "./names.ts";
import { type Correction, corrections, type Vocabulary, wordsOf } from "./typos.ts";

export interface Matching<Item> {
  limit?: number;
  /** Leaves out what it refuses. */
  among?: (item: Item) => boolean;
  /** The words of the names. Without them no typo is forgiven. */
  vocabulary?: () => Vocabulary;
}

/** Above this fuzzysort score the letters were meant as an abbreviation; below it, a typo is the likelier cause. */
const DELIBERATE = 0.5;
/** Letters that fit more names than this say little, so a search with a limit looks only at the first of those names. */
const MOST_ESTIMATED = 1000;
/** fuzzysort takes many times as long as an estimate, and is asked about the best only. */
const MOST_WEIGHED = 50;
const LONGEST_CLUE = 32;
const LETTER = /[\p{L}\p{N}]/u;

function isLetter(name: string, at: number): boolean {
  // Optimised code that reads past either end of a string is thrown away.
  const code = at >= 0 && at < name.length ? name.charCodeAt(at) : 0;
  return code > 127 ? LETTER.test(name.charAt(at)) : isAsciiLetterOrDigit(code);
}

/** 0 for a whole word, 1 for the start of one, 2 for any other part; infinite if it is not there. */
function gradeOfWord(name: string, word: string): number {
  let best = Infinity;
  for (let at = name.indexOf(word); at >= 0 && best > 0; at = name.indexOf(word, at + 1)) {
    best = Math.min(best, isLetter(name, at - 1) ? 2 : Number(isLetter(name, at + word.length)));
  }
  return best;
}

function gradeOfWords(name: string, words: string[], phrase: string): number {
  if (name === phrase) return -1;
  let grade = 0;
  for (const word of words) {
    grade += 2 * gradeOfWord(name, word);
    if (grade === Infinity) return grade;
  }
  return words.length > 1 && !name.includes(phrase) ? grade + 1 : grade;
}

/** Each run of matched letters costs 1, or 3 if it starts inside a word. */
function gradeOfLetters({ indexes, target }: Result): number {
  return indexes.reduce(
    (grade, at, nth) => (indexes[nth - 1] === at - 1 ? grade : grade + (isLetter(target, at - 1) ? 3 : 1)),
    0,
  );
}

/** Nearly `gradeOfLetters`, by taking each letter in turn where it costs least. */
function estimateOfLetters(name: string, word: string): number {
  let grade = 0;
  for (let nth = 0, next = 0; nth < word.length; nth++, next++) {
    const letter = word.charAt(nth);
    const nearest = name.indexOf(letter, next);
    if (nearest < 0) return grade + 3 * (word.length - nth);
    if (nth > 0 && nearest === next) continue;
    next = nearest;
    while (next >= 0 && isLetter(name, next - 1)) next = name.indexOf(letter, next + 1);
    grade += next < 0 ? 3 : 1;
    if (next < 0) next = nearest;
  }
  return grade;
}

function gradeOfCorrections(name: string, choices: Correction[][], words: string[]): number {
  let grade = 0;
  for (const [nth, word] of words.entries()) {
    let best = gradeOfWord(name, word);
    for (const { meant, cost } of choices[nth] ?? []) if (cost < best && gradeOfWord(name, meant) === 0) best = cost;
    grade += best;
    if (grade === Infinity) return grade;
  }
  // As without the typo, the whole name beats a part of a longer one.
  return wordsOf(name).length === words.length ? grade - 0.5 : grade;
}

/** The rows that have a finite grade, lowest first, and otherwise in their order. */
function byGrade(rows: number[], gradeOf: (row: number) => number): number[] {
  const grades = new Map<number, number[]>();
  for (const row of rows) {
    const grade = gradeOf(row);
    if (grade !== Infinity && !grades.get(grade)?.push(row)) grades.set(grade, [row]);
  }
  const sorted = [...grades].sort(([one], [other]) => one - other);
  return ([] as number[]).concat(...sorted.map(([, alike]) => alike));
}

/** The rows that hold all of these folded words, best first. */
export function byWords<Item>(names: Names<Item>, words: string[]): number[] {
  const phrase = words.join(" ");
  return byGrade(names.rowsWith(words), (row) => gradeOfWords(names.name(row), words, phrase));
}

/** Orders rows that hold the words' letters, and tells in which those were `deliberate`. */
function byLetters<Item>(names: Names<Item>, rows: number[], words: string[]): { all: number[]; deliberate: number[] } {
  const estimated = byGrade(rows, (row) =>
    words.reduce((sum, word) => sum + estimateOfLetters(names.name(row), word), 0),
  );
  const best = estimated.splice(0, MOST_WEIGHED).sort((one, other) => one - other);
  const scattered = new Set<number>();
  const weighed = byGrade(best, (row) => {
    const match = fuzzysort.single(words.join(" "), fuzzysort.prepare(names.name(row)));
    if (match && match.score < DELIBERATE) scattered.add(row);
    return match ? gradeOfLetters(match) : Infinity;
  });
  return { all: weighed.concat(estimated), deliberate: weighed.filter((row) => !scattered.has(row)) };
}

/** Without the punctuation, and with a vocabulary by what each word may have meant. */
function byCorrections<Item>(names: Names<Item>, typed: string[], vocabulary?: Vocabulary): number[] {
  const words = typed.flatMap(wordsOf);
  if (words.length === 0) return [];
  const choices = vocabulary ? words.map((word) => corrections(vocabulary, word)) : [];
  const clues = [words[0] ?? "", ...(choices[0] ?? []).map(({ meant }) => meant)].map((word) =>
    word.slice(0, LONGEST_CLUE),
  );
  const rows = names.rowsMatching(new RegExp(clues.join("|"), "g"));
  return byGrade(rows, (row) => gradeOfCorrections(names.name(row), choices, words));
}

/** Best first: the words as typed, then abbreviations, then (if none has the words) typos, then scattered letters. */
export function rankByName<Item>(
  names: Names<Item>,
  typed: string[],
  { limit = Infinity, among, vocabulary }: Matching<Item> = {},
): Item[] {
  const admits = (row: number): boolean => among?.(names.items[row] as Item) ?? true;
  const first = (rows: Iterable<number>): number[] => {
    const kept: number[] = [];
    for (const row of rows) {
      if (kept.length >= limit) break;
      if (admits(row)) kept.push(row);
    }
    return kept;
  };
  const words = typed.map(fold).filter(Boolean);
  if (words.length === 0) return names.itemsAt(first(names.items.keys()));
  const literal = first(byWords(names, words));
  if (literal.length >= limit) return names.itemsAt(literal);

  const taken = new Set(literal);
  const lettered = names.rowsWithLetters(
    words,
    Math.max(MOST_ESTIMATED, limit),
    (row) => !taken.has(row) && admits(row),
  );
  const { all, deliberate } = byLetters(names, lettered, words);
  const likelier = literal.length > 0 ? literal : deliberate.concat(first(byCorrections(names, words, vocabulary?.())));
  return names.itemsAt([...new Set(likelier.concat(all))].slice(0, limit));
}
