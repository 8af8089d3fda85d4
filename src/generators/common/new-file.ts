import { BlogError } from "../../base/errors.ts";
import { isoDay, type WrittenDate } from "../../markup/dates/index.ts";
import { applyEdits } from "../../markup/edit.ts";
import { isData, keyOf, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { type FieldValue, setFields } from "../../markup/frontmatter/write.ts";
import { formatOf } from "../../markup/index.ts";
import type { Data } from "../../markup/types.ts";
import type { SiteFiles } from "../types.ts";

const PLACEHOLDER = /\{\{\s*(title|slug|date)\s*\}\}/g;

/** Reads as plain text anywhere in any frontmatter, until the field is written again with the right quoting. */
const STAND_IN = "blognvimtitle";

/** Fills in a template's own syntax. */
export type Expand = (source: string, values: { title: string; slug: string; date: WrittenDate }) => string;

const expandPlaceholders: Expand = (source, { title, slug, date }) =>
  source.replace(PLACEHOLDER, (_placeholder, name) =>
    name === "date" ? isoDay(date) : name === "slug" ? slug : title,
  );

/** The fields that hold the stand-in, by dotted key, filled in. */
function titledFields(data: Data, fill: (text: string) => string, prefix = ""): [string, FieldValue][] {
  return Object.entries(data).flatMap(([key, value]): [string, FieldValue][] => {
    if (isData(value)) return titledFields(value, fill, `${prefix}${key}.`);
    if (typeof value === "string") return value.includes(STAND_IN) ? [[prefix + key, fill(value)]] : [];
    const titled =
      value?.every((item) => typeof item === "string") && value.some((item) => `${item}`.includes(STAND_IN));
    return titled && value ? [[prefix + key, value.map((item) => fill(`${item}`))]] : [];
  });
}

/** Whether a template says no more than those that a generator puts into every new site. */
export function isStock(text: string, path: string): boolean {
  const { data, end } = readFrontmatter(text, formatOf(path)?.name ?? "markdown");
  const isUsual = ([key, value]: [string, unknown]): boolean =>
    /^(title|date|draft)$/i.test(key) || (key === "tags" && !value);
  return text.slice(end).trim() === "" && Object.entries(data).every(isUsual);
}

/** The text of a new file, from a template; by default one with `{{ title }}`, `{{ slug }}` and `{{ date }}`. */
export function fromTemplate(
  files: SiteFiles,
  template: string,
  { title, slug, date }: { title: string; slug: string; date: WrittenDate },
  expand: Expand = expandPlaceholders,
): string {
  const source = files.read(template);
  const format = formatOf(template);
  if (source === undefined) throw new BlogError(`${template}: the template does not exist`);
  if (!format) throw new BlogError(`${template}: a template must be a Markdown, Djot or Org file`);

  const text = expand(source, { title: STAND_IN, slug, date });
  const { data, end, flaw } = readFrontmatter(text, format.name);
  if (flaw) throw new BlogError(`${template}: ${flaw.message}`);

  const fill = (part: string): string => part.replaceAll(STAND_IN, () => title);
  const written = textField(data, "title");
  const heading = written?.includes(STAND_IN) ? fill(written) : title;
  const fields = { ...Object.fromEntries(titledFields(data, fill)), [keyOf(data, "title") ?? "title"]: heading };
  const filled = text.slice(0, end) + fill(text.slice(end));
  const result = applyEdits(filled, setFields(filled, format.name, fields));
  if (result.includes(STAND_IN) && !title.includes(STAND_IN)) {
    throw new BlogError(`${template}: in frontmatter, {{ title }} can only stand in a text or a list of texts`);
  }
  return result;
}
