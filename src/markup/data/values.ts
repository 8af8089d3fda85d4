import { detach } from "../../base/detach.ts";
import { isData } from "../fields.ts";
import type { Data, Flaw, Named, Value } from "../types.ts";
import { DEEPEST, type Entry, type Node, type Table, TOO_DEEP } from "./tree.ts";

/** How many values aliases may expand to, in all. */
const ALIAS_BUDGET = 100_000;

/** Assignment that treats `__proto__` as any other key. */
export function put(data: Data, key: string, value: Value): void {
  if (key !== "__proto__") data[key] = value;
  else Object.defineProperty(data, key, { value, enumerable: true, writable: true, configurable: true });
}

function own(data: Data, key: string): Value | undefined {
  return Object.hasOwn(data, key) ? data[key] : undefined;
}

/** Made if missing. In a TOML array of tables, it is the latest one. */
function subtable(data: Data, key: string): Data {
  const value = own(data, key);
  const latest = Array.isArray(value) ? value.at(-1) : value;
  if (isData(latest)) return latest;
  const table = {};
  put(data, key, table);
  return table;
}

function merge(data: Data, sources: Value): void {
  for (const source of [sources].flat().filter(isData)) {
    for (const [key, value] of Object.entries(source)) if (!Object.hasOwn(data, key)) put(data, key, value);
  }
}

/** The tree's values, less the broken ones. */
export function toData(root: Table): { data: Data; flaw?: Flaw; repeated?: Named } {
  let repeated: Named | undefined;
  let flaw: Flaw | undefined;
  let budget = ALIAS_BUDGET;

  function refuse({ start, end }: Node, message: string): null {
    flaw ??= { message, span: { start, end } };
    return null;
  }

  function convert(node: Node, depth: number, aliased: boolean): Value {
    if (aliased) budget--;
    if (node.kind === "scalar") return node.value && detach(node.value);
    if (depth > DEEPEST) return refuse(node, TOO_DEEP);
    if (node.kind === "list") return node.items.map((item) => convert(item, depth + 1, aliased));
    if (node.kind === "table") return fill({}, node.entries, depth + 1, aliased);
    if (!node.target) return refuse(node, "this alias names no anchor above it; if it is text, put it in quotes");
    return budget > 0 ? convert(node.target, depth + 1, true) : refuse(node, "the aliases expand to too many values");
  }

  function fill(data: Data, entries: Entry[], depth: number, aliased: boolean): Data {
    const seen = new Set<string>();
    for (const { keys, keySpan, value, role } of entries) {
      if (value.broken) continue;
      if (keys.length > DEEPEST) {
        refuse(value, TOO_DEEP);
        continue;
      }
      const parent = keys.slice(0, -1).reduce(subtable, data);
      const key = keys.at(-1) ?? "";
      if (!role && seen.size === seen.add(key).size) repeated ??= { name: detach(key), span: keySpan };
      if (role === "merge") merge(data, convert(value, depth, aliased));
      else if (role && value.kind === "table") {
        if (role === "array-header") {
          const earlier = own(parent, key);
          if (Array.isArray(earlier)) earlier.push({});
          else put(parent, key, [{}]);
        }
        fill(subtable(parent, key), value.entries, depth + 1, aliased);
      } else put(parent, key, convert(value, depth, aliased));
    }
    return data;
  }

  const data = fill({}, root.entries, 0, false);
  return { data, flaw, repeated };
}
