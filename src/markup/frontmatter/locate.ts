import { DEEPEST, type Node, type Scalar, type Table } from "../data/tree.ts";
import { outlineData } from "../data.ts";
import type { Frontmatter, Span } from "../types.ts";
import { findBlock, shifted, sourceOf } from "./block.ts";
import { orgKeywords, orgSeparator } from "./org-keywords.ts";

export interface FieldItem {
  value: string;
  /** Inside any quotes. */
  span: Span;
}

export interface FieldPlace {
  /** Dotted if nested, in the letter case of the file; in Org, without `[]`. */
  key: string;
  keySpan: Span;
  valueSpan: Span;
  span: Span;
  /** A list's scalars. A lone scalar is one item, or several where the separator splits it. */
  items: FieldItem[];
}

/** The trimmed parts of `source`, which starts at `start`. */
export function splitItems(source: string, start: number, separator?: RegExp): FieldItem[] {
  let reached = 0;
  const values = (separator ? source.split(separator) : [source]).map((part) => part.trim());
  return values.filter(Boolean).map((value) => {
    const at = source.indexOf(value, reached);
    reached = at + value.length;
    return { value, span: { start: start + at, end: start + reached } };
  });
}

function scalarItems(text: string, scalar: Scalar, shift: number, separator?: RegExp): FieldItem[] {
  const span = { start: scalar.start + shift + scalar.quote.length, end: scalar.end + shift - scalar.quote.length };
  const source = text.slice(span.start, span.end);
  const items = splitItems(scalar.value ?? "", span.start, separator);
  if (source === scalar.value) return items;
  // Escapes or folding make the value differ from its source.
  const written = splitItems(source, span.start, separator);
  return items.map(({ value }, index) => ({
    value,
    span: (written.length === items.length && written[index]?.span) || span,
  }));
}

function itemsOf(text: string, node: Node, shift: number, separator?: RegExp): FieldItem[] {
  if (node.kind === "scalar") return scalarItems(text, node, shift, separator);
  if (node.kind !== "list") return [];
  return node.items.flatMap((item) => (item.kind === "scalar" && !item.broken ? scalarItems(text, item, shift) : []));
}

/** Every field that can be read, in order; a table comes before its own fields. */
export function locateFields(text: string, frontmatter: Frontmatter, separator?: RegExp): FieldPlace[] {
  const block = frontmatter.syntax && findBlock(text, frontmatter.syntax === "org" ? "org" : "markdown");
  if (!block || block.language === "script") return [];
  if (block.language === "org") {
    const keywords = orgKeywords(text, block.content.start);
    const counts = new Map<string, number>();
    for (const { key } of keywords) counts.set(key.toLowerCase(), (counts.get(key.toLowerCase()) ?? 0) + 1);
    return keywords.map((keyword) => {
      const { key, keySpan, valueSpan, span, value } = keyword;
      const parting = orgSeparator(keyword) ?? (counts.get(key.toLowerCase()) === 1 ? separator : undefined);
      return { key, keySpan, valueSpan, span, items: splitItems(value, valueSpan.start, parting) };
    });
  }
  const { source, shift } = sourceOf(text, block);
  const places: FieldPlace[] = [];
  const visit = (table: Table, above: string[]) => {
    for (const { keys, keySpan, value, role } of table.entries) {
      if (value.broken || role === "merge" || above.length + keys.length > DEEPEST) continue;
      const path = [...above, ...keys];
      places.push({
        key: path.join("."),
        keySpan: shifted(keySpan, shift),
        valueSpan: shifted(value, shift),
        span: shifted({ start: Math.min(keySpan.start, value.start), end: value.end }, shift),
        items: itemsOf(text, value, shift, separator),
      });
      if (value.kind === "table") visit(value, path);
    }
  };
  visit(outlineData(source, block.language).root, []);
  return places;
}
