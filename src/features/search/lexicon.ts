/** Every word that has been seen, and the number of its term. */
import { stemmer } from "stemmer";
import { detach } from "../../base/detach.ts";
import { fold } from "../names/fold.ts";

/** A stem, by its place in `spellings`. */
export type TermId = number;

const spellings: string[] = [];
const termsBySpelling = new Map<string, TermId>();
const termsByWord = new Map<string, TermId>();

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
export function termOfWord(word: string): TermId {
  const known = termsByWord.get(word);
  if (known !== undefined) return known;
  const term = termSpelled(stemmer(fold(word).replace(/'.*/, "")));
  termsByWord.set(detach(word), term);
  return term;
}
