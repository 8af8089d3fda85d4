/** Which of many things the typed text means. */
import { fold } from "../names/fold.ts";
import { byWords, rankByName } from "../names/matching.ts";
import { Names } from "../names/names.ts";
import { type Suggestion, searchText } from "./candidate.ts";

/**
 * Those that have the typed words, best first; failing that, those that have them in their `otherNames`, or else their
 * letters. Ties keep their order. No typos are forgiven: what looks like one may be a new tag or label.
 */
export function rank<Item>(names: Names<Item>, typed: string, limit: number, otherNames?: () => Names<Item>): Item[] {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  if (words.length === 0) return names.items.slice(0, limit);
  const named = byWords(names, words);
  const rows = named.length > 0 ? named : (otherNames?.().rowsWith(words) ?? []);
  if (rows.length > 0) return names.itemsAt(rows.slice(0, limit));
  return rankByName(names, words, { limit });
}

/** For lists that are short enough to be made anew each time. */
export function rankSuggestions(suggestions: Suggestion[], typed: string, limit: number): Suggestion[] {
  return rank(new Names(suggestions, searchText), typed, limit);
}
