/** Making a new page's fields meet a schema, so that the draft does not stop the build. */
import { commonest } from "../../generators/common/post-conventions.ts";
import type { FieldSchema } from "../../generators/types.ts";
import { isoDay } from "../../markup/dates/index.ts";
import { type FieldValue, isDate } from "../../markup/frontmatter/format.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { type Fields, writeFrontmatter } from "../../markup/frontmatter/write.ts";
import { breachesOf, rulesAt } from "../../site/schemas.ts";
import type { Samples } from "./samples.ts";
import { copyOf, type Newcomer } from "./values.ts";

/** Leaving out one key of a table can make the table itself go missing. */
const MOST_ROUNDS = 3;

function isEmpty(value: FieldValue | undefined): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === "" || (typeof value === "object" && "spelled" in value && /^(""|''|)$/.test(value.spelled));
}

/** The siblings' commonest value. It keeps the build going, and has a mark that promotion points at. */
function borrowed(newcomer: Newcomer, key: string, { byKey }: Samples): FieldValue | undefined {
  const samples = byKey.get(key.toLowerCase()) ?? [];
  const usual = commonest(samples.map(({ value }) => JSON.stringify(value)));
  const sample = samples.find(({ value }) => JSON.stringify(value) === usual);
  const copy = sample && copyOf(newcomer, sample);
  const isMarkable = newcomer.syntax === "yaml" && typeof copy === "object" && "spelled" in copy;
  return isMarkable && !copy.spelled.includes("\n") ? { spelled: `${copy.spelled} # TODO` } : copy;
}

/** What to try for a key that a schema requires, the least first. */
function standIns(newcomer: Newcomer, key: string, schema: FieldSchema, samples: Samples): FieldValue[] {
  const rules = rulesAt(schema, key);
  const others = [borrowed(newcomer, key, samples)].filter((value) => value !== undefined);
  const todo = "TODO".padEnd(Math.max(0, ...rules.map(({ minLength = 0 }) => minLength)), ".");
  if (rules.some(({ title = "" }) => title.startsWith("a date"))) return [{ ...newcomer.now, hasTime: false }];
  if (rules.some(({ tested }) => tested)) return [...others, todo];
  const listed = rules.flatMap((rule) => rule.enum ?? []).map((value) => ({ spelled: JSON.stringify(value) }));
  const day = /date/i.test(key) ? [isoDay(newcomer.now)] : [];
  const numbers = [{ spelled: "0" }, { spelled: "1" }];
  return listed.length > 0 ? [...others, ...listed] : [...day, "", [], false, todo, ...others, ...numbers, [todo]];
}

/** The keys that a missing one stands for: itself, or those that its table requires. */
function requiredAt(schema: FieldSchema, key: string, depth = 0): string[] {
  const inner = rulesAt(schema, key).flatMap(({ required = [] }) => required.filter((name) => name !== "$date"));
  return inner.length > 0 && depth < 4
    ? inner.flatMap((name) => requiredAt(schema, `${key}.${name}`, depth + 1))
    : [key];
}

/** Changes `fields` until they meet the schema, as far as values can be found. The title is the writer's own. */
export function satisfy(newcomer: Newcomer, fields: Fields, schema: FieldSchema, samples: Samples): void {
  const { syntax } = newcomer;
  const breaches = (attempt: Fields) =>
    breachesOf(schema, readFrontmatter(writeFrontmatter(attempt, syntax), syntax === "org" ? "org" : "markdown"));
  const settle = (key: string, tries: (FieldValue | undefined)[]): void => {
    const passing = tries.filter((value) => breaches({ ...fields, [key]: value }).every((each) => each.key !== key));
    fields[key] = passing.length > 0 ? passing[0] : (fields[key] ?? "");
  };
  // An empty value passes for what we cannot test, and then stops the build.
  for (const [key, value] of Object.entries(fields))
    if (isEmpty(value) && rulesAt(schema, key).some(({ tested }) => tested)) fields[key] = undefined;

  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const { key, isMissing } of breaches(fields).filter((each) => each.key !== "" && each.key !== "title")) {
      const old = fields[key];
      const milder = isMissing
        ? []
        : [...(isDate(old) ? [isoDay(old)] : []), ...(isEmpty(old) ? ["", []] : []), undefined];
      for (const each of isMissing ? requiredAt(schema, key) : [key])
        settle(each, [...milder, ...standIns(newcomer, each, schema, samples)]);
    }
  }
}
