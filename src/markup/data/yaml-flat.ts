/** Most frontmatter is one-line scalars and lists of them, which this reads many times faster than the library. */
import { detach } from "../../base/detach.ts";
import type { Data, Value } from "../types.ts";
import { put } from "./values.ts";

export const YAML_NULL = /^(?:~|null|Null|NULL|)$/;

/** Tabs, control characters and unusual line ends. */
const UNUSUAL = /[^\n -~\xa0-\u2027\u202a-\ufefe\uff00-\ufffd]/;
const KEY = /^(\w[\w.-]{0,200}):(?: +|$)/;
const ITEM = /^( *)- +/;
const BLANK = /^ *(?:#|$)/;
const QUOTED = /^(?:"([^"\\]*)"|'([^']*)')(?: +#.*| *)$/;
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@`]|: |:$| #/;
const FLOW_ITEM = / *("[^"\\]*" *|'[^']*' *|[^ ,[\]{}"':#][^,[\]{}":#]*)([,\]])/y;

/** Not `trimEnd`: to YAML, a no-break space is text. */
function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " ") end--;
  return text.slice(0, end);
}

function scalar(source: string): string | null | undefined {
  const quoted = QUOTED.exec(source);
  if (quoted) return detach(quoted[1] ?? quoted[2] ?? "");
  if (NOT_PLAIN.test(source)) return undefined;
  const plain = trimSpaces(source);
  return YAML_NULL.test(plain) ? null : detach(plain);
}

function flowList(source: string): Value[] | undefined {
  const items: Value[] = [];
  if (source === "[]") return items;
  FLOW_ITEM.lastIndex = 1;
  for (let match = FLOW_ITEM.exec(source); match; match = FLOW_ITEM.exec(source)) {
    const item = scalar(match[1] ?? "");
    if (item === undefined) return undefined;
    items.push(item);
    if (match[2] === "]") return FLOW_ITEM.lastIndex === source.length ? items : undefined;
  }
  return undefined;
}

/** Undefined for anything that needs the library. */
export function readFlatYaml(text: string): Data | undefined {
  if (UNUSUAL.test(text)) return undefined;
  const data: Data = {};
  /** The latest key, if it had no value on its own line. */
  let open: { key: string; items: Value[]; indent?: string } | undefined;
  for (const line of text.split("\n")) {
    const [head, key] = KEY.exec(line) ?? [];
    if (head && key) {
      const source = line.slice(head.length);
      const value = source[0] === "[" ? flowList(trimSpaces(source)) : scalar(source);
      if (value === undefined || Object.hasOwn(data, key)) return undefined;
      put(data, key, value);
      open = source === "" ? { key, items: [] } : undefined;
    } else if (!BLANK.test(line)) {
      const [dash, indent] = ITEM.exec(line) ?? [];
      if (!open || !dash) return undefined;
      open.indent ??= indent;
      const item = scalar(line.slice(dash.length));
      if (item === undefined || indent !== open.indent) return undefined;
      open.items.push(item);
      put(data, open.key, open.items);
    }
  }
  return data;
}
