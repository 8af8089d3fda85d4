import { applyEdits, composeEdit } from "../edit.ts";
import { BlogError } from "../errors.ts";
import { Lines } from "../lines.ts";
import type { Edit, Format, FrontmatterSyntax } from "../types.ts";
import { type Block, findBlock, shifted, sourceOf } from "./block.ts";
import { readFrontmatter } from "./read.ts";
import { setData } from "./set-data.ts";
import { setOrg } from "./set-org.ts";
import type { Fields } from "./spell.ts";

export type { Fields, FieldValue } from "./spell.ts";

type Editable = Exclude<Block["language"], "script">;

const EMPTY_BLOCKS: Record<FrontmatterSyntax, { language: Editable; open: string; source: string; close: string }> = {
  yaml: { language: "yaml", open: "---\n", source: "", close: "---\n" },
  toml: { language: "toml", open: "+++\n", source: "", close: "+++\n" },
  "fenced-toml": { language: "toml", open: "---toml\n", source: "", close: "---\n" },
  json: { language: "json", open: "", source: "{\n}", close: "\n" },
  org: { language: "org", open: "", source: "", close: "" },
};

/** Drops what the edit would write back as it was. */
function narrowed(text: string, { start, end, text: written }: Edit): Edit {
  const old = text.slice(start, end);
  if (old === written) return { start, end: start, text: "" };
  // Whole lines only, so that no character is cut in two.
  let same = 0;
  for (let at = 0; at < old.length && old[at] === written[at]; at++) if (old[at] === "\n") same = at + 1;
  return { start: start + same, end, text: written.slice(same) };
}

/** One field at a time, since each may change where the next belongs. */
function editSource(source: string, language: Editable, fields: Fields): Edit[] {
  let edits: Edit[] = [];
  let current = source;
  const apply = (edit: Edit) => {
    edits = composeEdit(edits, current, edit);
    current = applyEdits(current, [edit]);
  };
  // Org's last keyword may end the file.
  if (language === "org" && /[^\n]$/.test(source)) apply({ start: source.length, end: source.length, text: "\n" });
  for (const [key, value] of Object.entries(fields)) {
    if (language === "org") {
      setOrg(current, key, value).forEach(apply);
      continue;
    }
    for (let edit = setData(current, language, key, value); edit; ) {
      apply(edit);
      // A key may be written more than once.
      edit = value === undefined ? setData(current, language, key, value) : undefined;
    }
  }
  return edits.map((edit) => narrowed(source, edit)).filter((edit) => edit.text || edit.end > edit.start);
}

/** A whole block, ending in a line end. */
export function writeFrontmatter(fields: Fields, syntax: FrontmatterSyntax): string {
  const { language, open, source, close } = EMPTY_BLOCKS[syntax];
  return open + applyEdits(source, editSource(source, language, fields)) + close;
}

/** A braceless block is parsed between braces that the file does not have. */
function intoFile(edit: Edit, shift: number, { content }: Block): Edit {
  const { start, end } = shifted(edit, shift);
  const text =
    content.start === content.end && start === content.start && !edit.text.endsWith("\n")
      ? `${edit.text}\n`
      : edit.text;
  return { start, end, text };
}

/**
 * Edits that set the fields in place and remove the undefined ones. Keys match in any letter case. Quotes, comments,
 * order and list style stay. A file with no frontmatter gains a block in `fallbackSyntax`.
 */
export function setFields(
  text: string,
  format: Format["name"],
  fields: Fields,
  fallbackSyntax: FrontmatterSyntax = format === "org" ? "org" : "yaml",
): Edit[] {
  const block = findBlock(text, format);
  if (!block) {
    if (Object.values(fields).every((value) => value === undefined)) return [];
    const syntax = fallbackSyntax === "org" && format !== "org" ? "yaml" : fallbackSyntax;
    return [{ start: 0, end: 0, text: writeFrontmatter(fields, syntax) }];
  }
  if (block.language === "script") throw new BlogError("The frontmatter is a script, so it must be edited by hand");
  const { flaw } = readFrontmatter(text, format);
  if (flaw) {
    const line = new Lines(text).position(flaw.span.start).line + 1;
    throw new BlogError(`The frontmatter is malformed on line ${line}, so it was left alone. ${flaw.message}`);
  }
  const { source, shift } = sourceOf(text, block);
  const edits = editSource(source, block.language, fields).map((edit) => intoFile(edit, shift, block));
  const harm = readFrontmatter(applyEdits(text, edits), format).flaw;
  if (harm) {
    const keys = Object.keys(fields).join(", ");
    throw new BlogError(`Changing ${keys} would break the frontmatter, so it must be edited by hand. ${harm.message}`);
  }
  return edits;
}
