/** Adds a key to a table, or takes one out. */
import { type Entry, type Language, lineEnd, lineStart, type Table } from "../data/tree.ts";
import type { Edit } from "../types.ts";
import { type FieldValue, spellKey, spellMember, spellValue } from "./spell.ts";

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text });
const nextLine = (text: string, offset: number) => Math.min(lineEnd(text, offset) + 1, text.length);
const leadOf = (text: string, offset: number) => text.slice(lineStart(text, offset), offset);
const indentOf = (text: string, offset: number) => /^[ \t]*/.exec(leadOf(text, offset))?.[0] ?? "";

function yamlLines(keys: string[], value: FieldValue, indent: string): string {
  const lines = keys.map((key, depth) => `${indent}${"  ".repeat(depth)}${spellKey(key, "yaml")}:`);
  return `${lines.join("\n")} ${spellValue(value, "yaml")}\n`;
}

/** Makes a table of a YAML key that has no value yet. */
export function insertBelow(text: string, parent: Entry, keys: string[], value: FieldValue): Edit {
  const { start, end } = parent.value;
  const rest = text.slice(end, lineEnd(text, end));
  const lines = yamlLines(keys, value, `${indentOf(text, parent.keySpan.start)}  `);
  return { start, end: nextLine(text, end), text: `${rest}\n${lines}` };
}

function insertMember(text: string, table: Table, member: string): Edit {
  const last = table.entries.at(-1);
  if (!last) return insertion(table.start + 1, text[table.start + 1] === "\n" ? `\n  ${member}` : member);
  const lead = leadOf(text, last.keySpan.start);
  // A braceless block has its brace on the first member's line.
  const ownLine = /^\{?[ \t]*$/.test(lead) && text.slice(last.value.end, table.end).includes("\n");
  return insertion(last.value.end, `,${ownLine ? `\n${lead.replace("{", "")}` : " "}${member}`);
}

function insertToml(text: string, table: Table, isRoot: boolean, keys: string[], value: FieldValue): Edit {
  const pairs = table.entries.filter((entry) => !entry.role);
  if (isRoot && keys.length > 1 && !pairs.some((entry) => entry.keys[0] === keys[0])) {
    const header = keys.slice(0, -1).map((key) => spellKey(key, "toml"));
    const lines = `[${header.join(".")}]\n${spellMember(keys.slice(-1), value, "toml")}\n`;
    return insertion(text.length, text === "" || text.endsWith("\n\n") ? lines : `\n${lines}`);
  }
  const last = pairs.at(-1);
  const line = `${last ? indentOf(text, last.keySpan.start) : ""}${spellMember(keys, value, "toml")}\n`;
  if (last) return insertion(nextLine(text, last.value.end), line);
  if (!isRoot) return insertion(nextLine(text, table.start), line);
  return insertion(table.entries.length > 0 ? 0 : text.length, line);
}

export function insertEntry(
  text: string,
  table: Table,
  isRoot: boolean,
  keys: string[],
  value: FieldValue,
  language: Language,
): Edit {
  if (table.flow) return insertMember(text, table, spellMember(keys, value, language));
  if (language === "toml") return insertToml(text, table, isRoot, keys, value);
  const first = table.entries[0];
  const lines = yamlLines(keys, value, first ? indentOf(text, first.keySpan.start) : "");
  return insertion(isRoot ? text.length : nextLine(text, table.end), lines);
}

export function removeEntry(text: string, table: Table, entry: Entry): Edit {
  const { keySpan, value } = entry;
  if (!table.flow) return { start: lineStart(text, keySpan.start), end: nextLine(text, value.end), text: "" };
  const index = table.entries.indexOf(entry);
  const next = table.entries[index + 1];
  if (next) return { start: keySpan.start, end: next.keySpan.start, text: "" };
  const previous = table.entries[index - 1];
  if (previous) return { start: previous.value.end, end: value.end, text: "" };
  const comma = /^\s*,/.exec(text.slice(value.end, table.end))?.[0] ?? "";
  return { start: table.start + 1, end: value.end + comma.length, text: "" };
}
