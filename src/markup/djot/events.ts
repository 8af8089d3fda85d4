import { BlogError } from "../../base/errors.ts";
import { djotLibrary } from "../../base/libraries.ts";
import { scanHtml } from "../html/index.ts";
import { djotKey } from "../labels.ts";
import { findMarks } from "../marks.ts";
import type { Body, Link, Named, Span } from "../types.ts";
import { MOST_OPEN, TOO_DEEP } from "./blocks.ts";
import { titledDefinitions } from "./titled-definitions.ts";

/** What a reader sees for the events that are not plain text. */
const SHOWN = new Map([
  ["soft_break", " "],
  ["hard_break", " "],
  ["non_breaking_space", "\u00a0"],
  ["en_dash", "–"],
  ["em_dash", "—"],
  ["ellipses", "…"],
  ["left_single_quote", "‘"],
  ["right_single_quote", "’"],
  ["left_double_quote", "“"],
  ["right_double_quote", "”"],
  ["+single_quoted", "‘"],
  ["-single_quoted", "’"],
  ["+double_quoted", "“"],
  ["-double_quoted", "”"],
]);
const CONTAINER = /^[-+](?:div|block_quote|list_item|footnote)(?:$|\|)/;
const LITERALS = ["verbatim", "inline_math", "display_math", "code_block", "destination", "url", "email"];
const OPENS_LITERAL = new Set(LITERALS.map((name) => `+${name}`));
const CLOSES_LITERAL = new Set(LITERALS.map((name) => `-${name}`));

/** An element that has opened. `shown` is the length that the visible text had then. */
interface Opened extends Span {
  shown: number;
}

interface LinkText {
  start: number;
  textSpan: Span;
  image: boolean;
  plain: string;
}

const NOWHERE: Opened = { start: 0, end: 0, shown: 0 };

/** Turns the events of one piece of a file into entries of a Body. */
class Reader {
  readonly #text: string;
  readonly #body: Body;
  readonly #open: Opened[] = [];
  readonly #shown: string[] = [];
  #inLiteral = 0;
  #linkText: LinkText = { start: 0, textSpan: NOWHERE, image: false, plain: "" };
  /** The inside of the last code span, which a `{=format}` may follow. */
  #code: Span = NOWHERE;
  #rawFormat = "";
  #key = "";
  #label: Span = NOWHERE;
  #value: Span | undefined;
  /** The attributes that wait for their block. */
  #id: Named | undefined;
  #classes: string[] = [];
  #headingId: string | undefined;
  #previous = "";
  /** Where the last event ended. A block's closing event may lie on the next line. */
  #contentEnd = 0;

  constructor(text: string, body: Body) {
    this.#text = text;
    this.#body = body;
  }

  take(name: string, span: Span): void {
    if (OPENS_LITERAL.has(name)) this.#inLiteral++;
    else if (CLOSES_LITERAL.has(name)) this.#inLiteral--;
    const shown = SHOWN.get(name);
    if (shown) this.#shown.push(shown);

    if (name[0] === "+") {
      if (name !== "+block_attributes") this.attach(name);
      this.#open.push({ start: span.start, end: span.end, shown: this.#shown.length });
    } else if (name[0] === "-") this.#close(name, this.#open.pop() ?? NOWHERE, span);
    else this.#leaf(name, span);
    this.#previous = name;
    this.#contentEnd = span.end;
  }

  /** Gives the waiting attributes to the element that `name` opens. */
  attach(name: string): void {
    if (name === "+heading") this.#headingId = this.#id?.name;
    else if (this.#id) this.#body.ids.push(this.#id);
    if (name === "+div") for (const each of this.#classes) this.#addClass(each);
    this.#id = undefined;
    if (this.#classes.length > 0) this.#classes = [];
  }

  #source(span: Span): string {
    return this.#text.slice(span.start, span.end);
  }

  #addClass(name: string): void {
    if (name && !this.#body.classes.includes(name)) this.#body.classes.push(name);
  }

  #leaf(name: string, span: Span): void {
    const source = this.#source(span);
    if (name === "str" || name === "symb") {
      this.#shown.push(source);
      if (this.#inLiteral === 0) findMarks(this.#text, span, this.#body);
    } else if (name === "blankline") this.attach(name);
    else if (name === "key") this.#key = source;
    else if (name === "id" || (name === "value" && this.#key === "id")) this.#id = { name: source, span };
    else if (name === "class" && this.#previous === "+div") this.#addClass(source);
    else if (name === "class" || (name === "value" && this.#key === "class")) this.#classes.push(...source.split(" "));
    else if (name === "comment") {
      this.#body.verbatim.push(span);
      findMarks(this.#text, span, this.#body);
    } else if (name === "raw_format") {
      if (source === "{=html}") scanHtml(this.#text, this.#code, this.#body);
      else if (source[0] === "=") this.#rawFormat = source;
    } else if (name === "footnote_reference") {
      const labelSpan = { start: span.start + 2, end: span.end - 1 };
      this.#body.references.push({ kind: "footnote", image: false, span, ...this.#labelled(labelSpan) });
    } else if (name === "note_label") {
      const marker = { start: span.start - 2, end: span.end + 2 };
      this.#body.definitions.push({ kind: "footnote", span: marker, ...this.#labelled(span) });
    } else if (name === "reference_key") {
      this.#label = { start: span.start + 1, end: span.end - 1 };
      this.#value = undefined;
    } else if (name === "reference_value" && source) {
      this.#value = { start: this.#value?.start ?? span.start, end: span.end };
    }
  }

  #labelled(labelSpan: Span) {
    const label = this.#source(labelSpan);
    return { label, key: djotKey(label), labelSpan };
  }

  #close(name: string, open: Opened, close: Span): void {
    const inside = { start: open.end, end: Math.max(open.end, close.start) };
    const whole = { start: open.start, end: close.end };
    if (name === "-linktext" || name === "-imagetext") {
      const image = name === "-imagetext";
      const plain = this.#shown.slice(open.shown).join("");
      this.#linkText = { start: open.start - (image ? 1 : 0), textSpan: inside, image, plain };
    } else if (name === "-destination" || name === "-reference") {
      const written = this.#shown.splice(open.shown).join("");
      if (name === "-destination") this.#addLink(inside, close.end);
      else this.#addReference(inside, close.end, written);
    } else if (name === "-url" || name === "-email") {
      const target = this.#source(inside);
      const href = name === "-email" ? `mailto:${target}` : target;
      this.#body.links.push({ syntax: "autolink", image: false, target, href, span: whole, targetSpan: inside });
    } else if (name === "-verbatim") this.#code = inside;
    else if (name === "-attributes") this.attach(name);
    else if (name === "-heading") this.#addHeading(open, inside);
    else if (name === "-reference_definition") this.#addDefinition();
    else if (name === "-code_block") {
      if (this.#rawFormat === "=html") scanHtml(this.#text, inside, this.#body);
      else this.#body.verbatim.push(whole);
      this.#rawFormat = "";
    }
  }

  #trim(span: Span): Span {
    const source = this.#source(span);
    const start = span.end - source.trimStart().length;
    return { start, end: start + source.trim().length };
  }

  /** What inline links and references have in common. */
  #linkParts(end: number) {
    const { start, textSpan, image, plain } = this.#linkText;
    return { image, textSpan, span: { start, end }, ...(image && plain.trim() === "" && { noAlt: true }) };
  }

  #addLink(inside: Span, end: number): void {
    const targetSpan = this.#trim(inside);
    const target = this.#source(targetSpan);
    const href = target.replace(/\n[ \t>]*/g, "").replace(/\\([!-/:-@[-`{-~])/g, "$1");
    this.#body.links.push({ syntax: "inline", target, href, targetSpan, ...this.#linkParts(end) });
  }

  #addReference(inside: Span, end: number, written: string): void {
    const { textSpan, plain } = this.#linkText;
    const collapsed = inside.start === inside.end;
    const labelled = this.#labelled(collapsed ? textSpan : inside);
    // Across lines, the source also holds the markers of a block quote.
    if (collapsed || labelled.label.includes("\n")) labelled.key = djotKey(collapsed ? plain : written);
    this.#body.references.push({ kind: "link", ...labelled, ...this.#linkParts(end) });
  }

  #addDefinition(): void {
    const afterColon = this.#label.end + 2;
    const targetSpan = this.#trim(this.#value ?? { start: afterColon, end: afterColon });
    const span = { start: this.#label.start - 1, end: targetSpan.end };
    const target = this.#source(targetSpan);
    const href = target.replace(/\n[ \t>]*/g, "");
    const link: Link = { syntax: "definition", image: false, target, href, span, targetSpan };
    this.#body.links.push(link);
    this.#body.definitions.push({ kind: "link", span, link, ...this.#labelled(this.#label) });
  }

  #addHeading(open: Opened, inside: Span): void {
    const textSpan = this.#trim({ start: inside.start, end: Math.max(inside.start, this.#contentEnd) });
    this.#body.headings.push({
      level: open.end - open.start,
      text: this.#shown.slice(open.shown).join("").trim(),
      raw: this.#source(textSpan),
      ...(this.#headingId !== undefined && { id: this.#headingId }),
      span: { start: open.start, end: textSpan.end },
      textSpan,
    });
  }
}

/** Adds to `body` what the Djot in `piece` holds. */
export function readDjot(text: string, piece: Span, body: Body): void {
  const reader = new Reader(text, body);
  const source = text.slice(piece.start, piece.end);
  if (source.includes("[^") && source.split("]").some((part) => part.split("[^").length > MOST_OPEN)) {
    throw new BlogError(`more than ${MOST_OPEN} footnote marks in a row are never closed`);
  }
  let depth = 0;
  // The extra blank line closes the last block as the next one would.
  const events = titledDefinitions(source) ?? djotLibrary().parseEvents(`${source}\n\n`);
  const place = (offset: number) => Math.min(piece.start + offset, piece.end);
  for (const { annot, startpos, endpos } of events) {
    if (CONTAINER.test(annot)) depth += annot.startsWith("+") ? 1 : -1;
    if (depth > MOST_OPEN) throw new BlogError(TOO_DEEP);
    reader.take(annot, { start: place(startpos), end: place(endpos + 1) });
  }
  reader.attach("end");
}
