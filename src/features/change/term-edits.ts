/** Putting one term in place of others in a page's frontmatter. */
import { BlogError } from "../../base/errors.ts";
import { applyEdits } from "../../markup/edit.ts";
import { formatText } from "../../markup/frontmatter/format.ts";
import type { FieldPlace } from "../../markup/frontmatter/locate.ts";
import { lineEnd, lineStart } from "../../markup/lines.ts";
import type { Edit, Span } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { documentOf, parseSource } from "../../site/source.ts";
import { singularOf, termsOfPage } from "../../site/terms.ts";
import { termFields } from "../lsp/subject.ts";
import { withFields } from "./fields.ts";

function quoteAround(text: string, { start, end }: Span): string {
  return /^(["'])\1$/.exec(text.charAt(start - 1) + text.charAt(end))?.[1] ?? "";
}

/** Takes an item out of a list, and leaves any comment on its line. */
function removal(text: string, { items }: FieldPlace, at: number): Edit {
  const [previous, { span } = { span: { start: 0, end: 0 } }, next] = [
    items[at - 1]?.span,
    items[at],
    items[at + 1]?.span,
  ];
  const comment = text.slice(span.end, lineEnd(text, span.end)).search(/(?<=^["']?,?\s+)#/);
  const lead = /^(\s*)(- )?["']?$/.exec(text.slice(lineStart(text, span.start), span.start));
  if (lead && comment >= 0)
    return { start: lineStart(text, span.start) + (lead[1]?.length ?? 0), end: span.end + comment, text: "" };
  if (lead && /^["']?,?\s*$/.test(text.slice(span.end, lineEnd(text, span.end))))
    return { start: lineStart(text, span.start), end: lineEnd(text, span.end) + 1, text: "" };
  return next
    ? { start: span.start, end: next.start, text: "" }
    : { start: previous?.end ?? span.start, end: span.end, text: "" };
}

/** The ways to edit one field, from the one that disturbs it least. */
function attempts(site: Site, view: View, place: FieldPlace, old: string[], to: string): (() => Edit[])[] {
  const { lines, document } = view;
  const { syntax = "yaml" } = document.frontmatter;
  const values = place.items.map(({ value }) => value);
  const kept = values.includes(to) ? values.indexOf(to) : values.findIndex((value) => old.includes(value));
  const edit = (quoted: (quote: string) => string): Edit[] =>
    place.items.flatMap(({ value, span }, at): Edit | [] => {
      if (!old.includes(value)) return [];
      const quote = quoteAround(lines.text, span);
      return at === kept
        ? { start: span.start - quote.length, end: span.end + quote.length, text: quoted(quote) }
        : removal(lines.text, place, at);
    });
  const list = [...new Set(values.map((value) => (old.includes(value) ? to : value)))];
  return [
    () => edit((quote) => formatText(to, syntax, quote)),
    () => edit((quote) => quote + to + quote),
    () => withFields(site, view, { [place.key]: list }),
  ];
}

/** An edit is accepted only if the page then has just the terms that it should. */
export function termEdits(site: Site, view: View, taxonomy: string, old: string[], to: string): Edit[] {
  const { page, lines } = view;
  const sorted = (terms: string[]): string => [...new Set(terms)].sort().join("\n");
  const wanted = sorted(termsOfPage(site, page, taxonomy).map((term) => (old.includes(term) ? to : term)));
  const places = termFields(site, view).filter(
    (place) => place.taxonomy === taxonomy && place.items.some(({ value }) => old.includes(value)),
  );
  for (const attempt of places.flatMap((place) => attempts(site, view, place, old, to))) {
    const edits = attempt();
    if (edits.some((edit, at) => edit.start < (edits[at - 1]?.end ?? 0))) continue;
    const after = documentOf(parseSource(site.model, page.path, applyEdits(lines.text, edits)));
    const next = after?.frontmatter.flaw ? undefined : site.wouldPlace(page.path, after).page;
    if (next && sorted(termsOfPage(site, next, taxonomy, after?.frontmatter.data)) === wanted) return edits;
  }
  const noun = singularOf(taxonomy);
  const cause =
    places.length > 0
      ? `its frontmatter cannot hold the ${noun} "${to}"`
      : `it gets the ${noun} "${old[0]}" from another file`;
  throw new BlogError(`${page.path}: ${cause}`);
}
