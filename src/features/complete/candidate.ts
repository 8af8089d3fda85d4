/** What can be offered. */
import type { CompletionItem, CompletionItemKind } from "vscode-languageserver-types";
import type { SitePath } from "../../generators/paths.ts";
import type { Edit, Span } from "../../markup/types.ts";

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
  Shortcode: 15,
  Class: 7,
  Key: 10,
  Value: 12,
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
  /** Of a term that is no tag and no series. */
  taxonomy?: string;
}

export interface Item extends CompletionItem {
  data: ItemData;
  textEdit: Extract<CompletionItem["textEdit"], { range: unknown }>;
}

export interface Suggestion {
  label: string;
  /** Replaces the typed text. */
  text: string;
  /** In place of `text`, for a menu that expands snippets. It begins with `text`. */
  snippet?: string;
  /** Elsewhere in the page. */
  also?: Edit;
  /** Shown beside the label. */
  note?: string;
  data: ItemData;
}

/** Suggestions, best first, and the text that each replaces. */
export interface Offer {
  span: Span;
  suggestions: Suggestion[];
}

export function searchText({ label, text }: Suggestion): string {
  return label === text ? label : `${label} ${text}`;
}
