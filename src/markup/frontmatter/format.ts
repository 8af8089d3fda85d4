/** Writing a value so that every reader of the syntax takes it for the same text. */
import { isoDay, isoTime, type WrittenDate } from "../dates/index.ts";
import type { FrontmatterSyntax } from "../types.ts";

/** A value as it is to stand in the file. In YAML it may begin on the next line. */
export interface Spelled {
  spelled: string;
}

export type FieldValue = string | boolean | string[] | WrittenDate | Spelled;

export function isDate(value: FieldValue | undefined): value is WrittenDate {
  return typeof value === "object" && "year" in value;
}

/** Begins with a letter, so that no version of YAML reads it as a number or a date. */
const PLAIN = /^\p{L}(?:[\p{L}\p{N}\p{M} _.'/()+!?&-]*[\p{L}\p{N}\p{M}.)+!?])?$/u;
const YAML_WORDS = /^(y|n|yes|no|on|off|true|false|null)$/i;

/** Valid in YAML, TOML and JSON alike. */
function doubleQuoted(text: string): string {
  const escapeCode = (symbol: string): string => `\\u${symbol.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(text).replace(/[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g, escapeCode);
}

/** Whether a value is the rest of its line, with no quotes or escapes. */
export function isUnquoted(syntax: FrontmatterSyntax): boolean {
  return syntax === "org" || syntax === "header";
}

/** `quote` is the first character of the value that this replaces; its quoting is kept where it can be. */
export function formatText(text: string, syntax: FrontmatterSyntax, quote = ""): string {
  if (isUnquoted(syntax)) return text.replace(/\s+/g, " ").trim();
  if (quote === "'" && !/[\p{Cc}\u2028\u2029]/u.test(text)) {
    if (syntax === "yaml") return `'${text.replaceAll("'", "''")}'`;
    if (!text.includes("'")) return `'${text}'`;
  }
  const plain = syntax === "yaml" && quote !== '"' && PLAIN.test(text) && !YAML_WORDS.test(text);
  return plain ? text : doubleQuoted(text);
}

export function formatValue(value: FieldValue, syntax: FrontmatterSyntax, quote = ""): string {
  if (typeof value === "boolean") return String(value);
  if (typeof value === "string") return formatText(value, syntax, quote);
  if (Array.isArray(value)) {
    const items = value.map((item) => formatText(item, syntax, /\?/.test(item) ? quote || '"' : quote));
    if (syntax === "header") return items.join(", ");
    return syntax === "org" ? items.join(" ") : `[${items.join(", ")}]`;
  }
  if (!isDate(value)) return value.spelled;
  const date = value.hasTime ? isoTime(value) : isoDay(value);
  return syntax === "json" ? `"${date}"` : date;
}

/** One field, on one line. A dotted key nests. */
export function formatField(key: string, value: FieldValue, syntax: FrontmatterSyntax): string {
  const [first, ...rest] = key.split(".");
  if (syntax === "org") return `#+${key}${Array.isArray(value) ? "[]" : ""}: ${formatValue(value, syntax)}`.trimEnd();
  if (syntax === "header") return `${key}: ${formatValue(value, syntax)}`.trimEnd();
  if (syntax !== "yaml" && syntax !== "json") return `${key} = ${formatValue(value, syntax)}`;
  const written = rest.length > 0 ? `{ ${formatField(rest.join("."), value, syntax)} }` : formatValue(value, syntax);
  return syntax === "json" ? `"${first}": ${written}` : `${first}:${/^\n|^$/.test(written) ? "" : " "}${written}`;
}
