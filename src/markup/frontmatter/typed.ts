/** The types that a YAML reader gives to scalars, which `Data` keeps as text. */
import { isData } from "../fields.ts";
import type { Frontmatter, Value } from "../types.ts";

const TIMESTAMP =
  /^\d{4}-(?:\d\d-\d\d|\d\d?-\d\d?(?:[Tt]|[ \t]+)\d\d?:\d\d:\d\d(?:\.\d*)?(?:[ \t]*(?:Z|[-+]\d\d?(?::\d\d)?))?)$/;
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const BOOLEAN = /^(?:true|True|TRUE|false|False|FALSE)$/;
/** To YAML 1.1, which Ruby reads. */
export const OLD_BOOLEAN = /^(?:yes|no|on|off)$/i;
/** After a quote, a tag or the head of a block scalar. */
const QUOTED =
  /(?:(?<![\w-])([\w-]{1,60})["']?[ \t]*[:=]\s{0,40})?(?:["']|!!str |[|>][-+]?\n +)([-+.\d][\d:.+TZte -]{0,40}|true|false|yes|no|on|off)(?=["'\n])/gi;

export function typeOfPlain(text: string): "date" | "number" | "boolean" | "string" {
  return TIMESTAMP.test(text) ? "date" : NUMBER.test(text) ? "number" : BOOLEAN.test(text) ? "boolean" : "string";
}

/** For `Frontmatter.quoted`. */
export function quotedIn(source: string): string[] {
  const found = [...source.matchAll(QUOTED)].filter(
    ([, , value = ""]) => typeOfPlain(value) !== "string" || OLD_BOOLEAN.test(value),
  );
  return found.map(([, key = "", value]) => [key, value].join("="));
}

/** The fields as JSON. `date` makes the value that stands for a date. */
export function typedFields({ data, quoted = [] }: Frontmatter, date: (text: string) => unknown): unknown {
  function typed(value: Value, key: string): unknown {
    if (Array.isArray(value)) return value.map((item) => typed(item, ""));
    if (isData(value))
      return Object.fromEntries(Object.entries(value).map(([name, each]) => [name, typed(each, name)]));
    if (value === null || quoted.includes(`${key}=${value}`)) return value;
    const type = typeOfPlain(value);
    if (type === "date") return date(value);
    return type === "number" ? Number(value) : type === "boolean" ? value.toLowerCase() === "true" : value;
  }
  return typed(data, "");
}
