/** Checks of a page's keys against its schemas, or where it has none, against its siblings. */
import { DRAFT_FLAGS } from "../../generators/common/draft-flags.ts";
import type { Page } from "../../generators/types.ts";
import { fieldAt, isData } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { breachesOf, schemasOf } from "../../site/schemas.ts";
import type { Site } from "../../site/site.ts";
import { type Check, FILE_START, type Problem } from "./problem.ts";

/** What "nearly every sibling" means: this share of the others, and at least so many. */
const [NEARLY_ALL, FEWEST] = [0.9, 3];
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

/** For each group of siblings, the keys that would be usual for one that lacked them, and how many have each. */
function usualKeys(site: Site): Map<string, { size: number; keys: [key: string, uses: number][] }> {
  const groups = new Map<string, { size: number; uses: Map<string, number> }>();
  for (const page of site.pages()) {
    const group = groups.get(groupOf(site, page)) ?? { size: 0, uses: new Map<string, number>() };
    groups.set(groupOf(site, page), group);
    group.size++;
    eachKey(site.fieldsOf(page), (key) => group.uses.set(key, (group.uses.get(key) ?? 0) + 1));
  }
  const isUsual = (size: number, [key, uses]: [string, number]): boolean =>
    uses >= Math.max(FEWEST, NEARLY_ALL * (size - 1)) && !OPTIONAL.has(key.toLowerCase());
  return new Map(
    [...groups].map(([name, { size, uses }]) => [
      name,
      { size, keys: [...uses].filter((each) => isUsual(size, each)) },
    ]),
  );
}

function missingKeys(site: Site, page: Page, data: Data): Problem[] {
  if (page.kind === "page" || page.kind === "section") return [];
  const { size = 0, keys = [] } = site.derivedFromFields(usualKeys).get(groupOf(site, page)) ?? {};
  // A draft gets its date when it is published.
  const isDue = (key: string): boolean => !page.draft || !site.model.keys.dates.includes(key);
  return keys
    .filter(([key]) => fieldAt(data, key) === undefined && isDue(key))
    .map(([key, uses]) => ({
      code: "missing-field",
      message: `"${key}" is missing, which ${uses} of the ${Math.max(uses, size - 1)} other pages of this section have`,
      span: FILE_START,
      target: key,
      lacks: key,
    }));
}

export const checkSchema: Check = (site, { page, document: { frontmatter }, source }) => {
  if (frontmatter.flaw || frontmatter.script || frontmatter.ignored || source.unreadable) return [];
  const schemas = schemasOf(site, page);
  if (schemas.length === 0) return missingKeys(site, page, frontmatter.data);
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
