/** From text to the terms that are indexed and searched for. */
import { stemmer } from "stemmer";
import { WORD } from "../../markup/prose.ts";
import { fold } from "../names/fold.ts";

const LONGEST_WORD = 40;
const MOST_REMEMBERED = 200_000;
const ASCII_WORD = /()[a-z\d]+(?:'[a-z]+)?/gi;

const stems = new Map<string, string>();

/** The stemmer is for English. Other languages lose only their accents and case, and the odd ending. */
function termOf(word: string): string {
  let term = stems.get(word);
  if (term === undefined) {
    if (stems.size > MOST_REMEMBERED) stems.clear();
    // Joining the letters anew lets go of the text that the word was cut from.
    const own = [...word].join("");
    term = stemmer(fold(own).replace(/'.*/, ""));
    stems.set(own, term);
  }
  return term;
}

/**
 * Calls `take` with each term and its offset. A script without spaces gives each pair of characters, and each character
 * too, unless a query has pairs to go by.
 */
export function eachTerm(text: string, take: (term: string, offset: number) => void, isQuery = false): void {
  for (const { 0: word, 1: unspaced, index } of text.matchAll(/[^\p{ASCII}]/u.test(text) ? WORD : ASCII_WORD)) {
    if (!unspaced) {
      if (word.length <= LONGEST_WORD) take(termOf(word), index);
      continue;
    }
    const symbols = [...unspaced];
    let offset = index;
    for (const [at, symbol] of symbols.entries()) {
      if (!isQuery || symbols.length === 1) take(symbol, offset);
      if (at + 1 < symbols.length) take(symbol + symbols[at + 1], offset);
      offset += symbol.length;
    }
  }
}

export function countTerms(parts: [text: string, weight: number][], isQuery = false): Map<string, number> {
  const counts = new Map<string, number>();
  for (const [text, weight] of parts)
    eachTerm(text, (term) => counts.set(term, (counts.get(term) ?? 0) + weight), isQuery);
  return counts;
}
