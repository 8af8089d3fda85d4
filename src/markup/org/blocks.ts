import { emptyBody } from "../body.ts";
import { scanHtml } from "../html/index.ts";
import { findMarks } from "../marks.ts";
import type { Body, Span } from "../types.ts";
import { type Headline, readHeadline, readProperties } from "./headline.ts";
import { scanInline } from "./inline.ts";

const BLOCK = /^\s*#\+BEGIN_(\w+)(.*)/i;
const LITERAL_BLOCKS = new Set(["SRC", "EXAMPLE", "EXPORT", "COMMENT"]);
const LATEX_BLOCK = /^\s*\\begin\{([\w*]+)\}\s*$/;
const KEYWORD = /^\s*#\+([^:]+):(?:\s+|$)/;
const LIST_ITEM = /^\s*(?:[-+*]|(?:\d+|[a-zA-Z])[.)])(?:\s+|$)/;
const FOOTNOTE = /^\[fn:([\w-]+)\](?=\s|$)/;
/** The result of a source block, up to a blank line. */
const RESULT = /\s*\n[ \t]*#\+RESULTS:.*(?:\n(?!\*+ )[ \t]*\S.*)*/iy;

/** Walks the lines of a file once. Each reader returns where the last line that it took ends. */
class Scanner {
  readonly body = emptyBody();
  readonly abbreviations = new Map<string, string>();
  readonly #text: string;
  readonly #settings = new Map<string, string>();
  readonly #unclosed = new Set<string>();
  /** Takes what is not published. Its marks still count. */
  readonly #unpublished = { ...emptyBody(), marks: this.body.marks };
  #excluded: { level: number; start: number } | undefined;
  #paragraph: Span | undefined;
  #ordinal = 0;

  constructor(text: string) {
    this.#text = text;
  }

  get #found(): Body {
    return this.#excluded ? this.#unpublished : this.body;
  }

  scan(start: number): void {
    const text = this.#text;
    for (const line of text.slice(0, start).split("\n")) this.#setting(line);
    for (let at = start; at < text.length; ) {
      const end = text.indexOf("\n", at);
      const span = { start: at, end: end < 0 ? text.length : end };
      at = this.#line(text.slice(at, span.end), span) + 1;
    }
    this.#endParagraph();
    this.#endExcluded(text.length);
  }

  #line(line: string, span: Span): number {
    const first = line.trimStart()[0];
    const end = first === undefined ? span.end : this.#structure(first, line, span);
    if (end !== undefined) {
      this.#endParagraph();
      return end;
    }
    const marker = LIST_ITEM.exec(line)?.[0] ?? this.#footnote(line, span);
    if (marker) this.#endParagraph();
    this.#paragraph ??= { start: span.start + (marker?.length ?? 0), end: span.end };
    this.#paragraph.end = span.end;
    return span.end;
  }

  /** Reads a line that is no part of a paragraph. */
  #structure(first: string, line: string, span: Span): number | undefined {
    if (first === "*") {
      const headline = readHeadline(line, span.start, this.#settings);
      return headline && this.#headline(headline, span);
    }
    if (first === "#") return this.#block(line, span) ?? this.#keyword(line, span);
    if (first === "|") return this.#tableRow(line, span);
    if (first === ":") {
      if (/^\s*:(?:\s|$)/.test(line)) return this.#verbatim(span);
      const properties = span.start > 0 ? readProperties(this.#text, span.start - 1) : undefined;
      if (properties) return this.#verbatim({ start: span.start, end: properties.end });
      return /^\s*:\S+:\s*$/.test(line) ? span.end : undefined;
    }
    const environment = first === "\\" ? LATEX_BLOCK.exec(line)?.[1] : undefined;
    const close = environment && this.#closer(`\\\\end\\{${environment.replaceAll("*", "\\*")}\\}`, span.end);
    return close ? this.#verbatim({ start: span.start, end: close.end }) : undefined;
  }

  #endParagraph(): void {
    if (this.#paragraph) scanInline(this.#text, this.#paragraph, this.#found);
    this.#paragraph = undefined;
  }

  #endExcluded(end: number): void {
    if (this.#excluded) this.body.verbatim.push({ start: this.#excluded.start, end });
    this.#excluded = undefined;
  }

  #verbatim(span: Span): number {
    this.#found.verbatim.push(span);
    return span.end;
  }

  #headline({ level, title, excluded }: Headline, span: Span): number {
    this.#endParagraph();
    if (this.#excluded && level <= this.#excluded.level) this.#endExcluded(span.start - 1);
    // go-org passes over an excluded headline, but numbers those below it.
    if (excluded) this.#excluded ??= { level, start: span.start };
    else this.#ordinal++;
    findMarks(this.#text, { start: span.start, end: title.start }, this.body);
    const id = readProperties(this.#text, span.end)?.id;
    this.#found.headings.push({
      level,
      text: scanInline(this.#text, title, this.#found).trim(),
      raw: this.#text.slice(title.start, title.end),
      ...(id !== undefined && { id }),
      ordinal: this.#ordinal,
      span,
      textSpan: title,
    });
    return span.end;
  }

  /** The first line after `from` that starts with `pattern`. */
  #closer(pattern: string, from: number): Span | undefined {
    if (this.#unclosed.has(pattern)) return undefined;
    const closer = new RegExp(`\\n[ \\t]*${pattern}[^\\n]*`, "gi");
    closer.lastIndex = from;
    const match = closer.exec(this.#text);
    if (!match) this.#unclosed.add(pattern);
    return match ? { start: match.index, end: closer.lastIndex } : undefined;
  }

  #block(line: string, span: Span): number | undefined {
    const [, written = "", parameters = ""] = BLOCK.exec(line) ?? [];
    const name = written.toUpperCase();
    if (!LITERAL_BLOCKS.has(name)) return name || /^\s*#\+END_\w/i.test(line) ? span.end : undefined;
    const close = this.#closer(`#\\+END_${name}\\b`, span.end);
    if (!close) return undefined;
    const inside = { start: span.end, end: close.start };
    if (name === "EXPORT" && /^\s+html\b/i.test(parameters)) {
      scanHtml(this.#text, inside, this.#found);
      return close.end;
    }
    if (name === "COMMENT") {
      findMarks(this.#text, inside, this.body);
      // go-org reads a comment block like any other, so its headlines use up numbers.
      for (const inner of this.#text.slice(inside.start, inside.end).split("\n")) {
        if (readHeadline(inner, 0, this.#settings)?.excluded === false) this.#ordinal++;
      }
    }
    RESULT.lastIndex = close.end;
    const hidesResult = name === "SRC" && /:exports\s+(?:code|none)\b/.test(parameters) && RESULT.test(this.#text);
    return this.#verbatim({ start: span.start, end: hidesResult ? RESULT.lastIndex : close.end });
  }

  #setting(line: string): { key: string; valueStart: number } | undefined {
    const [opening, written] = KEYWORD.exec(line) ?? [];
    if (!opening || !written) return undefined;
    const key = written.toUpperCase();
    const value = line.slice(opening.length).trim();
    const [, name, address] = (key === "LINK" && /^(\S+)\s+(.+)/.exec(value)) || [];
    if (name && address) this.abbreviations.set(name, address);
    this.#settings.set(key, `${this.#settings.get(key) ?? ""} ${value}`);
    return { key, valueStart: opening.length };
  }

  #keyword(line: string, span: Span): number | undefined {
    const setting = this.#setting(line);
    if (setting) {
      const value = { start: span.start + setting.valueStart, end: span.end };
      if (setting.key === "HTML") scanHtml(this.#text, value, this.#found);
      else if (setting.key === "CAPTION") scanInline(this.#text, value, this.#found);
      return span.end;
    }
    if (!/^\s*#\s/.test(line)) return undefined;
    findMarks(this.#text, span, this.body);
    return this.#verbatim(span);
  }

  #tableRow(line: string, span: Span): number {
    for (const { 0: cell, index } of line.matchAll(/[^|]+/g)) {
      scanInline(this.#text, { start: span.start + index, end: span.start + index + cell.length }, this.#found);
    }
    return span.end;
  }

  /** Adds the footnote that `line` defines, and returns its marker. */
  #footnote(line: string, { start }: Span): string | undefined {
    const [marker, label] = FOOTNOTE.exec(line) ?? [];
    if (!marker || !label) return undefined;
    const span = { start, end: start + marker.length };
    const labelSpan = { start: span.end - 1 - label.length, end: span.end - 1 };
    this.#found.definitions.push({ kind: "footnote", label, key: label, span, labelSpan });
    return marker;
  }
}

/** Reads an Org body as go-org does. Settings above `start` count too. `abbreviations` come from `#+LINK:`. */
export function scanOrg(text: string, start: number): { body: Body; abbreviations: Map<string, string> } {
  const scanner = new Scanner(text);
  scanner.scan(start);
  return scanner;
}
