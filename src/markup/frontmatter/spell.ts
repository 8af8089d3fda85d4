/** Values as each language needs them written. */
import type { Language } from "../data/tree.ts";
import { isoDay, isoTime, type WrittenDate } from "../dates.ts";

export type FieldValue = string | boolean | string[] | WrittenDate;
/** Keys may be dotted. */
export type Fields = Record<string, FieldValue | undefined>;

/** Characters that some reader rejects, or takes for a line end, unless they are escaped. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\ufeff\ufffe\uffff]/gu;
/** YAML 1.1 reads these as something other than text. */
const YAML_WORD = /^(?:y|n|yes|no|on|off|true|false|null)$/i;

function isPlainYaml(value: string, flow: boolean): boolean {
  if (!/^[\p{L}/]/u.test(value) || YAML_WORD.test(value) || /^e[-+]?\d+$/i.test(value)) return false;
  return !/:\s|\s#|[:\s]$/.test(value) && !(flow && /[,[\]{}:?]/.test(value));
}

function doubleQuoted(value: string): string {
  return JSON.stringify(value).replace(
    UNPRINTABLE,
    (symbol) => `\\u${symbol.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Keeps to `quote` wherever that can hold the value. `flow` means between brackets. */
export function spellText(value: string, language: Language, quote = "", flow = false): string {
  if (language === "json" || value.search(UNPRINTABLE) >= 0) return doubleQuoted(value);
  if (language === "toml") {
    if (quote[0] === "'" && !value.includes("'")) return quote + value + quote;
    return quote === '"""' ? `""${doubleQuoted(value)}""` : doubleQuoted(value);
  }
  if (quote === "'") return `'${value.replaceAll("'", "''")}'`;
  return !quote && isPlainYaml(value, flow) ? value : doubleQuoted(value);
}

export function spellKey(key: string, language: Language): string {
  return language === "toml" && /^[\w-]+$/.test(key) ? key : spellText(key, language, "", true);
}

export function spellDate(date: WrittenDate): string {
  return date.hasTime ? isoTime(date) : isoDay(date);
}

export function spellValue(value: FieldValue, language: Language, flow = false): string {
  if (typeof value === "string") return spellText(value, language, "", flow);
  if (typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `[${value.map((item) => spellText(item, language, "", true)).join(", ")}]`;
  return language === "json" ? `"${spellDate(value)}"` : spellDate(value);
}

/** A member of a table between braces, with any further keys nested on the same line. */
export function spellMember(keys: string[], value: FieldValue, language: Language): string {
  const names = keys.map((key) => spellKey(key, language));
  const spelled = spellValue(value, language, true);
  if (language === "toml") return `${names.join(".")} = ${spelled}`;
  return `${names.join(": { ")}: ${spelled}${" }".repeat(keys.length - 1)}`;
}
