/** Writing frontmatter, and changing it in place. */

import { BlogError } from "../../base/errors.ts";
import { applyEdits, composeEdit } from "../edit.ts";
import type { Block, Edit, Format, FrontmatterSyntax } from "../types.ts";
import { findBlock } from "./block.ts";
import { addField, removeField, replaceField } from "./field-edits.ts";
import { type FieldValue, formatField, isUnquoted } from "./format.ts";
import { locateFields } from "./locate.ts";
import { readFrontmatter } from "./read.ts";

export type { FieldValue } from "./format.ts";

/** Keys may be dotted. */
export type Fields = Record<string, FieldValue | undefined>;

const FENCES: Record<FrontmatterSyntax, [string, string]> = {
  yaml: ["---\n", "---\n"],
  toml: ["+++\n", "+++\n"],
  "fenced-toml": ["---toml\n", "---\n"],
  json: ["{\n", "}\n"],
  org: ["", ""],
  header: ["", ""],
};

type Entry = [key: string, value: FieldValue];

/** The entries by the first part of their keys: each has a value, or the entries of a table. */
function grouped(entries: Entry[]): [key: string, content: FieldValue | { table: Entry[] }][] {
  return [...new Set(entries.map(([key]) => key.split(".")[0] ?? ""))].map((name) => {
    const table = entries.flatMap(([key, value]): Entry[] =>
      key.startsWith(`${name}.`) ? [[key.slice(name.length + 1), value]] : [],
    );
    return [name, entries.find(([key]) => key === name)?.[1] ?? { table }];
  });
}

function linesOf(entries: Entry[], syntax: FrontmatterSyntax, above = ""): string[] {
  if (isUnquoted(syntax)) return entries.map(([key, value]) => formatField(key, value, syntax));
  const [lines, tables]: [string[], string[]] = [[], []];
  for (const [key, content] of grouped(entries)) {
    if (typeof content !== "object" || !("table" in content)) {
      lines.push(formatField(key, content, syntax));
      continue;
    }
    const inner = linesOf(content.table, syntax, `${above}${key}.`);
    const indented = inner.join(syntax === "json" ? ",\n" : "\n").replace(/^/gm, "  ");
    if (syntax === "yaml") lines.push(`${key}:\n${indented}`);
    else if (syntax === "json") lines.push(`"${key}": {\n${indented}\n}`);
    else tables.push("", `[${above}${key}]`, ...inner);
  }
  return [...lines, ...tables];
}

export function writeFrontmatter(fields: Fields, syntax: FrontmatterSyntax): string {
  const entries = Object.entries(fields).filter((entry): entry is Entry => entry[1] !== undefined);
  const lines = linesOf(entries, syntax);
  const content = syntax === "json" ? lines.join(",\n").replace(/^(?=.)/gm, "  ") : lines.join("\n");
  return FENCES[syntax].join(content && `${content}\n`);
}

function fieldEdit(text: string, block: Block, key: string, value: FieldValue | undefined): Edit | undefined {
  const places = locateFields(text, block);
  const place =
    places.findLast((each) => each.key === key) ??
    places.findLast((each) => each.key.toLowerCase() === key.toLowerCase());
  if (value === undefined) return place && removeField(text, block, place);
  return place ? replaceField(text, block, place, value) : addField(text, block, places, key, value);
}

/** Edits that set these fields, remove those that are undefined, and leave every other character as it is. */
export function setFields(text: string, format: Format["name"], fields: Fields, fallback?: FrontmatterSyntax): Edit[] {
  const { syntax, flaw, script } = readFrontmatter(text, format);
  if (Object.keys(fields).length === 0) return [];
  if (flaw) throw new BlogError(`${flaw.message}; mend the frontmatter first`);
  if (script) throw new BlogError("the frontmatter is a script, which cannot be edited safely");
  if (!syntax) {
    if (Object.values(fields).every((value) => value === undefined)) return [];
    return [{ start: 0, end: 0, text: writeFrontmatter(fields, fallback ?? (format === "org" ? "org" : "yaml")) }];
  }

  // One field at a time, since two changes may need the same comma or the same new table.
  let edited = text;
  let edits: Edit[] = [];
  for (const [key, value] of Object.entries(fields)) {
    const block = findBlock(edited, format);
    const edit = block && fieldEdit(edited, block, key, value);
    if (!edit) continue;
    edits = composeEdit(edits, edited, edit);
    edited = applyEdits(edited, [edit]);
  }
  if (readFrontmatter(edited, format).flaw) throw new BlogError("the frontmatter's layout cannot be edited safely");
  return edits;
}
