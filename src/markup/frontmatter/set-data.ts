import type { Entry, Language, Table } from "../data/tree.ts";
import { outlineData } from "../data.ts";
import { BlogError } from "../errors.ts";
import type { Edit } from "../types.ts";
import { insertBelow, insertEntry, removeEntry } from "./insert.ts";
import { replaceValue } from "./replace.ts";
import type { FieldValue } from "./spell.ts";

/** An entry that lies on the way to a key. `rest` is the part of the key below it. */
interface Step {
  table: Table;
  entry: Entry;
  rest: string[];
  exact: boolean;
}

function* steps(table: Table, keys: string[], exactSoFar = true): Generator<Step> {
  for (const entry of table.entries) {
    if (!entry.keys.every((key, index) => key.toLowerCase() === keys[index]?.toLowerCase())) continue;
    const exact = exactSoFar && entry.keys.every((key, index) => key === keys[index]);
    const rest = keys.slice(entry.keys.length);
    yield { table, entry, rest, exact };
    if (rest.length > 0 && entry.value.kind === "table") yield* steps(entry.value, rest, exact);
  }
}

/** The one that a reader takes: the deepest, then the one in the same letter case, then the last. */
function nearest(root: Table, keys: string[]): Step | undefined {
  return [...steps(root, keys)]
    .sort((one, other) => other.rest.length - one.rest.length || Number(one.exact) - Number(other.exact))
    .at(-1);
}

/** The edit that sets or removes one occurrence of a key in YAML, TOML or JSON; undefined if none is needed. */
export function setData(
  text: string,
  language: Language,
  key: string,
  value: FieldValue | undefined,
): Edit | undefined {
  const { root } = outlineData(text, language);
  const keys = key.split(".");
  const step = nearest(root, keys);
  if (value === undefined) return step?.rest.length === 0 ? removeEntry(text, step.table, step.entry) : undefined;
  if (!step) return insertEntry(text, root, true, keys, value, language);
  const { table, entry, rest } = step;
  const old = entry.value;
  if (rest.length === 0) {
    if (entry.role) throw new BlogError(`Cannot set ${key} in the frontmatter: it is a table`);
    return replaceValue(text, old, entry.keySpan.end, value, language, table.flow);
  }
  if (old.kind === "table") return insertEntry(text, old, false, rest, value, language);
  if (language === "yaml" && !table.flow && old.kind === "scalar" && old.value === null) {
    return insertBelow(text, entry, rest, value);
  }
  throw new BlogError(`Cannot set ${key} in the frontmatter: ${entry.keys.join(".")} is not a table`);
}
