/** Writing frontmatter, and changing it in place. */

import { BlogError } from "../../base/errors.ts";
import { applyEdits, composeEdit } from "../edit.ts";
import type { Edit, Format, FrontmatterSyntax } from "../types.ts";
import { type Block, findBlock } from "./block.ts";
import { addField, removeField, replaceField } from "./field-edits.ts";
import { locateFields } from "./locate.ts";
import { readFrontmatter } from "./read.ts";
import { type FieldValue, spellField } from "./spell.ts";

export type { FieldValue } from "./spell.ts";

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

export function writeFrontmatter(fields: Fields, syntax: FrontmatterSyntax): string {
  const lines = Object.entries(fields).flatMap(([key, value]) =>
    value === undefined ? [] : spellField(key, value, syntax),
  );
  const content = syntax === "json" ? lines.map((line) => `  ${line}`).join(",\n") : lines.join("\n");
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
