/** What is under the cursor. */

import { addressesIn } from "../../markup/bare-addresses.ts";
import { type FieldPlace, locateFields } from "../../markup/frontmatter/locate.ts";
import type { Position } from "../../markup/lines.ts";
import type { Definition, Heading, Link, Reference, Span } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { separatorFor, taxonomyAt } from "../../site/terms.ts";

/** Footnotes are references and definitions of the kind `footnote`. */
export type Subject = { span: Span } & (
  | { kind: "link"; link: Link }
  | { kind: "reference"; reference: Reference }
  | { kind: "definition"; definition: Definition }
  | { kind: "heading"; heading: Heading; index: number }
  | { kind: "term"; taxonomy: string; name: string }
);

function holds(span: Span, offset: number): boolean {
  return span.start <= offset && offset < span.end;
}

/** The fields that hold terms, each term an item. */
export function termFields(site: Site, { document, lines }: View): (FieldPlace & { taxonomy: string })[] {
  const split = locateFields(lines.text, document.frontmatter, site.model.keys.separator);
  return locateFields(lines.text, document.frontmatter).flatMap((whole, at) => {
    const taxonomy = taxonomyAt(site, whole.key);
    return taxonomy ? { ...((separatorFor(site, taxonomy, whole.key) && split[at]) || whole), taxonomy } : [];
  });
}

function termAt(site: Site, view: View, offset: number): Subject | undefined {
  for (const field of termFields(site, view)) {
    // The quotes belong to their item, and the whole field to an only item.
    const item =
      field.items.find(({ span }) => holds(span, offset)) ??
      field.items.find(({ span }) => holds({ start: span.start - 1, end: span.end + 1 }, offset)) ??
      (field.items.length === 1 && holds(field.span, offset) ? field.items[0] : undefined);
    if (item) return { kind: "term", taxonomy: field.taxonomy, name: item.value, span: item.span };
  }
  return undefined;
}

function bareAddressAt({ document, lines }: View, offset: number): Subject | undefined {
  if (document.verbatim.some((span) => holds(span, offset))) return undefined;
  const { line, character } = lines.position(offset);
  const link = addressesIn(lines.line(line), offset - character).find(({ span }) => holds(span, offset));
  return link && { kind: "link", link, span: link.span };
}

function writtenSubjects(site: Site, { page, document }: View, offset: number): Subject[] {
  return [
    ...document.references.map((reference): Subject => ({ kind: "reference", reference, span: reference.span })),
    ...document.definitions.map((definition): Subject => ({ kind: "definition", definition, span: definition.span })),
    ...document.links
      .filter(
        (link) => holds(link.span, offset) && !(link.slot && resolveReference(site, link, page).kind === "unknown"),
      )
      .map((link): Subject => {
        // A tag may hold several.
        const isNarrow = link.syntax === "definition" || (link.slot && holds(link.targetSpan, offset));
        return { kind: "link", link, span: isNarrow ? link.targetSpan : link.span };
      }),
    ...document.headings.map((heading, index): Subject => ({ kind: "heading", heading, index, span: heading.span })),
  ];
}

function subjectAtOffset(site: Site, view: View, offset: number): Subject | undefined {
  const term = offset < view.document.frontmatter.end ? termAt(site, view, offset) : undefined;
  if (term) return term;
  const [innermost] = writtenSubjects(site, view, offset)
    .filter(({ span }) => holds(span, offset))
    .sort((one, other) => one.span.end - one.span.start - (other.span.end - other.span.start));
  const holdsProse = innermost?.kind === "heading" || (innermost?.kind === "definition" && !innermost.definition.link);
  return innermost && !holdsProse ? innermost : (bareAddressAt(view, offset) ?? innermost);
}

/** The innermost thing there. At the end of a line, where a cursor sits after typing, the thing that ends there. */
export function subjectAt(site: Site, view: View, position: Position): Subject | undefined {
  const { length } = view.lines.line(position.line);
  const character = Math.max(0, Math.min(position.character, length - 1));
  return subjectAtOffset(site, view, view.lines.offset({ line: position.line, character }));
}
