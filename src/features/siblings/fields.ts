/** The frontmatter of a new page: its siblings' keys, the generator's own, and what its schemas ask for. */
import type { Schema } from "@cfworker/json-schema";
import { commonest } from "../../generators/common/post-habits.ts";
import { extensionOf } from "../../generators/paths.ts";
import type { FieldSchema } from "../../generators/types.ts";
import { inZone, isoDay, localNow, parseDate } from "../../markup/dates/index.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { type FieldValue, isDate, isUnquoted } from "../../markup/frontmatter/spell.ts";
import { type Fields, writeFrontmatter } from "../../markup/frontmatter/write.ts";
import type { Value } from "../../markup/types.ts";
import { breachesOf, rulesAt, schemasOf } from "../../site/schemas.ts";
import type { Site, View } from "../../site/site.ts";
import { taxonomyAt } from "../../site/terms.ts";
import { writingHabits } from "../writing-habits.ts";
import { type Samples, sampleSiblings } from "./samples.ts";
import { siblingsOfPage } from "./sections.ts";
import { copyOf, type Newcomer, valueLike } from "./values.ts";

/** The share of the siblings that have to have a key. */
const SHARED = 0.7;
/** Liquid takes `""` for true, so that a theme would show an empty picture. */
const PREFERS_NULL = ["jekyll", "hexo", "eleventy"];
/** Each round mends one level of nested tables, or tries the next value. */
const MOST_ROUNDS = 8;

function blankFor({ site, syntax }: Newcomer, key: string): FieldValue | undefined {
  // Pelican and its like fail on an empty category, and an empty text would be a term of its own.
  if (syntax === "header") return undefined;
  const isNull = PREFERS_NULL.includes(site.setup.generator) || taxonomyAt(site, key) !== undefined;
  return syntax === "yaml" && isNull ? { spelled: "" } : isUnquoted(syntax) || !taxonomyAt(site, key) ? "" : undefined;
}

function likeSiblings(newcomer: Newcomer, { count, byKey }: Samples): Fields {
  const entries = [...byKey.values()]
    .filter((samples) => samples.length >= SHARED * count)
    .map((samples) => {
      const key = commonest(samples.map((sample) => sample.key)) ?? "";
      const value = valueLike(newcomer, samples);
      return [key, value === null ? blankFor(newcomer, key) : value];
    });
  return Object.fromEntries(entries);
}

function keyIn(fields: Fields, key: string): string {
  return Object.keys(fields).find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
}

function isEmpty(value: FieldValue | undefined): boolean {
  return (
    value === "" ||
    (typeof value === "object" &&
      ("spelled" in value ? value.spelled === "" : Array.isArray(value) && value.length === 0))
  );
}

/** What to try for a key that a schema requires, the least first. */
function standIns(newcomer: Newcomer, key: string, rules: Schema[], { byKey }: Samples): (FieldValue | undefined)[] {
  const { title, now } = newcomer;
  const samples = byKey.get(key.toLowerCase()) ?? [];
  const usual = commonest(samples.map(({ value }) => JSON.stringify(value)));
  const sample = samples.find(({ value }) => JSON.stringify(value) === usual);
  const borrowed = sample && copyOf(newcomer, sample);
  const types = rules.flatMap(({ type }) => type ?? []);
  const least = Math.max(0, ...rules.map(({ minLength = 0 }) => minLength));
  const listed = rules.flatMap((rule) => rule.enum ?? []).map((value) => ({ spelled: JSON.stringify(value) }));
  const todo = "TODO".padEnd(least, ".");
  if (rules.some((rule) => /^a date/.test(rule.title ?? ""))) return [{ ...now, hasTime: false }];
  if (key === "title") return [title, `${title} ${todo}`];
  if (rules.some(({ tested }) => tested)) return [borrowed ?? todo];
  if (listed.length > 0 || types.some((type) => /boolean|number|integer/.test(type)))
    return [borrowed, ...listed.slice(0, 1), false, { spelled: "0" }, { spelled: "1" }];
  return [...(/date/i.test(key) ? [isoDay(now)] : []), "", [], todo, borrowed, [todo]];
}

/** Changes `fields` until they meet the schema, as far as a value can be found. */
function satisfy(newcomer: Newcomer, fields: Fields, schema: FieldSchema, samples: Samples): void {
  const { syntax } = newcomer;
  const breaches = () =>
    breachesOf(schema, readFrontmatter(writeFrontmatter(fields, syntax), syntax === "org" ? "org" : "markdown"));
  const fails = (key: string): boolean => breaches().some((breach) => breach.key === key);
  // An empty value passes for what we cannot test, and then stops the build.
  for (const [key, value] of Object.entries(fields))
    if (isEmpty(value) && rulesAt(schema, key).some(({ tested }) => tested)) fields[key] = undefined;

  const settled = new Set(["", "title"].filter((key) => key === "" || fields[key] !== undefined));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    for (const { key, isMissing } of breaches().filter((breach) => !settled.has(breach.key))) {
      const rules = rulesAt(schema, key);
      const inner = isMissing ? rules.flatMap(({ required = [] }) => required.filter((name) => name !== "$date")) : [];
      const old = fields[key];
      if (inner.length > 0) {
        for (const name of inner)
          fields[`${key}.${name}`] =
            standIns(newcomer, `${key}.${name}`, rulesAt(schema, `${key}.${name}`), samples)[0] ?? "";
        continue;
      }
      const sameDay = isDate(old) ? [isoDay(old)] : [];
      const tries = [
        ...sameDay,
        ...(isEmpty(old) ? ["", []] : []),
        undefined,
        ...standIns(newcomer, key, rules, samples),
      ];
      const found = tries.findIndex((value) => !fails(Object.assign(fields, { [key]: value }) && key));
      if (found < 0) fields[key] = old ?? "";
      if (fields[key] !== undefined || found < 0) settled.add(key);
    }
  }
}

/** `own` are the fields that the generator needs. */
export function newFields(newcomer: Newcomer, samples: Samples, own: Fields, schemas: FieldSchema[]): Fields {
  const fields = likeSiblings(newcomer, samples);
  const isDated = [...samples.byKey].some(
    ([key, list]) =>
      fields[keyIn(fields, key)] && list.some(({ page, value }) => page.date && parsedDay(value) === page.date),
  );
  const isKept = (key: string, value: FieldValue): boolean =>
    isDate(value) ? isDated || !!fields[key] : /^(title|layout)$/i.test(key) && !!fields[key];
  const first: Fields = {};
  for (const [name, value] of Object.entries(own)) {
    const key = keyIn(fields, name);
    if (value === undefined || isKept(key, value) || (Array.isArray(value) && fields[key])) continue;
    if (name === "title" || name === "layout") first[key] = value;
    else fields[samples.byKey.get(key.toLowerCase())?.[0]?.key ?? key] = value;
  }
  const all = { ...first, ...fields, ...first };
  for (const schema of schemas) satisfy(newcomer, all, schema, samples);
  return all;
}

function parsedDay(value: Value): string | undefined {
  const date = typeof value === "string" ? parseDate(value) : undefined;
  return date && isoDay(date);
}

/** What to add to a page that lacks `key`: as a new page would have it, or else empty. */
export function fieldFor(site: Site, { page, document }: View, key: string): Fields {
  const syntax = document.frontmatter.syntax ?? writingHabits(site, extensionOf(page.path)).syntax;
  const now = (page.time === undefined ? undefined : inZone(localNow(new Date(page.time)), "UTC")) ?? localNow();
  const newcomer = { site, path: page.home ?? page.path, title: page.title, now, syntax };
  const fields = newFields(
    newcomer,
    sampleSiblings(site, siblingsOfPage(site, page), syntax),
    {},
    schemasOf(site, page),
  );
  const own = Object.entries(fields).filter(
    ([each, value]) => value !== undefined && `${each}.`.toLowerCase().startsWith(`${key.toLowerCase()}.`),
  );
  return own.length > 0 ? Object.fromEntries(own) : { [key]: blankFor(newcomer, key) ?? "" };
}
