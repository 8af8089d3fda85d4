/** What is under the cursor. */
import { type FieldPlace, locateFields } from "../markup/frontmatter/locate.ts";
import type { Position } from "../markup/lines.ts";
import type { Definition, Heading, Link, Reference, Span } from "../markup/types.ts";
import type { Site, View } from "../site/site.ts";
import { separatorFor, taxonomyAt } from "../site/terms.ts";

/** Footnotes are references and definitions of the kind `footnote`. A bare address in prose counts as an autolink. */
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

/** Leaves off the punctuation of the sentence, and brackets that the address did not open. */
function trimAddress(address: string): string {
  let unopened = address.split(")").length - address.split("(").length;
  let end = address.length;
  while (/[.,;:!?*_~']/.test(address.charAt(end - 1)) || (address[end - 1] === ")" && unopened-- > 0)) end--;
  return address.slice(0, end);
}

function bareAddressAt({ document, lines }: View, offset: number): Subject | undefined {
  if (document.verbatim.some((span) => holds(span, offset))) return undefined;
  const { line, character } = lines.position(offset);
  for (const match of lines.line(line).matchAll(/\b(?:https?:\/\/|mailto:)[^\s<>"`[\]。、，（）]+/gi)) {
    const target = trimAddress(match[0]);
    const start = offset - character + match.index;
    const span = { start, end: start + target.length };
    const link: Link = { syntax: "autolink", image: false, target, href: target, span, targetSpan: span };
    if (holds(span, offset)) return { kind: "link", link, span };
  }
  return undefined;
}

function writtenSubjects({ document }: View): Subject[] {
  return [
    ...document.references.map((reference): Subject => ({ kind: "reference", reference, span: reference.span })),
    ...document.definitions.map((definition): Subject => ({ kind: "definition", definition, span: definition.span })),
    ...document.links.map((link): Subject => {
      return { kind: "link", link, span: link.syntax === "definition" ? link.targetSpan : link.span };
    }),
    ...document.headings.map((heading, index): Subject => ({ kind: "heading", heading, index, span: heading.span })),
  ];
}

function subjectAtOffset(site: Site, view: View, offset: number): Subject | undefined {
  if (offset < view.document.frontmatter.end) return termAt(site, view, offset) ?? bareAddressAt(view, offset);
  const [innermost] = writtenSubjects(view)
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
