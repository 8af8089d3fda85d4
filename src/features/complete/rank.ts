/** Which of many things the typed text means. */
import { fold } from "../fold.ts";
import { type Named, rankByName } from "../name-matching.ts";
import { vocabularyOf } from "../typos.ts";
import { type Suggestion, searchText } from "./candidate.ts";

export interface Searchable extends Named {
  /** Folded, and tried only if no name has the typed words. */
  otherName?: string;
}

/** No typos are forgiven: what looks like one may be a new tag or label. */
const NO_WORDS = vocabularyOf([]);

/** How far the letters of `word` are spread where they first come in `name`; infinite if they do not. */
function spread(name: string, word: string): number {
  let end = 0;
  for (let nth = 0; nth < word.length; nth++) {
    end = name.indexOf(word.charAt(nth), end) + 1;
    if (end === 0) return Infinity;
  }
  let start = end;
  for (let nth = word.length - 1; nth >= 0; nth--) start = name.lastIndexOf(word.charAt(nth), start - 1);
  return end - start;
}

function hasWords(name: string, words: string[]): boolean {
  for (const word of words) if (!name.includes(word)) return false;
  return true;
}

/** The `count` that have the letters closest together, in their order. Scoring thousands would take too long. */
function closest<Each extends Named>(all: readonly Each[], words: string[], count: number): Each[] {
  const spreads = new Float64Array(all.length);
  for (const [nth, { name }] of all.entries()) {
    let sum = 0;
    for (const word of words) if (sum !== Infinity) sum += spread(name, word);
    spreads[nth] = sum;
  }
  const fitting = spreads.filter(Number.isFinite).sort();
  const widest = fitting[count] ?? Infinity;
  let ties = count - fitting.indexOf(widest);
  return all.filter((_, nth) => {
    const each = spreads[nth] ?? Infinity;
    return each < widest || (each === widest && each !== Infinity && ties-- > 0);
  });
}

/** Those that have the typed words, best first; failing that, those that have their letters. Ties keep their order. */
export function rank<Each extends Searchable>(all: readonly Each[], typed: string, limit: number): Each[] {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  if (words.length === 0) return all.slice(0, limit);
  const longestFirst = words.toSorted((one, other) => other.length - one.length);
  const named = all.filter(({ name }) => hasWords(name, longestFirst));
  const others = named.length > 0 ? [] : all.filter(({ otherName = "" }) => hasWords(otherName, longestFirst));
  if (others.length > 0) return others.slice(0, limit);
  return rankByName(named.length > 0 ? named : closest(all, words, limit), words, () => NO_WORDS, limit);
}

/** For lists that are short enough to be made anew each time. */
export function rankSuggestions(suggestions: Suggestion[], typed: string, limit: number): Suggestion[] {
  const named = suggestions.map((suggestion) => ({ suggestion, name: fold(searchText(suggestion)) }));
  return rank(named, typed, limit).map(({ suggestion }) => suggestion);
}
