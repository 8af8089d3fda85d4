/** From text to the terms that are indexed and searched for. */
import { WORD } from "../../markup/prose.ts";
import { type TermId, termOfWord, termSpelled } from "./lexicon.ts";

const LONGEST_WORD = 40;

type Take = (term: TermId, offset: number) => void;

/** A script without spaces gives each pair of characters, and each character too, unless a query has pairs to go by. */
function takeUnspaced(run: string, start: number, take: Take, isQuery: boolean): void {
  const symbols = [...run];
  let offset = start;
  for (const [at, symbol] of symbols.entries()) {
    if (!isQuery || symbols.length === 1) take(termSpelled(symbol), offset);
    if (at + 1 < symbols.length) take(termSpelled(symbol + symbols[at + 1]), offset);
    offset += symbol.length;
  }
}

/** Calls `take` with each term and its offset. */
export function eachTerm(text: string, take: Take, isQuery = false): void {
  for (const { 0: word, 1: unspaced, index } of text.matchAll(WORD)) {
    if (unspaced) takeUnspaced(unspaced, index, take, isQuery);
    else if (word.length <= LONGEST_WORD) take(termOfWord(word), index);
  }
}

export function countTerms(parts: [text: string, weight: number][], isQuery = false): Map<TermId, number> {
  const counts = new Map<TermId, number>();
  for (const [text, weight] of parts) {
    eachTerm(text, (term) => counts.set(term, (counts.get(term) ?? 0) + weight), isQuery);
  }
  return counts;
}
