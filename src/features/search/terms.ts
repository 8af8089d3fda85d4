/** From text to the terms that are indexed and searched for. */
import { isAsciiLetterOrDigit } from "../../base/ascii.ts";
import { WORD } from "../../markup/prose.ts";
import { type TermId, termOfWord, termSpelled } from "./lexicon.ts";

const LONGEST_WORD = 40;
const WORD_HERE = new RegExp(WORD, "uy");
const APOSTROPHE = 39;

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
  for (let start = 0, end = 0; start < text.length; start = Math.max(end, start + 1)) {
    end = start;
    while (end < text.length && isAsciiLetterOrDigit(text.charCodeAt(end))) end++;
    const next = end < text.length ? text.charCodeAt(end) : 0;
    // Only the few words that are not plain ASCII need the pattern.
    if (next > 127 || (next === APOSTROPHE && end > start)) {
      WORD_HERE.lastIndex = start;
      const match = WORD_HERE.exec(text);
      if (match) end = WORD_HERE.lastIndex;
      if (match?.[1]) {
        takeUnspaced(match[1], start, take, isQuery);
        continue;
      }
    }
    if (end > start && end - start <= LONGEST_WORD) take(termOfWord(text, start, end), start);
  }
}

export function countTerms(parts: [text: string, weight: number][], isQuery = false): Map<TermId, number> {
  const counts = new Map<TermId, number>();
  for (const [text, weight] of parts) {
    eachTerm(text, (term) => counts.set(term, (counts.get(term) ?? 0) + weight), isQuery);
  }
  return counts;
}
