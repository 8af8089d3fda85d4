import { shifted } from "../body.ts";
import type { Body, Dialect, Link, Reference, Span } from "../types.ts";
import type { Leaf } from "./block-state.ts";
import { readDestination } from "./destination.ts";
import { meansFootnote, meansLink } from "./intent.ts";
import { markdownKey } from "./library.ts";

/** What the inline pass needs to know of the whole file. */
export interface Context {
  text: string;
  body: Body;
  dialect: Dialect;
  linkKeys: Set<string>;
  footnoteKeys: Set<string>;
}

const LABEL = /\[(?:[^\\[\]]|\\.){0,999}\]/sy;
const LONGEST_LABEL = 999;

/** Pairs the brackets of one leaf into links and references, by CommonMark's stack of openers. */
export class Brackets {
  /** Up to here lies math or `<code>`, where brackets that match no definition mean nothing. */
  quietUntil = 0;
  readonly #leaf: Leaf;
  readonly #context: Context;
  readonly #openers: { at: number; image: boolean }[] = [];
  #lastOpener = -1;
  /** A link cannot hold a link, so an opener before this one can only start an image. */
  #lastLink = -1;

  constructor(leaf: Leaf, context: Context) {
    this.#leaf = leaf;
    this.#context = context;
  }

  open(at: number, image: boolean): void {
    this.#openers.push({ at, image });
    this.#lastOpener = at;
  }

  /** Takes the `]` at `close`, and returns where to read on. */
  close(close: number): number {
    const opener = this.#openers.pop();
    if (!opener || (!opener.image && opener.at < this.#lastLink)) return close + 1;
    const text = { start: opener.at + 1, end: close };
    const canBeLabel = opener.at === this.#lastOpener && close - text.start <= LONGEST_LABEL;
    const note = canBeLabel && this.#leaf.content[text.start] === "^";
    if (note && this.#footnote(text)) return close + 1;
    const end = this.#inline(text, opener.image) ?? this.#reference(text, opener.image, canBeLabel && !note);
    if (end !== undefined && !opener.image) this.#lastLink = opener.at;
    return end ?? close + 1;
  }

  #slice({ start, end }: Span): string {
    return this.#leaf.content.slice(Math.max(0, start), end);
  }

  #around(start: number, end: number): [before: string, after: string] {
    return [this.#slice({ start: start - 2, end: start }), this.#leaf.content.charAt(end)];
  }

  #whole(text: Span, image: boolean, end: number): Span {
    return { start: this.#leaf.start + text.start - (image ? 2 : 1), end: this.#leaf.start + end };
  }

  #inline(text: Span, image: boolean): number | undefined {
    const { content, start } = this.#leaf;
    if (content[text.end + 1] !== "(") return undefined;
    const destination = readDestination(content, text.end + 1, this.#context.dialect.kramdown === true);
    if (!destination) return undefined;
    const link: Link = {
      syntax: "inline",
      image,
      target: this.#slice(destination.target),
      href: destination.href,
      span: this.#whole(text, image, destination.end),
      targetSpan: shifted(destination.target, start),
      textSpan: shifted(text, start),
    };
    if (image && this.#slice(text).trim() === "") link.noAlt = true;
    this.#context.body.links.push(link);
    return destination.end;
  }

  #footnote(text: Span): boolean {
    const label = { start: text.start + 1, end: text.end };
    const key = markdownKey(this.#slice(label));
    if (!this.#context.footnoteKeys.has(key)) {
      const [before, after] = this.#around(text.start - 1, text.end + 1);
      if (after === "(" || text.end < this.quietUntil || !meansFootnote(this.#slice(label), before, after))
        return false;
    }
    this.#add("footnote", key, label, this.#whole(text, false, text.end + 1));
    return true;
  }

  /** Returns the end of a defined reference. An undefined one is recorded, but stays text. */
  #reference(text: Span, image: boolean, canBeLabel: boolean): number | undefined {
    const { content, start } = this.#leaf;
    LABEL.lastIndex = text.end + 1;
    const paired = content[text.end + 2] !== "^" && LABEL.test(content);
    const end = paired ? LABEL.lastIndex : text.end + 1;
    const full = end > text.end + 3;
    if (!full && !canBeLabel) return undefined;
    if (!paired && (this.#context.linkKeys.size === 0 || this.#isTaskBox(text))) return undefined;

    const label = full ? { start: text.end + 2, end: end - 1 } : text;
    const key = markdownKey(this.#slice(label));
    const defined = this.#context.linkKeys.has(key);
    if (!defined) {
      if (!paired || text.end < this.quietUntil) return undefined;
      const [before, after] = this.#around(text.start - 1, end);
      if (!meansLink(this.#slice(text), full ? this.#slice(label) : "", before, after, image)) return undefined;
    }
    const reference = this.#add("link", key, label, this.#whole(text, image, end));
    reference.image = image;
    reference.textSpan = shifted(text, start);
    if (image && this.#slice(text).trim() === "") reference.noAlt = true;
    return defined ? end : undefined;
  }

  #isTaskBox(text: Span): boolean {
    const { content, start } = this.#leaf;
    if (text.start !== 1 || !/^\[[xX]\]\s/.test(content)) return false;
    return /[-*+.)][ \t]+$/.test(this.#context.text.slice(Math.max(0, start - 5), start));
  }

  #add(kind: Reference["kind"], key: string, label: Span, span: Span): Reference {
    const labelSpan = shifted(label, this.#leaf.start);
    const written = this.#context.text.slice(labelSpan.start, labelSpan.end);
    const reference: Reference = { kind, label: written, key, image: false, span, labelSpan };
    this.#context.body.references.push(reference);
    return reference;
  }
}
