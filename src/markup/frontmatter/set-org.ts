import { spellLike } from "../dates.ts";
import type { Edit } from "../types.ts";
import { type Keyword, orgKeywords } from "./org-keywords.ts";
import { type FieldValue, spellDate } from "./spell.ts";

/** A keyword is one line, and Org has no escape for a line end. */
export function oneLine(value: string): string {
  const lines = value.split(/[\n\r]/).map((line) => line.trim());
  return lines.filter(Boolean).join(" ");
}

function keywordLine(key: string, value: string): string {
  return value ? `#+${key}: ${value}` : `#+${key}:`;
}

function listLines(key: string, values: string[]): string {
  const items = values.map(oneLine);
  if (items.some((item) => /\s/.test(item))) return items.map((item) => keywordLine(key, item)).join("\n");
  const colons = key.toLowerCase() === "filetags" && items.length > 0 && !items.some((item) => item.includes(":"));
  return colons ? keywordLine(key, `:${items.join(":")}:`) : keywordLine(`${key}[]`, items.join(" "));
}

function spellScalar(value: Exclude<FieldValue, string[]>, example?: string): string {
  if (typeof value !== "object") return oneLine(String(value));
  return example ? spellLike(value, example) : spellDate(value);
}

function keywordLines(key: string, value: FieldValue): string {
  return Array.isArray(value) ? listLines(key, value) : keywordLine(key, spellScalar(value));
}

function replaceKeyword(text: string, old: Keyword, value: FieldValue): Edit {
  const spaced = /[ \t]/.test(text[old.valueSpan.start - 1] ?? "");
  if (Array.isArray(value) || old.list || !spaced) return { ...old.span, text: keywordLines(old.key, value) };
  return { ...old.valueSpan, text: spellScalar(value, old.value) };
}

/** The edits, last first, that set or remove a key among the keyword lines that make up `text`. */
export function setOrg(text: string, key: string, value: FieldValue | undefined): Edit[] {
  const keywords = orgKeywords(text, 0);
  const matches = keywords.filter((keyword) => keyword.key.toLowerCase() === key.toLowerCase());
  const removals = matches.map(({ span }) => ({ start: span.start, end: text.indexOf("\n", span.end) + 1, text: "" }));
  if (value === undefined) return removals.reverse();
  if (matches[0]) return [...removals.slice(1).reverse(), replaceKeyword(text, matches[0], value)];
  const shouts = keywords.length > 0 && keywords.every((keyword) => keyword.key === keyword.key.toUpperCase());
  return [{ start: text.length, end: text.length, text: `${keywordLines(shouts ? key.toUpperCase() : key, value)}\n` }];
}
