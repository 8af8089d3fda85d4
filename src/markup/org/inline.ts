import { emptyBody } from "../body.ts";
import { scanHtml } from "../html/index.ts";
import { findMarks } from "../marks.ts";
import type { Body, Span } from "../types.ts";
import { addBracketLink, orgLink } from "./links.ts";

const OPENER = /\[\[|\[fn:|<<|@@|\$|\\[([]|(?<!\S)src_|(?<![A-Za-z])(?:https?|ftp|file):\/\/|(?<![^\s({'"-])[*/+_=~]/g;
const FOOTNOTE = /^\[fn:([\w-]*)(?::(.*))?\]$/;
const ADDRESS = /[\w.~:/?#[\]@!$&'()*+,;=-]+/y;
const TARGET = /<<<?([^<>\s](?:[^<>\n]*[^<>\s])?)>>>?/y;
const SOURCE = /src_\w+(?:\[[^\]\n]{0,200}\])?\{/y;
const EXPORT = /@@(\w+):/y;
const MATH_ENDS: Record<string, string> = { $: "$", $$: "$$", "\\(": "\\)", "\\[": "\\]" };
const AFTER_EMPHASIS = /^[\s.,:!?;'")}[\\-]?$/;
const DEEPEST = 8;

/** One run of inline markup. A reader returns where its construct ends, or undefined if there is none. */
class Run {
  readonly #text: string;
  readonly #part: string;
  readonly #start: number;
  readonly #body: Body;
  readonly #depth: number;
  /** The last answer to each search, so that a thousand openers without a closer cost one pass. */
  readonly #found = new Map<string, number>();
  #shown = "";

  constructor(text: string, span: Span, body: Body, depth: number) {
    this.#text = text;
    this.#part = text.slice(span.start, span.end);
    this.#start = span.start;
    this.#body = body;
    this.#depth = depth;
  }

  scan(): string {
    let prose = 0;
    for (let match = this.#match(OPENER, 0); match; ) {
      const at = match.index;
      const before = this.#shown;
      this.#shown = "";
      const end = this.#read(match[0], at);
      if (end === undefined) this.#shown = before;
      else {
        this.#shown = before + this.#prose(prose, at) + this.#shown;
        prose = end;
      }
      match = this.#match(OPENER, end ?? at + 1);
    }
    return this.#shown + this.#prose(prose, this.#part.length);
  }

  #prose(start: number, end: number): string {
    findMarks(this.#text, this.#span(start, end), this.#body);
    return this.#part.slice(start, end);
  }

  #span(start: number, end: number): Span {
    return { start: this.#start + start, end: this.#start + end };
  }

  #match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.#part);
  }

  /** The next `needle` that `accept` takes, or Infinity. Under one `key`, `from` never goes back. */
  #next(needle: string, from: number, key = needle, accept?: (at: number) => boolean): number {
    let at = this.#found.get(key) ?? -1;
    if (at >= from) return at;
    at = this.#part.indexOf(needle, from);
    while (at >= 0 && accept && !accept(at)) at = this.#part.indexOf(needle, at + 1);
    this.#found.set(key, at < 0 ? Infinity : at);
    return at < 0 ? Infinity : at;
  }

  #nested(start: number, end: number, body = this.#body): string {
    if (this.#depth >= DEEPEST) return this.#part.slice(start, end);
    return new Run(this.#text, this.#span(start, end), body, this.#depth + 1).scan();
  }

  #read(opener: string, at: number): number | undefined {
    if (opener === "[[") return this.#link(at);
    if (opener === "[fn:") return this.#footnote(at);
    if (opener === "<<") return this.#target(at);
    if (opener === "@@") return this.#export(at);
    if (opener === "src_") return this.#match(SOURCE, at) ? this.#literal(SOURCE.lastIndex, "}") : undefined;
    if (opener.endsWith("://")) return this.#autolink(at, opener);
    const math = this.#part.startsWith("$$", at) ? "$$" : opener;
    const mathEnd = MATH_ENDS[math];
    if (!mathEnd) return this.#emphasis(at, opener);
    const end = this.#literal(at + math.length, mathEnd);
    if (end !== undefined) this.#shown = this.#part.slice(at, end);
    return end;
  }

  #literal(from: number, closer: string): number | undefined {
    const close = this.#next(closer, from);
    if (close === Infinity) return undefined;
    this.#shown = this.#part.slice(from, close);
    return close + closer.length;
  }

  #link(at: number): number | undefined {
    const close = this.#next("]]", at);
    if (close === Infinity || this.#part[at + 2] === "[") return undefined;
    const addressEnd = Math.min(this.#next("][", at), close);
    if (addressEnd === at + 2 || this.#next("\n", at) < addressEnd) return undefined;
    const textSpan = addressEnd + 2 < close ? this.#span(addressEnd + 2, close) : undefined;
    addBracketLink(this.#text, this.#span(at, close + 2), this.#span(at + 2, addressEnd), textSpan, this.#body);
    // An address in a description is only its text.
    const description = { ...emptyBody(), marks: this.#body.marks };
    this.#shown = textSpan ? this.#nested(addressEnd + 2, close, description) : this.#part.slice(at + 2, addressEnd);
    return close + 2;
  }

  #footnote(at: number): number | undefined {
    const end = this.#next("]", at) + 1;
    if (end > this.#next("\n", at) || end === Infinity) return undefined;
    const [, label = "", note] = FOOTNOTE.exec(this.#part.slice(at, end)) ?? [];
    if (!label && !note) return undefined;
    if (label) {
      const labelSpan = this.#span(at + 4, at + 4 + label.length);
      const labelled = { kind: "footnote", label, key: label, labelSpan, span: this.#span(at, end) } as const;
      this.#body.references.push({ ...labelled, image: false });
      if (note) this.#body.definitions.push({ ...labelled });
    }
    if (note) this.#nested(end - 1 - note.length, end - 1);
    return end;
  }

  #target(at: number): number | undefined {
    const [whole, name] = this.#match(TARGET, at) ?? [];
    if (!whole || !name) return undefined;
    const start = at + whole.indexOf(name);
    this.#body.ids.push({ name, span: this.#span(start, start + name.length) });
    return at + whole.length;
  }

  #export(at: number): number | undefined {
    const backend = this.#match(EXPORT, at)?.[1];
    if (!backend) return undefined;
    const from = EXPORT.lastIndex;
    const close = this.#next("@@", from);
    if (close >= this.#next("\n", at)) return undefined;
    if (backend.toLowerCase() === "html") scanHtml(this.#text, this.#span(from, close), this.#body);
    return close + 2;
  }

  #autolink(at: number, opener: string): number | undefined {
    if (!this.#match(ADDRESS, at + opener.length)) return undefined;
    const end = ADDRESS.lastIndex;
    const span = this.#span(at, end);
    this.#body.links.push({ ...orgLink(this.#text, span, span, true), syntax: "autolink" });
    this.#shown = this.#part.slice(at, end);
    return end;
  }

  #emphasis(at: number, marker: string): number | undefined {
    const part = this.#part;
    if (!/\S/.test(part.charAt(at + 1))) return undefined;
    const closes = (close: number) => /\S/.test(part.charAt(close - 1)) && AFTER_EMPHASIS.test(part.charAt(close + 1));
    const close = this.#next(marker, at + 2, marker, closes);
    // Emphasis may cross one line end.
    if (close >= this.#next("\n", this.#next("\n", at) + 1, "second line end")) return undefined;
    this.#shown = marker === "=" || marker === "~" ? part.slice(at + 1, close) : this.#nested(at + 1, close);
    return close + 1;
  }
}

/** Adds what one paragraph, title or table cell holds, as go-org reads it. Returns the text that a reader sees. */
export function scanInline(text: string, span: Span, body: Body): string {
  return new Run(text, span, body, 0).scan();
}
