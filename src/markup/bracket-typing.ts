import type { Typing } from "./types.ts";

const DEFINITION = /^[\s>]*\[(?!\^)[^\]]+\]:[ \t]*<?([^>"]*)$/;
/** Only list and quote markers: a bracket here may be a task's box. */
const LIST_MARKERS = /^[\s>]*(?:(?:[-*+]|\d+[.)])\s+)+$/;
const WORD_END = /[\p{L}\p{N}\]]$/u;

/** Where the code span whose backticks start at `start` ends, or -1 if it is still open. */
function codeSpanEnd(line: string, start: number): number {
  const runs = /`+/g;
  runs.lastIndex = start;
  const opener = runs.exec(line)?.[0];
  for (let run = runs.exec(line); run; run = runs.exec(line)) {
    if (run[0] === opener) return runs.lastIndex;
  }
  return -1;
}

/** Where the `(target)` that opens at `start` ends, or -1 if it is still open. */
function targetEnd(line: string, start: number): number {
  let depth = 0;
  for (let at = start; at < line.length; at++) {
    if (line[at] === "\\") at++;
    else if (line[at] === "(") depth++;
    else if (line[at] === ")" && --depth === 0) return at + 1;
  }
  return -1;
}

/** Whether `before`, a line up to the cursor, ends inside a code span. */
export function inCodeSpan(before: string): boolean {
  for (let at = 0; at < before.length; at++) {
    if (before[at] === "\\") at++;
    else if (before[at] === "`") {
      at = codeSpanEnd(before, at) - 1;
      if (at < 0) return true;
    }
  }
  return false;
}

function typingTarget(written: string, image: boolean): Typing | undefined {
  const target = written.trimStart();
  const angled = target.startsWith("<");
  // Past the closing `>` or the quote that opens a title, the address is complete.
  if (angled ? target.includes(">") : /\s["']/.test(target)) return undefined;
  return { kind: "target", typed: angled ? target.slice(1) : target, image, syntax: "inline" };
}

function typingLabel(before: string, open: number, afterText: boolean): Typing | undefined {
  const lead = before.slice(0, open);
  const written = before.slice(open + 1);
  const atLineStart = lead.length < 4 && lead.trim() === "";
  if (written.startsWith("^")) return { kind: "label", typed: written.slice(1), footnote: true, atLineStart };
  if (!afterText && WORD_END.test(lead.slice(-2))) return undefined;
  if (LIST_MARKERS.test(lead) && /^[ xX]?$/.test(written)) return undefined;
  return { kind: "label", typed: written, footnote: false, atLineStart };
}

/** What is being typed in the link syntax that Markdown and Djot share: `[text](`, `[text][`, `[^`, `[label]: `. */
export function typingInBrackets(before: string): Typing | undefined {
  if (inCodeSpan(before)) return undefined;
  const defined = DEFINITION.exec(before)?.[1];
  if (defined !== undefined) return { kind: "target", typed: defined, image: false, syntax: "definition" };

  const opens: number[] = [];
  let labelOpen = -1;
  for (let at = 0; at < before.length; at++) {
    const character = before[at];
    if (character === "\\") at++;
    else if (character === "`") at = Math.max(at, codeSpanEnd(before, at) - 1);
    else if (character === "[") opens.push(at);
    else if (character === "]") {
      const open = opens.pop();
      if (before[at + 1] === "(") {
        const end = targetEnd(before, at + 1);
        if (end < 0) return typingTarget(before.slice(at + 2), open !== undefined && before[open - 1] === "!");
        at = end - 1;
      } else if (open === undefined || !WORD_END.test(before.slice(Math.max(0, open - 2), open))) {
        labelOpen = at + 1;
      }
    }
  }
  const open = opens.at(-1);
  return open === undefined ? undefined : typingLabel(before, open, open === labelOpen);
}
