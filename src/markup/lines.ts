import type { Span } from "./types.ts";

/** As in the Language Server Protocol: both count from 0, and `character` counts UTF-16 units. */
export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

/** A text, addressable by offset and by line. The one place that converts between UTF-16 units and bytes. */
export class Lines {
  readonly text: string;
  #starts: number[] | undefined;
  #counted = { line: 0, character: 0, bytes: 0 };

  constructor(text: string) {
    this.text = text;
  }

  get #lineStarts(): number[] {
    if (!this.#starts) {
      this.#starts = [0];
      for (let at = this.text.indexOf("\n"); at >= 0; at = this.text.indexOf("\n", at + 1)) this.#starts.push(at + 1);
    }
    return this.#starts;
  }

  get count(): number {
    return this.#lineStarts.length;
  }

  /** Without its line end; empty past the last line. */
  line(line: number): string {
    const starts = this.#lineStarts;
    return this.text.slice(starts[line] ?? this.text.length, (starts[line + 1] ?? this.text.length + 1) - 1);
  }

  position(offset: number): Position {
    const starts = this.#lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low, character: Math.min(offset, this.text.length) - (starts[low] ?? 0) };
  }

  range(span: Span): Range {
    return { start: this.position(span.start), end: this.position(span.end) };
  }

  /** A position past the end of its line means that end. */
  offset({ line, character }: Position): number {
    return (this.#lineStarts[line] ?? this.text.length) + Math.min(character, this.line(line).length);
  }

  /** The same place, with `character` counting UTF-8 bytes. */
  toBytes({ line, character }: Position): Position {
    // Counting on from the last place keeps the many places of one long line from costing its length each.
    const text = this.line(line);
    const last = this.#counted.line === line ? this.#counted : { character: 0, bytes: 0 };
    const between = Buffer.byteLength(text.substring(last.character, character));
    const bytes = last.bytes + (character < last.character ? -between : between);
    if (!/[\udc00-\udfff]/.test(text.charAt(character))) this.#counted = { line, character, bytes };
    return { line, character: bytes };
  }

  rangeToBytes(range: Range): Range {
    return { start: this.toBytes(range.start), end: this.toBytes(range.end) };
  }

  /** The reverse of `toBytes`. A byte in the middle of a character means that character. */
  fromBytes({ line, character }: Position): Position {
    let bytes = 0;
    let units = 0;
    for (const symbol of this.line(line)) {
      bytes += Buffer.byteLength(symbol);
      if (bytes > character) break;
      units += symbol.length;
    }
    return { line, character: units };
  }
}

/** True also at the span's end, where a cursor sits after typing. */
export function touches(span: Span, offset: number): boolean {
  return span.start <= offset && offset <= span.end;
}

/** Each line end, with the white space around it, becomes one space. */
export function joinLines(text: string): string {
  return text.replace(/(?<!\s)\s*\n\s*/g, " ");
}

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** Where the line's `\n` is, or the end of the text. */
export function lineEnd(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
