/** Where each field of a frontmatter block lies. Worked out on demand, since the index has no use for it. */

import { shifted } from "../body.ts";
import { outlineData } from "../data/index.ts";
import type { Node, Table } from "../data/tree.ts";
import type { Frontmatter, Span } from "../types.ts";
import { findBlock, sourceOf } from "./block.ts";
import { headerFields } from "./header.ts";
import { orgKeywords, orgSeparator } from "./org-keywords.ts";

export interface Item {
  value: string;
  /** Inside any quotes. */
  span: Span;
}

export interface FieldPlace {
  /** Dotted if it is nested. */
  key: string;
  keySpan: Span;
  /** For a TOML `[header]`, its whole table. */
  valueSpan: Span;
  span: Span;
  /** A list's scalars, or the one scalar. */
  items: Item[];
}

/** A scalar that `separator` splits is several items, unless escapes keep their places from being known. */
function split(text: string, item: Item, separator: RegExp | undefined): Item[] {
  const { value: whole, span } = item;
  if (!separator || text.slice(span.start, span.end) !== whole) return whole === "" ? [] : [item];
  let at = 0;
  return whole.split(separator).flatMap((part) => {
    const value = part.trim();
    const start = whole.indexOf(value, at);
    at = start + value.length;
    return value === "" ? [] : [{ value, span: { start: span.start + start, end: span.start + at } }];
  });
}

/** In order of position. `separator` splits a lone scalar into items. */
export function locateFields(text: string, { syntax }: Pick<Frontmatter, "syntax">, separator?: RegExp): FieldPlace[] {
  const block = syntax && findBlock(text, syntax === "org" ? "org" : "markdown");
  if (!block || block.language === "script") return [];
  if (block.language === "org" || block.language === "header") {
    return (block.language === "org" ? orgKeywords(text, block.content.start) : headerFields(text)).map((keyword) => ({
      ...keyword,
      items: split(text, { value: keyword.value, span: keyword.valueSpan }, orgSeparator(keyword) ?? separator),
    }));
  }

  const { source, shift } = sourceOf(text, block);
  const itemsOf = (node: Node, splitBy?: RegExp): Item[] => {
    if (node.kind === "list") return node.items.flatMap((item) => (item.kind === "scalar" ? itemsOf(item) : []));
    if (node.kind !== "scalar" || node.value === null) return [];
    const span = shifted({ start: node.start + node.quote.length, end: node.end - node.quote.length }, shift);
    return split(text, { value: node.value, span }, splitBy);
  };
  const walk = (table: Table, prefix: string): FieldPlace[] =>
    table.entries.flatMap(({ keys, keySpan, value }) => {
      const key = prefix + keys.join(".");
      const span = shifted({ start: Math.min(keySpan.start, value.start), end: value.end }, shift);
      const place = { key, keySpan: shifted(keySpan, shift), valueSpan: shifted(value, shift), span };
      return [
        { ...place, items: itemsOf(value, separator) },
        ...(value.kind === "table" ? walk(value, `${key}.`) : []),
      ];
    });
  return walk(outlineData(source, block.language).root, "");
}
