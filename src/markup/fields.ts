/** Reads typed values out of frontmatter and settings. Keys match in any letter case; the exact one wins. */
import type { Data, Value } from "./types.ts";

export function isData(value: Value | undefined): value is Data {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The key as `data` spells it. */
export function keyOf(data: Data, key: string): string | undefined {
  if (Object.hasOwn(data, key)) return key;
  for (const written in data) {
    if (written.length === key.length && written.toLowerCase() === key.toLowerCase()) return written;
  }
  return undefined;
}

export function field(data: Data, key: string): Value | undefined {
  const written = keyOf(data, key);
  return written === undefined ? undefined : data[written];
}

/** Undefined unless the field is a scalar that is not empty. */
export function textField(data: Data, key: string): string | undefined {
  const value = field(data, key);
  return typeof value === "string" && value !== "" ? value : undefined;
}

/** The table at a path of keys; an empty one if there is none. */
export function tableField(data: Data, ...keys: string[]): Data {
  let table = data;
  for (const key of keys) {
    const value = field(table, key);
    if (!isData(value)) return {};
    table = value;
  }
  return table;
}

/** A dotted key reaches into tables. */
export function fieldAt(data: Data, key: string): Value | undefined {
  const keys = key.split(".");
  return field(data, key) ?? field(tableField(data, ...keys.slice(0, -1)), keys.at(-1) ?? "");
}

export function flagField(data: Data, key: string): boolean | undefined {
  const value = textField(data, key)?.trim();
  if (value === undefined) return undefined;
  if (/^(true|t|yes|on|1)$/i.test(value)) return true;
  return /^(false|f|nil|no|off|0)$/i.test(value) ? false : undefined;
}

/** A list's scalars. A lone scalar is one item, or several where `separator` splits it. */
export function listField(data: Data, key: string, separator?: RegExp): string[] {
  const value = field(data, key);
  const items = typeof value === "string" ? (separator ? value.split(separator) : [value]) : value;
  if (!Array.isArray(items)) return [];
  return items.map((item) => (typeof item === "string" ? item.trim() : "")).filter(Boolean);
}
