/**
 * Ranks names by how well they match some words. Matches fall into a few grades, whatever the length of the name and
 * wherever in it they lie, so that equally good ones tie and keep the order that they came in.
 */
import fuzzysort, { type Prepared, type Result } from "fuzzysort";
import { fold } from "./fold.ts";
import { corrections, type Vocabulary, wordsOf } from "./typos.ts";

export interface Named {
  /** Folded. */
  name: string;
  prepared?: Prepared;
}

/** Above this fuzzysort score the letters were meant as an abbreviation; below it, a typo is the likelier cause. */
const DELIBERATE = 0.5;
/** Letters that fit more names than this say little, so a search with a limit weighs only the first of those names. */
const MOST_WEIGHED = 1000;
const LONGEST_CLUE = 32;
const LETTER = /[\p{L}\p{N}]/u;

function isLetter(name: string, at: number): boolean {
  const code = name.charCodeAt(at);
  return code > 127 ? LETTER.test(name.charAt(at)) : (code >= 97 && code <= 122) || (code >= 48 && code <= 57);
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

function gradeOfCorrections(name: string, choices: Map<string, number>[], words: string[]): number {
  let grade = 0;
  for (const [nth, word] of words.entries()) {
    let best = gradeOfWord(name, word);
    for (const [meant, cost] of choices[nth] ?? []) if (cost < best && gradeOfWord(name, meant) === 0) best = cost;
    grade += best;
    if (grade === Infinity) return grade;
  }
  // As without the typo, the whole name beats a part of a longer one.
  return wordsOf(name).length === words.length ? grade - 0.5 : grade;
}

/** The items that have a finite grade, lowest first, and otherwise in their order. */
function byGrade<Item>(items: readonly Item[], gradeOf: (item: Item) => number): Item[] {
  const grades = new Map<number, Item[]>();
  for (const item of items) {
    const grade = gradeOf(item);
    if (grade !== Infinity && !grades.get(grade)?.push(item)) grades.set(grade, [item]);
  }
  const sorted = [...grades].sort(([one], [other]) => one - other);
  return ([] as Item[]).concat(...sorted.map(([, alike]) => alike));
}

/** Whether the letters of `word` come in `name` in that order. Spares fuzzysort from preparing every name. */
function hasLetters(name: string, word: string): boolean {
  let at = 0;
  for (let nth = 0; nth < word.length; nth++) {
    at = name.indexOf(word.charAt(nth), at) + 1;
    if (at === 0) return false;
  }
  return true;
}

/** Best first: the words as typed, then abbreviations, then (if none has the words) typos, then scattered letters. */
export function rankByName<Item extends Named>(
  items: readonly Item[],
  typed: string[],
  vocabulary: () => Vocabulary,
  limit = Infinity,
): Item[] {
  const words = typed.map(fold).filter(Boolean);
  if (words.length === 0) return items.slice(0, limit);
  const phrase = words.join(" ");
  const literal = byGrade(items, ({ name }) => gradeOfWords(name, words, phrase));
  if (literal.length >= limit) return literal.slice(0, limit);

  const scattered = new Set<Item>();
  let allowance = Math.max(MOST_WEIGHED, limit);
  const fuzzy = byGrade(items, (item) => {
    const { name } = item;
    if (allowance === 0) return Infinity;
    for (const word of words) if (!hasLetters(name, word)) return Infinity;
    if (words.every((word) => name.includes(word))) return Infinity;
    allowance--;
    item.prepared ??= fuzzysort.prepare(name);
    const match = fuzzysort.single(phrase, item.prepared);
    if (match && match.score < DELIBERATE) scattered.add(item);
    return match ? gradeOfLetters(match) : Infinity;
  });
  if (literal.length > 0) return literal.concat(fuzzy).slice(0, limit);

  const bare = wordsOf(phrase);
  const choices = bare.map((word) => corrections(vocabulary(), word));
  // One pattern turns most names away sooner than a search for each choice would.
  const clue = new RegExp(
    [bare[0] ?? "", ...(choices[0]?.keys() ?? [])].map((word) => word.slice(0, LONGEST_CLUE)).join("|"),
  );
  const gradeOf = ({ name }: Item): number => (clue.test(name) ? gradeOfCorrections(name, choices, bare) : Infinity);
  const corrected = bare.length > 0 ? byGrade(items, gradeOf) : [];
  const deliberate = fuzzy.filter((item) => !scattered.has(item));
  return [...new Set(deliberate.concat(corrected, fuzzy))].slice(0, limit);
}
