import MarkdownIt, { type Token } from "markdown-it";
import { emptyBody } from "../body.ts";
import { SILENT_FILLER } from "../filler.ts";
import type { Dialect, Span } from "../types.ts";
import { parser } from "./library.ts";

/** The text of a block. Quote markers in it are blanked, not cut, so `content[i]` lies at `start + i` of the file. */
export interface Leaf {
  start: number;
  content: string;
}

const SILENT = SILENT_FILLER.charCodeAt(0);
/** What the library's rules write to in place of tokens. */
const SCRATCH = new MarkdownIt.Token("", "", 0);

/** markdown-it's block state, working on the whole file's text and building no tokens. */
export class BlockState extends MarkdownIt.StateBlock {
  readonly body = emptyBody();
  /** The blocks that hold inline markup, which can be read only once all definitions are known. */
  readonly leaves: Leaf[] = [];
  readonly dialect: Dialect;
  /** An id from an attribute list, for the heading that may start on `line`. */
  pendingId: { line: number; name: string } | undefined;
  /** How many elements of raw HTML are open; counted for kramdown only. */
  openElements = 0;
  /** Closing delimiters that the rest of the text is known to lack. */
  readonly missing = new Set<string>();

  constructor(text: string, start: number, dialect: Dialect) {
    // The library's constructor visits every character; searching for line ends is several times faster.
    super("", parser, {}, []);
    this.src = text;
    this.dialect = dialect;
    for (const marks of [this.bMarks, this.eMarks, this.tShift, this.sCount, this.bsCount]) marks.pop();
    for (let at = start; at < text.length; ) {
      const found = text.indexOf("\n", at);
      const end = found < 0 ? text.length : found;
      this.#addLine(at, end);
      at = end + 1;
    }
    this.lineMax = this.bMarks.length;
    this.#addLine(text.length, text.length);
  }

  #addLine(start: number, end: number): void {
    let begin = start;
    let at = start;
    let columns = 0;
    for (; at < end; at++) {
      const code = this.src.charCodeAt(at);
      if (code === 32) columns++;
      else if (code === 9) columns += 4 - (columns % 4);
      else if (code !== SILENT) break;
      else if (begin === at) begin++;
    }
    this.bMarks.push(begin);
    this.eMarks.push(end);
    this.tShift.push(at - begin);
    this.sCount.push(columns);
    this.bsCount.push(0);
  }

  override push(_type: string, _tag: string, nesting: -1 | 0 | 1): Token {
    this.level += nesting;
    return SCRATCH;
  }

  override getLines(): string {
    return "";
  }

  /** Where a line's text starts, after its indent and the markers of the containers that are open. */
  startOf(line: number): number {
    return (this.bMarks[line] ?? 0) + (this.tShift[line] ?? 0);
  }

  endOf(line: number): number {
    return this.eMarks[line] ?? this.src.length;
  }

  /** Columns of indent within the open container; negative if the line lies outside it. */
  indentOf(line: number): number {
    return (this.sCount[line] ?? 0) - this.blkIndent;
  }

  firstOf(line: number): string {
    return this.src.charAt(this.startOf(line));
  }

  textOf(line: number): string {
    return this.src.slice(this.startOf(line), this.endOf(line));
  }

  /** From line `first` up to, but not including, line `next`. */
  spanOf(first: number, next: number): Span {
    return { start: this.startOf(first), end: this.endOf(next - 1) };
  }

  leafOf(first: number, next: number): Leaf {
    const start = this.startOf(first);
    if (this.level === 0) return { start, content: this.src.slice(start, this.endOf(next - 1)) };
    let content = this.textOf(first);
    for (let line = first + 1; line < next; line++) {
      content += `\n${" ".repeat(this.startOf(line) - this.endOf(line - 1) - 1)}${this.textOf(line)}`;
    }
    return { start, content };
  }
}

export type BlockRule = (state: BlockState, line: number, endLine: number, silent: boolean) => boolean;
