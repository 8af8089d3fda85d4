/** The schemas that a page's frontmatter has to meet, and how it fails them. */
import type { OutputUnit, Schema } from "@cfworker/json-schema";
import { counted } from "../base/counted.ts";
import { messageOf } from "../base/errors.ts";
import { schemaLibrary } from "../base/libraries.ts";
import { memoizeBy } from "../base/memoize.ts";
import { below } from "../generators/paths.ts";
import type { FieldSchema, Page } from "../generators/types.ts";
import { parseDate } from "../markup/dates/index.ts";
import { typedFields } from "../markup/frontmatter/typed.ts";
import type { Frontmatter } from "../markup/types.ts";
import type { Site } from "./site.ts";

export interface Breach {
  /** Dotted, without the place in any list. */
  key: string;
  isMissing: boolean;
  /** Follows the key in a sentence. */
  reason: string;
  schema: FieldSchema;
}

const TYPE_NAMES: Record<string, string> = {
  string: "a text",
  number: "a number",
  integer: "a whole number",
  boolean: "true or false",
  array: "a list",
  object: "a table",
  null: "empty",
};

/** These only say that something inside them has failed. */
const CONTAINERS =
  /^(properties|patternProperties|additionalProperties|unevaluatedProperties|items|prefixItems|\$ref|allOf|if)$/;

export function schemasOf(
  { model, setup }: Site,
  page: Pick<Page, "path" | "home" | "section" | "kind">,
): FieldSchema[] {
  const path = page.home ?? page.path;
  const given = Object.entries(setup.settings.schemas).filter(
    ([where]) => page.kind !== "section" && (where === page.section || below(where, path) !== undefined),
  );
  return [model.schemaAt?.(path) ?? [], given.map(([, schema]) => schema)].flat();
}

/** The ways that a rule can be met: itself, and each of its alternatives. */
export function formsOf(rule: Schema | boolean | undefined, root: Schema, depth = 0): Schema[] {
  if (typeof rule !== "object" || depth > 8) return [];
  const target = rule.$ref?.startsWith("#/")
    ? rule.$ref
        .split("/")
        .slice(1)
        .reduce((at: Schema | undefined, key) => at?.[key], root)
    : undefined;
  const inner = [...[rule.anyOf, rule.oneOf, rule.allOf].filter(Array.isArray).flat(), target];
  return [rule, ...inner.flatMap((each) => formsOf(each, root, depth + 1))];
}

/** The rules for a dotted key, or with `ofItems` for the items of its list too. */
export function rulesAt({ rules }: FieldSchema, key: string, ofItems = false): Schema[] {
  let found = formsOf(rules, rules);
  for (const name of key.split(".")) found = found.flatMap((each) => formsOf(each.properties?.[name], rules));
  return ofItems ? [...found, ...found.flatMap(({ items }) => formsOf(items as Schema, rules))] : found;
}

const validatorOf = memoizeBy(({ rules }: FieldSchema) => {
  const { Validator, format } = schemaLibrary();
  format["js-date"] = (text) => !Number.isNaN(Date.parse(text));
  format["js-url"] = (text) => URL.canParse(text);
  format["written-date"] = (text) => parseDate(text) !== undefined;
  const draft = /draft-0?([47])/.exec(rules.$schema ?? "")?.[1] as "4" | "7" | undefined;
  return new Validator(structuredClone(rules), draft ?? "2020-12", false);
});

function expectation(rule: Schema): string {
  if (rule.enum) return `one of ${rule.enum.map((value) => JSON.stringify(value)).join(", ")}`;
  const kinds = rule.anyOf?.map(expectation) ?? [rule.type ?? []].flat().map((type) => TYPE_NAMES[type] ?? type);
  return (/^an? /.test(rule.title ?? "") && rule.title) || kinds.filter(Boolean).join(" or ");
}

function reasonFor({ keyword, error }: OutputUnit, rule: Schema = {}): string {
  const bound = /^(min|max)(Length|Items)$/.exec(keyword);
  if (bound && rule[keyword] !== undefined)
    return `must have at ${bound[1] === "min" ? "least" : "most"} ${counted(rule[keyword], bound[2] === "Items" ? "item" : "character")}`;
  if (keyword === "false") return "is not a key that the schema allows";
  const expected = /^(type|enum|anyOf|required)$/.test(keyword) || rule.title ? expectation(rule) : "";
  const needsQuotes = rule.type === "string" && /type "(number|boolean|object)"/.test(error);
  return expected
    ? `must be ${expected}${needsQuotes ? ", in quotes" : ""}`
    : `is not valid: ${error.replace(/\.$/, "")}`;
}

function partsOf(pointer: string): string[] {
  return pointer
    .split("/")
    .slice(1)
    .map((part) => decodeURI(part).replaceAll("~1", "/").replaceAll("~0", "~"));
}

function breachOf(schema: FieldSchema, unit: OutputUnit): Breach {
  const keys = partsOf(unit.instanceLocation).filter((part) => !/^\d+$/.test(part));
  const rule = partsOf(unit.keywordLocation)
    .slice(0, -1)
    .reduce(
      (at: Schema | undefined, key) => (key === "$ref" ? formsOf(at, schema.rules).at(-1) : at?.[key]),
      schema.rules,
    );
  const lacking = unit.keyword === "required" ? /"(.*)"/.exec(unit.error)?.[1] : undefined;
  return lacking !== undefined && lacking !== "$date"
    ? { schema, key: [...keys, lacking].join("."), isMissing: true, reason: "is required" }
    : { schema, key: keys.join("."), isMissing: false, reason: reasonFor(unit, rule) };
}

/** At most one for each key. */
export function breachesOf(schema: FieldSchema, frontmatter: Frontmatter): Breach[] {
  const fields = typedFields(frontmatter, (text) => (schema.stopsBuild ? { $date: text } : text));
  let units: OutputUnit[];
  try {
    units = validatorOf(schema).validate(fields).errors;
  } catch (error) {
    return [{ schema, key: "", isMissing: false, reason: `cannot be checked: ${messageOf(error).split("\n")[0]}` }];
  }
  const own = units.filter(
    (unit) => !CONTAINERS.test(unit.keyword) && !/\/(anyOf|oneOf)\/\d/.test(unit.keywordLocation),
  );
  const breaches = own.map((unit) => ({ ...breachOf(schema, unit), keyword: unit.keyword }));
  // The validator also calls a key unknown when something inside it has failed.
  const isEcho = ({ key, keyword }: (typeof breaches)[0]): boolean =>
    keyword === "false" && rulesAt(schema, key).length > 0;
  return breaches.filter((each, at) => !isEcho(each) && breaches.findIndex(({ key }) => key === each.key) === at);
}
