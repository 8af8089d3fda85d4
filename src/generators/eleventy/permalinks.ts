/** Eleventy's addresses, with as much of a permalink's template as has one meaning. */

import { slugifyLibrary } from "../../base/libraries.ts";
import { padded } from "../../markup/dates/calendar.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { folderOf, nameOf, sitePath } from "../paths.ts";

export function eleventySlug(text: string): string {
  return slugifyLibrary().default(text, { decamelize: false });
}

function undated(name: string): string {
  return /\d{4}-\d\d-\d\d-(.*)/s.exec(name)?.[1] ?? name;
}

function evaluate(expression: string, stem: string, data: Data, date: WrittenDate | undefined): string | undefined {
  const [name = "", ...filters] = expression.split("|").map((part) => part.trim());
  const file = undated(nameOf(stem));
  const layout = /^date\s*:\s*["']([^"']*)["']$/.exec(filters[0] ?? "")?.[1];
  if (/^(page\.)?date$/.test(name)) {
    if (!date || !layout || filters.length > 1 || /%[^Ymd]/.test(layout)) return undefined;
    return layout.replace("%Y", String(date.year)).replace("%m", padded(date.month)).replace("%d", padded(date.day));
  }
  const values = new Map([
    ["page.fileSlug", file === "index" ? undated(nameOf(folderOf(stem))) : file],
    ["page.filePathStem", `/${sitePath(folderOf(stem), file)}`],
    ["page.outputFileExtension", "html"],
  ]);
  const value = values.get(name) ?? textField(data, name);
  if (value === undefined || filters.some((filter) => filter !== "slugify")) return undefined;
  return filters.length > 0 ? eleventySlug(value) : value;
}

/**
 * `stem` is the path below the input folder, without its extension. If the permalink cannot be worked out, `url` is
 * the default one and `start` is what is known of the real one. Undefined if the template is not written at all.
 */
export function permalinkOf(
  stem: string,
  data: Data,
  date: WrittenDate | undefined,
): { url: string; start?: string } | undefined {
  const name = nameOf(stem);
  const usual = name === "index" || name === nameOf(folderOf(stem)) ? `${folderOf(stem)}/` : `${stem}/`;
  const template = textField(tableField(data, "eleventyComputed"), "permalink") ?? textField(data, "permalink");
  if (template === "false") return undefined;
  if (template === undefined) return { url: usual, start: data.pagination ? usual : undefined };
  const url = template.replace(
    /\{\{([^{}]*)\}\}/g,
    (whole, expression: string) => evaluate(expression, stem, data, date) ?? whole,
  );
  const unknown = url.search(/\{[{%]/);
  return unknown < 0 ? { url: url.replace(/(^|\/)index\.html$/, "/") } : { url: usual, start: url.slice(0, unknown) };
}
