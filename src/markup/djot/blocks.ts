import { BlogError } from "../../base/errors.ts";
import type { Span } from "../types.ts";

/** The library's time grows with the square of what is open. */
export const MOST_OPEN = 100;
export const TOO_DEEP = `its blocks are nested more than ${MOST_OPEN} deep`;

const FENCE_LIKE = /^[ \t]*(?:```|~~~|:::)/;
const CODE_FENCE = /^(`{3,}|~{3,})[ \t]*([^ \t`]*)[ \t]*$/;
const DIV_FENCE = /^(:{3,})[ \t]*([\w-]*)[ \t]*$/;
const ATTRIBUTES = /^\{ *(?:(?:[#.][\w-]+|[\w-]+=(?:[\w-]+|"[^"\\]*"))(?: +|(?=\})))*\} *$/;
/** A list item or footnote, which holds the indented lines below it. */
const CONTAINER = /^(?:[-+*:]|\d+[.)]|\[\^[^\]]+\]:) /;

export interface Blocks {
  /** Stretches that parse alone as they do in place. */
  pieces: Span[];
  /** The code blocks that lie outside them. */
  code: Span[];
}

/** Where the code block that `fence` opened on the line ending at `from` ends. */
function codeEnd(text: string, from: number, fence: string): number {
  const closer = new RegExp(`\\n[ \\t]*${fence}${fence[0]}*[ \\t]*(?=\\n|$)`, "g");
  closer.lastIndex = from;
  return closer.test(text) ? closer.lastIndex : text.length;
}

/**
 * Cuts a body into its top-level blocks, which are judged one by one, and its code, which the parser is spared. If a
 * fence stands where only the parser can tell what it means, the parser gets all the rest.
 */
export function splitBlocks(text: string, start: number): Blocks {
  const blocks: Blocks = { pieces: [], code: [] };
  const divs: number[] = [];
  let pieceStart = start;
  let atBlockStart = true;
  let afterBlank = true;
  let inContainer = false;
  const cut = (end: number) => {
    if (text.slice(pieceStart, end).trim()) blocks.pieces.push({ start: pieceStart, end });
    pieceStart = end;
    atBlockStart = true;
    inContainer = false;
  };

  for (let at = start, end = start; at < text.length; at = end + 1) {
    end = text.indexOf("\n", at);
    if (end < 0) end = text.length;
    const line = text.slice(at, end);
    const indented = line[0] === " " || line[0] === "\t";
    if (line === "" || (indented && /^[ \t]+$/.test(line))) {
      afterBlank = true;
      continue;
    }
    if (afterBlank && !indented) cut(at);
    afterBlank = false;

    if (!FENCE_LIKE.test(line)) {
      if (!indented) inContainer = (atBlockStart || inContainer) && CONTAINER.test(line);
      atBlockStart &&= line[0] === "{" && ATTRIBUTES.test(line);
      continue;
    }
    if (indented && inContainer && (divs.length === 0 || !line.includes(":::"))) continue;

    const [, colons = "", name] = DIV_FENCE.exec(line) ?? [];
    const closed = name === "" ? divs.findIndex((length) => length <= colons.length) : -1;
    const [, fence, language] = CODE_FENCE.exec(line) ?? [];
    if (closed >= 0) {
      divs.length = closed;
      cut(at);
    } else if (atBlockStart && colons) {
      if (divs.push(colons.length) > MOST_OPEN) throw new BlogError(TOO_DEEP);
      cut(end);
    } else if (atBlockStart && fence) {
      end = codeEnd(text, end, fence);
      const raw = language?.startsWith("=");
      cut(raw ? end : at);
      if (!raw) blocks.code.push({ start: at, end });
    } else {
      if (divs.length > 0) return { pieces: [{ start, end: text.length }], code: [] };
      break;
    }
    pieceStart = end + 1;
  }
  cut(text.length);
  return blocks;
}
