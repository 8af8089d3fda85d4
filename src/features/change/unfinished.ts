/** What a reader, or the build, would trip over in a draft that is being published. */
import { fieldAt } from "../../markup/fields.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import { rulesAt, schemasOf } from "../../site/schemas.ts";
import type { Site, View } from "../../site/site.ts";
import { taxonomyAt } from "../../site/terms.ts";
import { problemsIn } from "../diagnostics/index.ts";
import { sampleSiblings } from "../siblings/samples.ts";
import { siblingsOfPage } from "../siblings/sections.ts";

const STUMBLING_BLOCKS =
  "broken-link broken-anchor missing-image undefined-reference draft-link todo invalid-field field-rule".split(" ");

function isEmpty(value: unknown): boolean {
  return /^(null|""|\[\])$/.test(JSON.stringify(value));
}

/** A value is required by a schema, or by the convention of every sibling. */
function emptyFields(site: Site, { page, document, lines }: View): { offset: number; message: string }[] {
  const { data, syntax = "yaml" } = document.frontmatter;
  const empty = locateFields(lines.text, document.frontmatter).filter(({ key }) => isEmpty(fieldAt(data, key)));
  if (empty.length === 0) return [];
  const { count, byKey } = sampleSiblings(
    site,
    siblingsOfPage(site, page).filter(({ draft }) => !draft),
    syntax,
  );
  const isRequired = (key: string): boolean => {
    const [name = "", ...above] = key.split(".").reverse();
    const tables = schemasOf(site, page).flatMap((schema) =>
      above.length > 0 ? rulesAt(schema, above.toReversed().join(".")) : schema.rules,
    );
    const filled = (byKey.get(key.toLowerCase()) ?? []).filter(({ value }) => !isEmpty(value)).length;
    return (
      tables.some(({ required }) => required?.includes(name)) ||
      (count >= 3 && filled === count && !taxonomyAt(site, key) && !Array.isArray(fieldAt(data, key)))
    );
  };
  return empty
    .filter(({ key }) => isRequired(key))
    .map(({ key, span }) => ({ offset: span.start, message: `"${key}" is empty` }));
}

export function unfinishedIn(site: Site, view: View): string[] {
  const { page, document, lines } = view;
  const problems = problemsIn(site, { ...view, page: { ...page, draft: false, shown: {} } })
    .filter(
      ({ code, target }) => STUMBLING_BLOCKS.includes(code) && !(code === "draft-link" && target?.startsWith("#")),
    )
    .map(({ span, message }) => ({ offset: span.start, message }));
  const marks = [
    ...lines.text.slice(0, document.frontmatter.end).matchAll(/\b(?:TODO|FIXME)\b(?![ \t]+(?:lists?|apps?)\b)/g),
  ]
    .filter(({ index }) => !problems.some(({ offset }) => offset === index))
    .map(({ 0: word, index }) => ({ offset: index, message: `${word} mark` }));
  return [...marks, ...emptyFields(site, view), ...problems]
    .sort((one, other) => one.offset - other.offset)
    .map(({ offset, message }) => `Line ${lines.position(offset).line + 1}: ${message}`);
}
