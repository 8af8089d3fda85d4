/** Eleventy's addresses, with as much of a permalink's template as has one meaning. */

import { padded } from "../../markup/dates/calendar.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { asciiSlug, slugFromTitle } from "../common/slugs.ts";
import { folderOf, nameOf, sitePath } from "../paths.ts";

type Slugify = (text: string, filter: string) => string;

function undated(name: string): string {
  return /\d{4}-\d\d-\d\d-(.*)/s.exec(name)?.[1] ?? name;
}

function evaluate(
  expression: string,
  stem: string,
  data: Data,
  date: WrittenDate | undefined,
  slugify: Slugify,
): string | undefined {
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
  if (value === undefined || filters.some((filter) => !/^slug(ify)?$/.test(filter))) return undefined;
  return filters.length > 0 ? slugify(value, filters[0] ?? "") : value;
}

/** A permalink that only counts the pages of a list has no other addresses than a list's. */
function firstPageOf(template: string): string | undefined {
  const first = template.replace(/\{%-?\s*if\s+pagination\.pageNumber[^%]*%\}.*?\{%-?\s*endif\s*-?%\}/s, "");
  return first === template || template.includes("else") ? undefined : first;
}

export interface Permalink {
  url: string;
  /** `routes` is for the usual address, and for one that rests on a filter that the site may redefine. */
  from: "settings" | "routes" | "guess";
  /** What is known of the addresses that cannot be worked out. */
  start?: string;
}

/** `stem` is the path below the input folder, without its extension. Undefined if the template is not written. */
export function permalinkOf(
  stem: string,
  data: Data,
  date: WrittenDate | undefined,
  script: string,
): Permalink | undefined {
  const name = nameOf(stem);
  const usual = name === "index" || name === nameOf(folderOf(stem)) ? `${folderOf(stem)}/` : `${stem}/`;
  const template = textField(tableField(data, "eleventyComputed"), "permalink") ?? textField(data, "permalink");
  if (template === "false") return undefined;
  if (template === undefined) return { url: usual, from: "routes" };
  let isSure = true;
  // Only Eleventy's own `slugify` is known. Others agree with it on plain words, and mostly drop any symbol.
  const slugify: Slugify = (text, filter) => {
    if (filter === "slugify" && !/addFilter\(\s*["']slugify/.test(script)) return asciiSlug(text);
    isSure &&= slugFromTitle(text, "-") === asciiSlug(text);
    return slugFromTitle(text, "-");
  };
  const url = (firstPageOf(template) ?? template).replace(
    /\{\{([^{}]*)\}\}/g,
    (whole, expression: string) => evaluate(expression, stem, data, date, slugify) ?? whole,
  );
  const unknown = url.search(/\{[{%]/);
  if (unknown >= 0) return { url: usual, from: "guess", start: url.slice(0, unknown) };
  return {
    url: url.replace(/(^|\/)index\.html$/, "/"),
    from: !isSure ? "guess" : /\|\s*slug/.test(template) ? "routes" : "settings",
  };
}
