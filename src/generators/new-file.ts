import { isoDay, type WrittenDate } from "../markup/dates.ts";
import { applyEdits } from "../markup/edit.ts";
import { BlogError } from "../markup/errors.ts";
import { readFrontmatter } from "../markup/frontmatter/read.ts";
import { setFields } from "../markup/frontmatter/write.ts";
import { formatOf } from "../markup/index.ts";
import type { SiteFiles } from "./types.ts";

const PLACEHOLDER = /\{\{\s*(title|slug|date)\s*\}\}/g;

/** Reads as plain text anywhere in any frontmatter, until the field is written again with the right quoting. */
const STAND_IN = "blognvimtitle";

/** The text of a new file, from a template with `{{ title }}`, `{{ slug }}` and `{{ date }}` in it. */
export function fromTemplate(
  files: SiteFiles,
  template: string,
  { title, slug, date }: { title: string; slug: string; date: WrittenDate },
): string {
  const source = files.read(template);
  const format = formatOf(template);
  if (source === undefined) throw new BlogError(`${template}: the template does not exist`);
  if (!format) throw new BlogError(`${template}: a template must be a Markdown, Djot or Org file`);

  const values: Record<string, string> = { title: STAND_IN, slug, date: isoDay(date) };
  const text = source.replace(PLACEHOLDER, (_placeholder, name: string) => values[name] ?? "");
  const { data, end, flaw } = readFrontmatter(text, format.name);
  if (flaw) throw new BlogError(`${template}: ${flaw.message}`);

  const fill = (part: string): string => part.replaceAll(STAND_IN, () => title);
  const fields = Object.keys(data).some((key) => key.toLowerCase() === "title") ? {} : { title };
  for (const [key, value] of Object.entries(data)) {
    if (typeof value === "string" && value.includes(STAND_IN)) Object.assign(fields, { [key]: fill(value) });
    else if (key.toLowerCase() === "title") Object.assign(fields, { [key]: title });
  }
  const filled = text.slice(0, end) + fill(text.slice(end));
  return applyEdits(filled, setFields(filled, format.name, fields));
}
