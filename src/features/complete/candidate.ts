/** What can be offered, and how it is ranked. */
import type { CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import type { SitePath } from "../../generators/paths.ts";
import type { Span } from "../../markup/types.ts";
import { fold } from "../fold.ts";
import { type Named, rankByName } from "../name-matching.ts";
import { vocabularyOf } from "../typos.ts";

/** Our kinds, with the nearest in the protocol. Whatever shares a list shares a number, since engines sort by it. */
export const PROTOCOL_KINDS = {
  Post: 17,
  Draft: 17,
  Page: 17,
  Tag: 17,
  Series: 17,
  Image: 17,
  Heading: 18,
  Anchor: 18,
  Reference: 18,
  Footnote: 18,
  Class: 7,
} as const satisfies Record<string, CompletionItemKind>;

export type Kind = keyof typeof PROTOCOL_KINDS;

/** Enough to find the thing again when its documentation is asked for. */
export interface ItemData {
  kind: Kind;
  path?: SitePath;
  /** The address of a listing. */
  url?: string;
  /** A term's name, a heading's id or a label's key. */
  key?: string;
}

export interface Item extends CompletionItem {
  data: ItemData;
  textEdit: Extract<CompletionItem["textEdit"], { range: unknown }>;
}

export interface Suggestion {
  label: string;
  /** Replaces the typed text. */
  text: string;
  /** Shown beside the label. */
  note?: string;
  data: ItemData;
}

/** Suggestions, best first, and the text that each replaces. */
export interface Offer {
  span: Span;
  suggestions: Suggestion[];
}

export interface Searchable extends Named {
  /** Folded, and tried only if no name has the typed words. */
  otherName?: string;
}

/** No typos are forgiven: what looks like one may be a new tag or label. */
const NO_WORDS = vocabularyOf([]);

/** Those that have the typed words, best first; failing that, those that have their letters. Ties keep their order. */
export function rank<Each extends Searchable>(all: readonly Each[], typed: string, limit: number): Each[] {
  const words = fold(typed).split(/\s+/).filter(Boolean);
  if (words.length === 0) return all.slice(0, limit);
  const hasWords = (name = ""): boolean => words.every((word) => name.includes(word));
  const named = all.filter(({ name }) => hasWords(name));
  const others = named.length > 0 ? [] : all.filter(({ otherName }) => hasWords(otherName));
  if (others.length > 0) return others.slice(0, limit);
  return rankByName(named.length > 0 ? named : all, words, () => NO_WORDS, limit);
}

/** For lists that are short enough to be made anew each time. */
export function rankSuggestions(suggestions: Suggestion[], typed: string, limit: number): Suggestion[] {
  const named = suggestions.map((suggestion) => ({ suggestion, name: fold(searchText(suggestion)) }));
  return rank(named, typed, limit).map(({ suggestion }) => suggestion);
}

export function searchText({ label, text }: Suggestion): string {
  return label === text ? label : `${label} ${text}`;
}
