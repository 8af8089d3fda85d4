import { dateInPath } from "../../generators/common/parts.ts";
import { commonest } from "../../generators/common/post-conventions.ts";
import { extensionOf } from "../../generators/paths.ts";
import type { FieldSchema } from "../../generators/types.ts";
import { inZone, isoDay, localNow, parseDate } from "../../markup/dates/index.ts";
import { type FieldValue, isDate, isUnquoted } from "../../markup/frontmatter/format.ts";
import type { Fields } from "../../markup/frontmatter/write.ts";
import type { Value } from "../../markup/types.ts";
import { schemasOf } from "../../site/schemas.ts";
import type { Site, View } from "../../site/site.ts";
import { taxonomyAt } from "../../site/terms.ts";
import { type Samples, sampleSiblings } from "./samples.ts";
import { satisfy } from "./satisfy.ts";
import { siblingsOfPage } from "./sections.ts";
import { type Newcomer, valueLike } from "./values.ts";
import { writingConventions } from "./writing-conventions.ts";

/** The share of the siblings that have to have a key. */
const SHARED = 0.7;

/** An empty value in a form that the site accepts; undefined where only the key's absence is known to be. */
function blankFor({ site, syntax }: Newcomer, key: string, { count, byKey }: Samples): FieldValue | undefined {
  const samples = byKey.get(key.toLowerCase()) ?? [];
  const { generator } = site.setup;
  const empty = samples.find(({ value }) => !value);
  if (isUnquoted(syntax)) return "";
  if (empty?.source !== undefined) return { spelled: empty.source };
  // An empty text would be a term of its own.
  const taxonomy = generator === "plain" ? undefined : taxonomyAt(site, key);
  if (taxonomy && taxonomy !== "series" && key.toLowerCase().endsWith(taxonomy)) return [];
  if (taxonomy) return syntax === "yaml" ? { spelled: "" } : undefined;
  const isPath = samples.some(({ value }) => /^\S*(\/\S*|\.\w{3,4})$/.test(String(value)));
  if (isPath && (site.model.refusesBlanks || (generator === "plain" && samples.length < count))) return undefined;
  // Liquid takes `""` for true, so that a theme would show an empty picture or summary.
  const isNull = generator === "jekyll" || generator === "hexo" || (generator === "eleventy" && isPath);
  return syntax === "yaml" && isNull ? { spelled: "" } : "";
}

function likeSiblings(newcomer: Newcomer, all: Samples): Fields {
  const { count, byKey } = all;
  const entries = [...byKey.values()]
    .filter((samples) => samples.length >= SHARED * count)
    .map((samples) => {
      const key = commonest(samples.map((sample) => sample.key)) ?? "";
      const value = valueLike(newcomer, samples);
      return [key, value === null ? blankFor(newcomer, key, all) : value];
    });
  return Object.fromEntries(entries);
}

function keyIn(fields: Fields, key: string): string {
  return Object.keys(fields).find((each) => each.toLowerCase() === key.toLowerCase()) ?? key;
}

/** `own` are the fields that the generator needs. */
export function newFields(newcomer: Newcomer, samples: Samples, own: Fields, schemas: FieldSchema[]): Fields {
  const fields = likeSiblings(newcomer, samples);
  const isDated = [...samples.byKey].some(
    ([key, list]) =>
      fields[keyIn(fields, key)] && list.some(({ page, value }) => page.date && parsedDay(value) === page.date),
  );
  const isDatedByName = samples.count > 0 && dateInPath(newcomer.path) !== undefined;
  const isKept = (key: string, value: FieldValue): boolean =>
    isDate(value) ? isDated || isDatedByName || !!fields[key] : /^(title|layout)$/i.test(key) && !!fields[key];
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
  const syntax = document.frontmatter.syntax ?? writingConventions(site, extensionOf(page.path)).syntax;
  const now = (page.time === undefined ? undefined : inZone(localNow(new Date(page.time)), "UTC")) ?? localNow();
  const newcomer = { site, path: page.home ?? page.path, title: page.title, now, syntax };
  const samples = sampleSiblings(site, siblingsOfPage(site, page), syntax);
  const fields = newFields(newcomer, samples, {}, schemasOf(site, page));
  const own = Object.entries(fields).filter(
    ([each, value]) => value !== undefined && `${each}.`.toLowerCase().startsWith(`${key.toLowerCase()}.`),
  );
  return own.length > 0 ? Object.fromEntries(own) : { [key]: blankFor(newcomer, key, samples) ?? "" };
}
