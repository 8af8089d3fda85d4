/** Checks of a page's keys against its schemas, or where it has none, against its siblings. */
import { DRAFT_FLAGS } from "../../generators/common/draft-flags.ts";
import type { Page } from "../../generators/types.ts";
import { fieldAt, isData } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import { spread } from "../../site/learn/candidates.ts";
import { breachesOf, schemasOf } from "../../site/schemas.ts";
import type { Site } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { type Check, FILE_START } from "./problem.ts";

/** What "nearly every sibling" means: this share of the others, and at least so many. */
const [NEARLY_ALL, FEWEST] = [0.9, 3];
/** Each letter that is typed in frontmatter has them counted anew. */
const MOST_COUNTED = 1000;
/** These have a check of their own, or mean something by their absence. */
const OPTIONAL = new Set(["title", "aliases", "redirect_from", ...DRAFT_FLAGS.map(({ key }) => key.toLowerCase())]);

function groupOf(site: Site, { section, kind, path }: Page): string {
  return `${section} ${kind} ${site.summary(path)?.format.name}`;
}

function eachKey(data: Data, visit: (key: string) => void, prefix = ""): void {
  for (const key in data) {
    const value = data[key];
    if (isData(value)) eachKey(value, visit, `${prefix}${key}.`);
    else visit(prefix + key);
  }
}

/** For each group of siblings, the keys that would be usual for one that lacked them. */
function usualKeys(site: Site): Map<string, string[]> {
  const groups = new Map<string, { size: number; uses: Map<string, number> }>();
  for (const page of spread(site.pages(), MOST_COUNTED)) {
    const name = groupOf(site, page);
    const group = groups.get(name) ?? { size: 0, uses: new Map<string, number>() };
    groups.set(name, group);
    group.size++;
    eachKey(site.fieldsOf(page), (key) => group.uses.set(key, (group.uses.get(key) ?? 0) + 1));
  }
  return new Map(
    [...groups].map(([name, { size, uses }]) => {
      const least = Math.max(FEWEST, NEARLY_ALL * (size - 1));
      return [
        name,
        [...uses].flatMap(([key, count]) => (count >= least && !OPTIONAL.has(key.toLowerCase()) ? key : [])),
      ];
    }),
  );
}

function isKnown({ frontmatter }: Document, source: Source): boolean {
  return !(frontmatter.flaw || frontmatter.script || frontmatter.ignored || source.unreadable);
}

export const checkUsualKeys: Check = (site, { page, document, source }) => {
  if (page.kind === "page" || page.kind === "section" || !isKnown(document, source)) return [];
  // A draft gets its date when it is published.
  const isDue = (key: string): boolean => !page.draft || !site.model.keys.dates.includes(key);
  const { data } = document.frontmatter;
  const keys = site.derivedFromFields(usualKeys).get(groupOf(site, page)) ?? [];
  return keys
    .filter(
      (key) => !(key in data) && fieldAt(data, key) === undefined && isDue(key) && schemasOf(site, page).length === 0,
    )
    .map((key) => ({
      code: "missing-field",
      message: `"${key}" is missing, which nearly every other page of this section has`,
      span: FILE_START,
      target: key,
      lacks: key,
    }));
};

export const checkSchema: Check = (site, { page, document, source }) => {
  const { frontmatter } = document;
  const schemas = isKnown(document, source) ? schemasOf(site, page) : [];
  return schemas
    .flatMap((schema) => breachesOf(schema, frontmatter))
    .map(({ key, reason, isMissing, schema }) => ({
      code: schema.stopsBuild ? "invalid-field" : "field-rule",
      message: `${key ? `"${key}"` : "The frontmatter"} ${reason} (${schema.source})`,
      stopsBuild: schema.stopsBuild && !page.home,
      span: FILE_START,
      field: { keys: [key] },
      target: key,
      lacks: isMissing ? key : undefined,
    }));
};
