import type { Span } from "../types.ts";
import { parseLinkDestination, parseLinkTitle, unescapeAll } from "./library.ts";

export interface Destination {
  target: Span;
  href: string;
  /** After the closing parenthesis. */
  end: number;
}

/** Nearly every link: no title, no escapes, no nested parentheses. */
const SIMPLE = /\([!-%'*-;=?-[\]-~]*\)/y;
/** kramdown's: spaces are allowed, up to the quote that opens a title. */
const SPACED = /(?:[^\s()]|\([^()\n]*\)|[ \t]+(?![\s"')]))+/y;

function skipBlanks(content: string, from: number): number {
  let at = from;
  while (content[at] === " " || content[at] === "\t" || content[at] === "\n") at++;
  return at;
}

/** The end of the optional title and closing parenthesis after a target that ends at `from`. */
function closeAfter(content: string, from: number): number | undefined {
  let at = skipBlanks(content, from);
  if (at > from) {
    const title = parseLinkTitle(content, at, content.length);
    if (title.ok) at = skipBlanks(content, title.pos);
  }
  return content[at] === ")" ? at + 1 : undefined;
}

/** Reads the `(target "title")` that opens at `open`. */
export function readDestination(content: string, open: number, allowSpaces: boolean): Destination | undefined {
  SIMPLE.lastIndex = open;
  if (SIMPLE.test(content)) {
    const end = SIMPLE.lastIndex;
    return { target: { start: open + 1, end: end - 1 }, href: content.slice(open + 1, end - 1), end };
  }
  const start = skipBlanks(content, open + 1);
  const parsed = parseLinkDestination(content, start, content.length);
  const after = parsed.ok ? parsed.pos : start;
  const angle = parsed.ok && content[start] === "<" ? 1 : 0;
  const end = closeAfter(content, after);
  if (end !== undefined) return { target: { start: start + angle, end: after - angle }, href: parsed.str, end };

  SPACED.lastIndex = start;
  if (!allowSpaces || !SPACED.test(content)) return undefined;
  const target = { start, end: SPACED.lastIndex };
  const close = closeAfter(content, target.end);
  return close === undefined ? undefined : { target, href: unescapeAll(content.slice(start, target.end)), end: close };
}
