/** A zod schema as JSON Schema. What cannot be read accepts anything, so that no breach is reported in vain. */
import type { Schema } from "@cfworker/json-schema";
import type { Expression, Scripts } from "../common/script-values.ts";

/** YAML's dates are no strings to zod, so they are validated as `{ $date }`. `title` says what is expected. */
export const DATE: Schema = { type: "object", required: ["$date"], title: "a date, without quotes" };
const ANY_DATE: Schema = {
  anyOf: [DATE, { type: "array", minItems: 1 }, { type: ["string", "number", "boolean", "null"], format: "js-date" }],
  title: "a date",
};
/** For a value that has to pass a test that we cannot apply, and so cannot be left empty. */
const TESTED = { tested: true };

interface Rule {
  schema: Schema;
  optional?: boolean;
}

const ANY: Rule = { schema: {}, optional: true };
const UNCHANGING = /^(describe|meta|brand|readonly|transform|trim|toLowerCase|toUpperCase|passthrough|strip|finite)$/;
const TESTS = /^(refine|superRefine|check|pipe|regex|email|uuid|datetime|date|time|startsWith|endsWith|includes)$/;
const BOUNDS: Record<string, [least: string, most: string]> = {
  string: ["minLength", "maxLength"],
  array: ["minItems", "maxItems"],
  number: ["minimum", "maximum"],
  integer: ["minimum", "maximum"],
};

function either(rules: Rule[]): Rule {
  return { schema: { anyOf: rules.map(({ schema }) => schema) }, optional: rules.some(({ optional }) => optional) };
}

function bounded(schema: Schema, method: string, number: unknown): Schema {
  const [least, most] = BOUNDS[String(schema.type)] ?? [];
  if (!least || !most || typeof number !== "number") return { ...schema, ...TESTED };
  return { ...schema, ...(method !== "max" && { [least]: number }), ...(method !== "min" && { [most]: number }) };
}

export class Zod {
  readonly #scripts: Scripts;
  readonly #reading = new Set<unknown>();

  constructor(scripts: Scripts) {
    this.#scripts = scripts;
  }

  read(expression: Expression | undefined): Rule {
    const { node, scope } = (expression && this.#scripts.resolve(expression)) ?? {};
    if (node?.type !== "CallExpression" || !scope || this.#reading.has(node)) return ANY;
    const { callee } = node;
    if (callee.type === "Identifier") return /^(image|reference)$/.test(callee.name) ? { schema: TESTED } : ANY;
    if (callee.type !== "MemberExpression" || callee.property.type !== "Identifier") return ANY;
    const [{ object }, method] = [callee, callee.property.name];
    const given = node.arguments.map((each) => ({ node: each, scope }));
    if (
      object.type === "MemberExpression" &&
      object.property.type === "Identifier" &&
      object.property.name === "coerce"
    )
      return method === "date" ? { schema: ANY_DATE } : ANY;
    this.#reading.add(node);
    const isRoot = object.type === "Identifier" && /^(z|zod)$/.test(object.name);
    const rule = isRoot ? this.#made(method, given) : this.#changed(this.read({ node: object, scope }), method, given);
    this.#reading.delete(node);
    return rule;
  }

  #object(shape: Expression | undefined, base: Schema = {}): Rule {
    const members = shape && this.#scripts.members(shape);
    if (!members) return { schema: { type: "object", open: true } };
    const kept = members.isWhole ? base : { open: true };
    const rules = [...members.known].map(([key, value]) => [key, this.read(value)] as const);
    const own = rules.flatMap(([key, { optional }]) => (optional ? [] : key));
    const required = [...(kept.required ?? []).filter((key) => !members.known.has(key)), ...own];
    const properties = { ...kept.properties, ...Object.fromEntries(rules.map(([key, { schema }]) => [key, schema])) };
    return { schema: { ...kept, type: "object", properties, required } };
  }

  #made(method: string, [first]: Expression[]): Rule {
    switch (method) {
      case "string":
      case "number":
      case "boolean":
        return { schema: { type: method } };
      case "url":
      case "email":
        return this.#changed({ schema: { type: "string" } }, method, []);
      case "date":
        return { schema: DATE };
      case "array":
        return { schema: { type: "array", items: this.read(first).schema } };
      case "object":
      case "looseObject":
        return this.#object(first);
      case "strictObject":
        return this.#changed(this.#object(first), "strict", []);
      case "enum":
      case "literal": {
        const values = (this.#scripts.items(first) ?? [first]).map((each) => this.#scripts.literal(each));
        return { schema: values.includes(undefined) ? TESTED : { enum: values } };
      }
      case "union":
        return either(this.#scripts.items(first)?.map((each) => this.read(each)) ?? [ANY]);
      case "optional":
      case "nullable":
        return this.#changed(this.read(first), method, []);
      default:
        return ANY;
    }
  }

  #changed(rule: Rule, method: string, [first]: Expression[]): Rule {
    const { schema } = rule;
    const having = (more: Schema): Rule => ({ ...rule, schema: { ...schema, ...more } });
    if (UNCHANGING.test(method)) return rule;
    if (TESTS.test(method)) return having(TESTED);
    switch (method) {
      case "optional":
      case "default":
      case "prefault":
        return { schema, optional: true };
      case "nullable":
      case "nullish":
        return either([rule, { schema: { type: "null" }, optional: method === "nullish" }]);
      case "or":
        return either([rule, this.read(first)]);
      case "array":
        return { schema: { type: "array", items: schema } };
      case "min":
      case "max":
      case "length":
        return having(bounded(schema, method, this.#scripts.literal(first)));
      case "nonempty":
        return having(bounded(schema, "min", 1));
      case "nonnegative":
        return having(bounded(schema, "min", 0));
      case "positive":
        return having({ exclusiveMinimum: 0 });
      case "int":
        return having({ type: "integer" });
      case "url":
        return having({ format: "js-url", title: "a whole address", ...TESTED });
      case "partial":
        return having({ required: [] });
      case "strict":
        // Astro takes `slug` out before it validates.
        return schema.open || !schema.properties
          ? rule
          : having({ additionalProperties: false, patternProperties: { "^slug$": {} } });
      case "extend":
        return this.#object(first, schema.properties ? schema : { open: true });
      case "merge": {
        const { properties, required = [], open } = this.read(first).schema;
        if (!properties || open) return { schema: { type: "object", properties, required, open: true } };
        const kept = (schema.required ?? []).filter((key) => !(key in properties));
        const merged = { properties: { ...schema.properties, ...properties }, required: [...kept, ...required] };
        return { schema: { type: "object", ...merged, open: !schema.properties || schema.open } };
      }
      default:
        return ANY;
    }
  }
}
