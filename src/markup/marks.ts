import type { Body, Span } from "./types.ts";

const WORD = /(?<![\p{L}\p{N}/.=#-])(?<![\p{L}\p{N}]_)(?:TODO|FIXME)(?![\p{L}\p{N}/]|[._-][\p{L}\p{N}])/gu;
/** Enough to see the indent and the list, quote or heading markers of a line. */
const CONTEXT = 60;
const LINE_START = /(?:^|\n)(?:[ \t>#*+_-]|\d+[.)]|\[[ xX]\])*$/;
const OPENER = /(?:<!--|[{/]\*|\{?%|[>|]|[.!?:;]\s)[\s*_]*$/;

/** "A TODO list" talks about the word; a mark opens a line, sentence or comment, or is set off by punctuation. */
function isMark(before: string, after: string): boolean {
  if (/^[*_]*(?::|!|\(\w)/.test(after)) return true;
  if (/[([{]$/.test(before)) return true;
  if (/^[ \t]+(?:lists?|apps?|items?|comments?|files?)\b/i.test(after)) return false;
  return LINE_START.test(before) || OPENER.test(before);
}

/** Adds the TODO and FIXME marks in `span`, which holds prose or a comment. */
export function findMarks(text: string, span: Span, body: Body): void {
  const part = text.slice(span.start, span.end);
  if (!part.includes("TODO") && !part.includes("FIXME")) return;
  for (const match of part.matchAll(WORD)) {
    const name = match[0];
    const start = span.start + match.index;
    const end = start + name.length;
    const before = text.slice(Math.max(0, start - CONTEXT), start);
    if (name === "FIXME" || isMark(before, text.slice(end, end + CONTEXT))) {
      body.marks.push({ name, span: { start, end } });
    }
  }
}
