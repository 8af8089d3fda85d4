import { overlaps, shifted } from "../body.ts";
import { FILLER } from "../filler.ts";
import { addTag } from "../html/index.ts";
import { readTag, verbatimEnd } from "../html/tags.ts";
import { findMarks } from "../marks.ts";
import type { Span } from "../types.ts";
import { kramdownId } from "./attributes.ts";
import type { Leaf } from "./block-state.ts";
import { Brackets, type Context } from "./brackets.ts";

const SPECIAL = /[\\`<[\]{$]/g;
const BACKTICKS = /`+/g;
const AUTOLINK = /<(?:[A-Za-z][A-Za-z\d+.-]{1,31}:[^<>\0- ]*|([\w.!#$%&'*+/=?^`{|}~-]+@[A-Za-z\d][A-Za-z\d.-]*))>/y;
const MATH = /\$\$[^$]+\$\$|\$(?!\s)[^$]+(?<!\s)\$(?!\d)/y;
const KRAMDOWN_ATTRIBUTES = /\{:[^{}]*\}/y;

/** Finds the links of one leaf by jumping between the few characters that bear on them; emphasis never does. */
class InlineScan {
  /** Code and addresses, in order: no mark lies there. */
  readonly hidden: Span[] = [];
  readonly #leaf: Leaf;
  readonly #context: Context;
  readonly #brackets: Brackets;
  /** Searches that have failed once would fail again: remembering them keeps the time linear. */
  #unclosed: Set<string> | undefined;
  #lastBackticks: Map<number, number> | undefined;

  constructor(leaf: Leaf, context: Context) {
    this.#leaf = leaf;
    this.#context = context;
    this.#brackets = new Brackets(leaf, context);
  }

  run(): void {
    const { content } = this.#leaf;
    let from = 0;
    for (SPECIAL.lastIndex = 0; SPECIAL.test(content); SPECIAL.lastIndex = from) {
      const at = SPECIAL.lastIndex - 1;
      const character = content[at];
      if (character === "[") {
        this.#brackets.open(at, at > from && content[at - 1] === "!");
        from = at + 1;
      } else if (character === "]") from = this.#hide(at + 1, this.#brackets.close(at));
      else if (character === "\\") from = this.#passedThrough(at) ?? at + 2;
      else if (character === "`") from = this.#hide(at, this.#codeSpan(at));
      else if (character === "<") from = this.#autolink(at) ?? this.#html(at) ?? at + 1;
      else if (character === "$") from = this.#math(at);
      else from = this.#brace(at) ?? at + 1;
    }
  }

  #hide(start: number, end: number): number {
    if (end > start) this.hidden.push({ start: this.#leaf.start + start, end: this.#leaf.start + end });
    return end;
  }

  #giveUp(search: string): undefined {
    this.#unclosed ??= new Set();
    this.#unclosed.add(search);
  }

  #codeSpan(start: number): number {
    const { content } = this.#leaf;
    let opened = start;
    while (content[opened] === "`") opened++;
    const length = opened - start;
    if (this.#lastBackticks && (this.#lastBackticks.get(length) ?? 0) < opened) return opened;
    BACKTICKS.lastIndex = opened;
    for (let run = BACKTICKS.exec(content); run; run = BACKTICKS.exec(content)) {
      if (run[0].length !== length) continue;
      const end = run.index + length;
      // The links of a template tag are added later, and differ in a verbatim region.
      if (FILLER.test(content.slice(start, end)))
        this.#context.body.verbatim.push(shifted({ start, end }, this.#leaf.start));
      return end;
    }
    this.#lastBackticks = new Map(Array.from(content.matchAll(/`+/g), (run) => [run[0].length, run.index]));
    return opened;
  }

  #autolink(start: number): number | undefined {
    AUTOLINK.lastIndex = start;
    const match = AUTOLINK.exec(this.#leaf.content);
    if (!match) return undefined;
    const end = AUTOLINK.lastIndex;
    const target = match[0].slice(1, -1);
    this.#context.body.links.push({
      syntax: "autolink",
      image: false,
      target,
      href: match[1] ? `mailto:${target}` : target,
      span: shifted({ start, end }, this.#leaf.start),
      targetSpan: shifted({ start: start + 1, end: end - 1 }, this.#leaf.start),
    });
    return this.#hide(start, end);
  }

  #html(start: number): number | undefined {
    const { content, start: offset } = this.#leaf;
    const { body, dialect } = this.#context;
    if (content[start + 1] === "!" && this.#unclosed?.has("!--")) return undefined;
    const tag = readTag(content, start);
    if (!tag) return undefined;
    if (tag.name === "!--") {
      if (!content.endsWith("-->", tag.end)) return this.#giveUp(tag.name);
      body.verbatim.push(shifted(tag, offset));
      return tag.end;
    }
    if (!dialect.mdx && !tag.attributes.every(({ name }) => /^[a-z_:\uE000\uE001][\w:.\uE000\uE001-]*$/.test(name))) {
      return undefined;
    }
    addTag(tag, body, offset);
    const known = tag.end < this.#brackets.quietUntil || this.#unclosed?.has(tag.name);
    const end = known ? undefined : verbatimEnd(content, tag);
    if (end === -1) this.#giveUp(tag.name);
    if (end === undefined || end === -1) return this.#hide(start, tag.end);
    // Markdown still makes links between inline `<code>` tags.
    if (tag.name === "code") {
      this.#brackets.quietUntil = end;
      this.#hide(start, end);
      return tag.end;
    }
    body.verbatim.push(shifted({ start: tag.end, end }, offset));
    return this.#hide(start, end);
  }

  #passedThrough(start: number): number | undefined {
    const { content } = this.#leaf;
    const pair = this.#context.dialect.math?.find(({ open }) => content.startsWith(open, start));
    if (!pair || this.#unclosed?.has(pair.close)) return undefined;
    const end = content.indexOf(pair.close, start + pair.open.length);
    return end < 0 ? this.#giveUp(pair.close) : this.#hide(start, end + pair.close.length);
  }

  /** Single dollars may be prices, so a link between them stays one. */
  #math(start: number): number {
    MATH.lastIndex = start;
    if (start < this.#brackets.quietUntil || !MATH.test(this.#leaf.content)) return start + 1;
    if (this.#leaf.content[start + 1] === "$") return MATH.lastIndex;
    this.#brackets.quietUntil = MATH.lastIndex;
    return start + 1;
  }

  #brace(start: number): number | undefined {
    const { content, start: offset } = this.#leaf;
    const { body, dialect } = this.#context;
    if (dialect.mdx) return this.#expression(start);
    KRAMDOWN_ATTRIBUTES.lastIndex = start;
    const list = dialect.kramdown ? KRAMDOWN_ATTRIBUTES.exec(content)?.[0] : undefined;
    if (list === undefined) return undefined;
    const name = kramdownId(list);
    if (name !== undefined) {
      const at = offset + start + list.lastIndexOf(name);
      body.ids.push({ name, span: { start: at, end: at + name.length } });
    }
    return start + list.length;
  }

  #expression(start: number): number | undefined {
    if (this.#unclosed?.has("{")) return undefined;
    const { content, start: offset } = this.#leaf;
    for (let at = start, depth = 0; at < content.length; at++) {
      if (content[at] === "{") depth++;
      else if (content[at] === "}" && --depth === 0) {
        this.#context.body.verbatim.push(shifted({ start, end: at + 1 }, offset));
        return content.startsWith("{/*", start) ? at + 1 : this.#hide(start, at + 1);
      }
    }
    return this.#giveUp("{");
  }
}

/** Adds a leaf's links, references and ids to the body, and its marks if the file may have any. */
export function readInline(leaf: Leaf, context: Context, withMarks: boolean): void {
  const { content, start } = leaf;
  // Searching for one character is far faster than any pattern, and most paragraphs hold none of these.
  if (!withMarks && !content.includes("[") && !content.includes("<") && !content.includes("{")) {
    if (!content.includes("`") || !FILLER.test(content)) return;
  }
  const scan = new InlineScan(leaf, context);
  scan.run();
  if (!withMarks) return;
  const { marks } = context.body;
  const known = marks.length;
  findMarks(context.text, { start, end: start + content.length }, context.body);
  for (const mark of marks.splice(known)) {
    if (!overlaps(scan.hidden, mark.span)) marks.push(mark);
  }
}
