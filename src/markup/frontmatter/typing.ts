import { type Language, lineEnd, lineStart } from "../data/tree.ts";
import type { Format, FrontmatterSyntax } from "../types.ts";
import { findBlock, sourceOf } from "./block.ts";
import { type Cursor, cursorIn, MARK } from "./cursor.ts";
import { splitItems } from "./locate.ts";
import { type Keyword, orgKeywords, orgSeparator } from "./org-keywords.ts";
import { oneLine } from "./set-org.ts";
import { spellText } from "./spell.ts";

export type FieldTyping =
  | { kind: "key"; typed: string; syntax: FrontmatterSyntax }
  | {
      kind: "value";
      /** Dotted if nested. */
      key: string;
      typed: string;
      syntax: FrontmatterSyntax;
      /** The field's other items. */
      siblings: string[];
      /** The text that replaces `typed`, quoted or escaped as that place needs. */
      spell(value: string): string;
    };

const lastPart = (before: string, separator?: RegExp) => (separator ? (before.split(separator).at(-1) ?? "") : before);

function otherItems(source: string, separator?: RegExp): string[] {
  const values = splitItems(source, 0, separator).map(({ value }) => value);
  return values.filter((value) => !value.includes(MARK));
}

function orgTyping(marked: string, at: number, start: number, separator?: RegExp): FieldTyping | undefined {
  const typedKey = /^#\+([^\s:]*)$/.exec(marked.slice(lineStart(marked, at), at))?.[1];
  if (typedKey !== undefined) return { kind: "key", typed: typedKey, syntax: "org" };
  const keywords = orgKeywords(marked, start);
  const keyword = keywords.find(({ valueSpan }) => valueSpan.start <= at && at < valueSpan.end);
  if (!keyword) return undefined;
  const same = keywords.filter(({ key }) => key.toLowerCase() === keyword.key.toLowerCase());
  const parting = (one: Keyword) => orgSeparator(one) ?? (same.length === 1 ? separator : undefined);
  const gap = marked[at - 1] === ":" && at === keyword.valueSpan.start ? " " : "";
  return {
    kind: "value",
    key: keyword.key,
    typed: lastPart(marked.slice(keyword.valueSpan.start, at), parting(keyword)).trimStart(),
    syntax: "org",
    siblings: same.flatMap((one) => otherItems(one.value, parting(one))),
    // A space would make two items; a hyphen gives the same address as the space.
    spell: (value) => gap + (keyword.list ? oneLine(value).replace(/\s+/g, "-") : oneLine(value)),
  };
}

function valueTyping(
  marked: string,
  at: number,
  { path, scalar, list, flow }: Extract<Cursor, { kind: "value" }>,
  language: Language,
  separator?: RegExp,
) {
  const { quote } = scalar;
  const before = marked.slice(scalar.start + quote.length, at);
  const typed = lastPart(before, list ? undefined : separator).trimStart();
  const listed = list?.items.flatMap((item) => (item.kind === "scalar" && item.value ? [item.value] : []));
  const siblings = listed?.filter((value) => !value.includes(MARK)) ?? otherItems(scalar.value ?? "", separator);
  const spell = (value: string) => {
    if (!quote) return !list && siblings.length > 0 ? oneLine(value) : spellText(value, language, "", flow);
    const spelled = spellText(value, language, quote[0]);
    const unclosed = scalar.broken && !marked.slice(at, lineEnd(marked, at)).includes(quote);
    return spelled.slice(1, -1) + (unclosed ? quote : "");
  };
  return { kind: "value" as const, key: path.join("."), typed, siblings, spell };
}

/** What is being typed at `offset`, even while the block is malformed or unclosed. Undefined outside it. */
export function typingField(
  text: string,
  offset: number,
  format: Format["name"],
  separator?: RegExp,
): FieldTyping | undefined {
  const block = findBlock(text, format);
  const mark = (source: string, at: number) => source.slice(0, at) + MARK + source.slice(at);
  if (format === "org" && (!block || block.language === "org")) {
    // A keyword joins the block only once its colon is typed.
    if (lineStart(text, offset) > (block?.end ?? 0)) return undefined;
    return orgTyping(mark(text, offset), offset, block?.content.start ?? 0, separator);
  }
  if (!block || block.language === "script" || block.language === "org") return undefined;
  const { syntax, language, content } = block;
  if (offset < content.start || offset > content.end || (offset === content.end && !block.unclosed)) return undefined;
  const { source, shift } = sourceOf(text, block);
  const at = offset - shift;
  const marked = mark(source, at);
  const cursor = cursorIn(marked, at, language);
  if (cursor?.kind === "key")
    return { kind: "key", typed: marked.slice(cursor.start, at).replace(/^["']/, ""), syntax };
  return cursor && { ...valueTyping(marked, at, cursor, language, separator), syntax };
}
