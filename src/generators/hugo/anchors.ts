import { memoizeBy } from "../../base/memoize.ts";
import { flagField, tableField, textField } from "../../markup/fields.ts";
import { lineEnd } from "../../markup/lines.ts";
import type { Data, Dialect, Document, Heading, Named, Span } from "../../markup/types.ts";
import { withSmartDashes } from "../common/heading-text.ts";
import { hyphenated, lowerEach } from "../common/slugs.ts";

function idOf(text: string, type: string): string {
  const lower = lowerEach(text.trim().replaceAll("İ", "i"));
  if (type === "blackfriday") return lower.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const kept = type === "github-ascii" ? lower.normalize("NFD").replace(/[^\p{ASCII}]/gu, "") : lower;
  return hyphenated(kept.replace(/[^\p{L}\p{Nd}_ -]/gu, ""));
}

const rulesOf = memoizeBy((settings: Data) => {
  const parser = tableField(settings, "markup", "goldmark", "parser");
  const extensions = tableField(settings, "markup", "goldmark", "extensions");
  return {
    automatic: flagField(parser, "autoheadingid") !== false,
    type: (textField(parser, "autoidtype") ?? textField(parser, "autoheadingidtype") ?? "github").toLowerCase(),
    typographer: flagField(extensions, "typographer") ?? !flagField(tableField(extensions, "typographer"), "disable"),
  };
});

function markdownIds(headings: Heading[], settings: Data): string[] {
  const { automatic, type, typographer } = rulesOf(settings);
  if (!automatic) return headings.map(({ id }) => id ?? "");
  const repeats = new Map<string, number>();
  return headings.map((heading) => {
    if (heading.templated) return heading.id ?? "";
    const base =
      heading.id ?? (heading.text && (idOf(typographer ? withSmartDashes(heading) : heading.text, type) || "heading"));
    let id = base;
    while (base && !heading.id && repeats.has(id)) {
      repeats.set(base, (repeats.get(base) ?? 0) + 1);
      id = `${base}-${repeats.get(base)}`;
    }
    if (!repeats.has(id)) repeats.set(id, 0);
    return id;
  });
}

export function anchorsOf({ format, headings }: Document, settings: Data): string[] {
  if (format.name === "markdown") return markdownIds(headings, settings);
  return headings.map(({ id, ordinal }) => id ?? (ordinal ? `headline-${ordinal}` : ""));
}

/** The ids that a fence's attributes give to its block and to its lines. */
function codeIds(text: string, span: Span): Named[] {
  const opener = text.slice(span.start, lineEnd(text, span.start));
  const attributes = /^[ >]*(?:```|~~~)[^{]*\{(.*)/.exec(opener)?.[1];
  if (attributes === undefined) return [];
  const value = (key: string): string | undefined => new RegExp(`${key}["']?([\\w-]+)`, "i").exec(attributes)?.[1];
  const [prefix, first = "1"] = [value("lineanchors="), value("linenostart=")];
  const lines = prefix ? text.slice(span.start, span.end).split("\n").slice(2) : [];
  const names = [value("(?:\\bid=|#)"), ...lines.map((_line, at) => `${prefix}-${Number(first) + at}`)];
  return names.flatMap((name) => (name ? { name, span: { start: span.start, end: span.start + opener.length } } : []));
}

export function optionalIds(settings: Data): Dialect["ids"] {
  const onTerms = flagField(tableField(settings, "markup", "goldmark", "parser"), "autodefinitiontermid");
  return (text, start, { verbatim }) => {
    const terms = [...(onTerms ? text.slice(start).matchAll(/^[^\s:].*(?=\n\n?: )/gm) : [])].map(
      ({ 0: term, index }) => ({
        name: idOf(term.replace(/\]\([^()]*\)/g, ""), rulesOf(settings).type),
        span: { start: start + index, end: start + index + term.length },
      }),
    );
    return terms.concat(verbatim.flatMap((span) => codeIds(text, span)));
  };
}
