/** `[schemas]` in `blog.toml`: for a section or a folder, a JSON Schema file or a rule for each key. */
import type { Schema } from "@cfworker/json-schema";
import { messageOf } from "../base/errors.ts";
import { schemaLibrary } from "../base/libraries.ts";
import { isData } from "../markup/fields.ts";
import { SETTINGS_FILE, type Table } from "./settings-table.ts";
import type { FieldSchema, SiteFiles } from "./types.ts";

const TYPES = {
  string: { type: "string" },
  number: { type: "number" },
  boolean: { type: "boolean" },
  list: { type: "array" },
  date: { type: "string", format: "written-date", title: "a date" },
} satisfies Record<string, Schema>;

function ruleOf(table: Table): Schema {
  const type = table.choice("type", Object.keys(TYPES) as (keyof typeof TYPES)[]);
  const [least, most] = [table.count("min_length"), table.count("max_length")];
  const values = table.list("enum").map((value) => (type === "number" ? Number(value) : value));
  const allowed = values.length > 0 ? { enum: values } : {};
  const rule = { ...(type && TYPES[type]), minLength: least, minItems: least, maxLength: most, maxItems: most };
  return type === "list" ? { ...rule, items: allowed } : { ...rule, ...allowed };
}

function fromRules(table: Table): Schema {
  const schema: Schema = { properties: {}, required: [] };
  for (const key of table.keys) {
    const rule = table.table(key);
    const isRequired = rule.flag("required");
    let at = schema;
    for (const name of key.split(".")) {
      const properties = Object.assign(at, { properties: at.properties ?? {} }).properties;
      if (isRequired) at.required = [...new Set([...(at.required ?? []), name])];
      if (!Object.hasOwn(properties, name)) Object.defineProperty(properties, name, { value: {}, enumerable: true });
      at = properties[name] as Schema;
    }
    Object.assign(at, ruleOf(rule));
  }
  return schema;
}

function fromFile(files: SiteFiles, schemas: Table, key: string): FieldSchema {
  const source = schemas.path(key) ?? "";
  const text = files.read(source);
  if (text === undefined) throw schemas.problem(key, `names ${source}, which does not exist`);
  try {
    const rules = JSON.parse(text);
    if (!isData(rules)) throw new Error("it is not an object");
    schemaLibrary().dereference(structuredClone(rules));
    return { rules, source, stopsBuild: false };
  } catch (error) {
    throw schemas.problem(key, `names ${source}, which is not a JSON Schema: ${messageOf(error)}`);
  }
}

export function readSchemas(files: SiteFiles, schemas: Table): Record<string, FieldSchema> {
  const entries = schemas.keys.map((key) => [
    schemas.inside(key, key),
    schemas.isText(key)
      ? fromFile(files, schemas, key)
      : { rules: fromRules(schemas.table(key)), source: SETTINGS_FILE, stopsBuild: false },
  ]);
  return Object.fromEntries(entries);
}
