/** YAML, TOML and JSON as one kind of tree, with positions. */
import { lineEnd, lineStart } from "../lines.ts";
import type { Flaw, Span } from "../types.ts";

export type Language = "yaml" | "toml" | "json";

/** Deeper nesting than this is a flaw. */
export const DEEPEST = 100;
export const TOO_DEEP = "the values are nested too deeply";

interface Located extends Span {
  /** It is unfinished or malformed, so its value is not to be trusted. */
  broken?: boolean;
}

/** Its span includes the quotes. */
export interface Scalar extends Located {
  kind: "scalar";
  value: string | null;
  quote: string;
}

export interface List extends Located {
  kind: "list";
  items: Node[];
  /** Between brackets, as against laid out in lines. */
  flow: boolean;
}

export interface Table extends Located {
  kind: "table";
  entries: Entry[];
  flow: boolean;
}

export interface Alias extends Located {
  kind: "alias";
  target: Node | undefined;
}

export type Node = Scalar | List | Table | Alias;

export interface Entry {
  /** Several for a dotted TOML key. */
  keys: string[];
  keySpan: Span;
  value: Node;
  /** A TOML `[header]` or `[[header]]`, or YAML's `<<`. */
  role?: "header" | "array-header" | "merge";
}

export interface Outline {
  root: Table;
  flaw?: Flaw;
}

export function blockTable(start: number, end: number, entries: Entry[] = []): Table {
  return { kind: "table", start, end, entries, flow: false };
}

/** From `offset` to the end of its line; where nothing is there, the nearest line before it with something on it. */
export function flawSpan(text: string, offset: number): Span {
  const rest = text.slice(offset, lineEnd(text, offset)).trimEnd();
  if (rest) return { start: offset, end: offset + rest.length };
  const end = text.slice(0, offset).trimEnd().length;
  return { start: lineStart(text, end), end };
}
