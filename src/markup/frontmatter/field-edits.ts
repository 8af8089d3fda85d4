/** The edit that replaces, removes or adds one field, in the manner of the fields around it. */

import { formatLike, isoDay, type WrittenDate } from "../dates/index.ts";
import { lineEnd, lineStart } from "../lines.ts";
import type { Block, Edit } from "../types.ts";
import { type FieldValue, formatField, formatText, formatValue, isDate, isUnquoted } from "./format.ts";
import type { FieldPlace } from "./locate.ts";

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

function nextLine(text: string, offset: number): number {
  return Math.min(lineEnd(text, offset) + 1, text.length);
}

/** A list that only grows keeps the items that it has as they are. */
function append(text: string, { syntax }: Block, { items, valueSpan }: FieldPlace, added: string[]): Edit {
  const last = items.at(-1)?.span ?? valueSpan;
  const quote = /["']/.exec(text.charAt(last.start - 1))?.[0] ?? "";
  const spelled = added.map((item) => formatText(item, syntax, quote));
  if (text[valueSpan.start] !== "-")
    return insertion(last.end + quote.length, spelled.map((item) => `, ${item}`).join(""));
  const lead = text.slice(lineStart(text, last.start), last.start - quote.length);
  return insertion(nextLine(text, last.end), spelled.map((item) => `${lead}${item}\n`).join(""));
}

/** `old` is the date that this takes after, and `quote` its quotation mark. */
export function reformatDate(
  date: WrittenDate,
  { language }: Pick<Block, "language">,
  old: string,
  quote: string,
): string {
  const spelled = date.hasTime ? formatLike(date, old) : isoDay(date);
  if (quote || language === "json") return `${quote || '"'}${spelled}${quote || '"'}`;
  // TOML's own dates have no space before the offset.
  return language === "toml" ? spelled.replace(/ (?=[+-])/, "") : spelled;
}

export function replaceField(text: string, block: Block, place: FieldPlace, value: FieldValue): Edit {
  const { syntax } = block;
  const { keySpan, valueSpan, items } = place;
  const old = text.slice(valueSpan.start, valueSpan.end);
  const quote = isUnquoted(syntax) ? "" : (/^\[?\s*(["'])/.exec(old)?.[1] ?? "");
  const inLines = syntax === "yaml" && /^-(\s|$)/.test(old);
  if (Array.isArray(value) && !isUnquoted(syntax) && (inLines || old.startsWith("[")) && items.length > 0) {
    if (items.every((item, at) => item.value === value[at]))
      return append(text, block, place, value.slice(items.length));
    if (inLines && value.length > 0) {
      const indent = text.slice(lineStart(text, valueSpan.start), valueSpan.start);
      return { ...valueSpan, text: value.map((item) => `- ${formatText(item, syntax)}`).join(`\n${indent}`) };
    }
  }
  const written = isDate(value)
    ? reformatDate(value, block, items[0]?.value ?? "", quote)
    : formatValue(value, syntax, quote);
  const afterKey = { start: keySpan.end, end: valueSpan.end };
  if (syntax === "org" && Array.isArray(value)) return { ...afterKey, text: `[]: ${written}` };
  if (inLines) return { ...afterKey, text: `: ${written}` };
  if (old !== "") return { ...valueSpan, text: written };
  const [before, after] = [text[valueSpan.start - 1] === " " ? "" : " ", text[valueSpan.end] === "#" ? " " : ""];
  return { ...valueSpan, text: before + written + after };
}

export function removeField(text: string, { language }: Block, { span }: FieldPlace): Edit {
  if (language !== "json") return { start: lineStart(text, span.start), end: nextLine(text, span.end), text: "" };
  const comma = /^\s*,\s*/.exec(text.slice(span.end))?.[0];
  if (comma) return { start: span.start, end: span.end + comma.length, text: "" };
  return { start: text.slice(0, span.start).trimEnd().replace(/,$/, "").length, end: span.end, text: "" };
}

function addInside(text: string, { language }: Block, places: FieldPlace[], parent: FieldPlace, field: string): Edit {
  const { start } = parent.valueSpan;
  if (text[start] === "{") return insertion(start + 1, /^\{\s*\}/.test(text.slice(start)) ? field : ` ${field},`);
  const child = places.find((place) => place.key.startsWith(`${parent.key}.`))?.span.start;
  const indent = child ? text.slice(lineStart(text, child), child) : language === "yaml" ? "  " : "";
  return insertion(nextLine(text, parent.keySpan.end), `${indent}${field}\n`);
}

export function addField(text: string, block: Block, places: FieldPlace[], key: string, value: FieldValue): Edit {
  const { syntax, language, content } = block;
  const parent = places.findLast((place) => key.toLowerCase().startsWith(`${place.key.toLowerCase()}.`));
  if (parent)
    return addInside(text, block, places, parent, formatField(key.slice(parent.key.length + 1), value, syntax));

  const field = formatField(key, value, syntax);
  if (language === "json") {
    const last = places.findLast((place) => !place.key.includes("."))?.span;
    if (!last) return insertion(block.braceless ? content.start : text.indexOf("{", content.start) + 1, `${field}\n`);
    return insertion(last.end, `,${/\s*$/.exec(text.slice(0, last.start))?.[0] || " "}${field}`);
  }
  // In TOML, all that follows a table's header belongs to the table.
  const table = language === "toml" ? places.findIndex(({ span }) => text[span.start] === "[") : -1;
  const previous = places[table - 1];
  const at = table < 0 ? content.end : previous ? nextLine(text, previous.span.end) : content.start;
  return insertion(at, `${text[at - 1] === "\n" ? "" : "\n"}${field}\n`);
}
