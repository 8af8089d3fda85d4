/** Setting keys in `blog.toml`. Every other character stays as it is. */
import { BlogError } from "../../base/errors.ts";
import { type Plan, planOf } from "../../edits/plan.ts";
import { SETTINGS_FILE } from "../../generators/blog-settings.ts";
import { sitePath } from "../../generators/paths.ts";
import { outlineData, parseData } from "../../markup/data/index.ts";
import type { Node, Table } from "../../markup/data/tree.ts";
import { applyEdits, composeEdit } from "../../markup/edit.ts";
import { formatText } from "../../markup/frontmatter/format.ts";
import { lineEnd } from "../../markup/lines.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";

export interface Setting {
  /** The tables that it lies in, and its key. */
  keys: string[];
  /** A list's items are added to those that it has. */
  value: string | string[];
}

interface Place {
  keys: string[];
  value: Node;
  /** The keys of the table whose lines it is among, and whether that is written in braces. */
  within: string[];
  isInline: boolean;
}

function placesIn(table: Table, within: string[], isInline: boolean): Place[] {
  return table.entries.flatMap(({ keys, value }) => {
    const place = { keys: [...within, ...keys], value, within, isInline };
    return value.kind === "table" ? [place, ...placesIn(value, place.keys, value.flow)] : place;
  });
}

const quoted = (text: string): string => formatText(text, "toml");

function dotted(keys: string[]): string {
  return keys.map((key) => (/^[\w-]+$/.test(key) ? key : quoted(key))).join(".");
}

function beginsWith(keys: string[], start: string[]): boolean {
  return start.every((key, at) => keys[at] === key);
}

function editFor(text: string, { keys, value }: Setting): Edit {
  const places = placesIn(outlineData(text, "toml").root, [], false);
  const written = Array.isArray(value) ? `[${value.map(quoted).join(", ")}]` : quoted(value);
  const insert = (at: number, added: string): Edit => ({ start: at, end: at, text: added });
  const old = places.find((place) => place.keys.length === keys.length && beginsWith(place.keys, keys))?.value;
  if (old && !Array.isArray(value)) return { start: old.start, end: old.end, text: written };
  if (old?.kind === "list") return insert(old.start + 1, written.slice(1, -1) + (old.items.length > 0 ? ", " : ""));
  if (old)
    return { start: old.start, end: old.end, text: `${written.slice(0, -1)}, ${text.slice(old.start, old.end)}]` };

  const parent = keys.slice(0, -1);
  const sibling = places.findLast(
    (place) => place.value.kind !== "table" && beginsWith(place.keys, parent) && place.within.length <= parent.length,
  );
  if (sibling) {
    const line = `${dotted(keys.slice(sibling.within.length))} = ${written}`;
    return sibling.isInline
      ? insert(sibling.value.end, `, ${line}`)
      : insert(lineEnd(text, sibling.value.end), `\n${line}`);
  }
  const line = `${dotted(keys.slice(-1))} = ${written}`;
  if (parent.length === 0) return insert(0, `${line}\n${text === "" ? "" : "\n"}`);
  const empty = places.find((place) => place.keys.length === parent.length && beginsWith(place.keys, parent))?.value;
  if (empty)
    return text[empty.start] === "{"
      ? insert(empty.start + 1, ` ${line} `)
      : insert(lineEnd(text, empty.start), `\n${line}`);
  const gap = text === "" ? "" : text.endsWith("\n") ? "\n" : "\n\n";
  return insert(text.length, `${gap}[${dotted(parent)}]\n${line}\n`);
}

/** The file is made if the site has none. */
export function planSettings(site: Site, summary: string, settings: Setting[]): Plan {
  const path = sitePath(SETTINGS_FILE);
  const before = site.text(path);
  let text = before ?? "";
  let edits: Edit[] = [];
  for (const setting of settings) {
    const { flaw } = parseData(text, "toml");
    if (flaw) throw new BlogError(`${path}: ${flaw.message}; mend it first`);
    const edit = editFor(text, setting);
    edits = composeEdit(edits, text, edit);
    text = applyEdits(text, [edit]);
    if (parseData(text, "toml").flaw) {
      throw new BlogError(
        `${path}: its layout cannot be edited safely; add ${dotted(setting.keys)} = ${JSON.stringify(setting.value)} by hand`,
      );
    }
  }
  return planOf(summary, before === undefined ? { creates: [{ path, text }] } : { changes: [{ path, before, edits }] });
}
