import type { Body, Span } from "./types.ts";

export function emptyBody(): Body {
  return { headings: [], links: [], references: [], definitions: [], ids: [], marks: [], classes: [], verbatim: [] };
}

/** Puts every list but the headings, which references point into, in order of position. */
export function sortBody(body: Body): Body {
  for (const list of [body.links, body.references, body.definitions, body.ids, body.marks]) {
    if (list.length > 1) list.sort((one, other) => one.span.start - other.span.start);
  }
  if (body.verbatim.length > 1) body.verbatim.sort((one, other) => one.start - other.start);
  return body;
}

/** The index of the first of `spans`, which are in order and do not overlap, that ends after `offset`. */
function firstEndingAfter(spans: readonly Span[], offset: number): number {
  let low = 0;
  let high = spans.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((spans[middle]?.end ?? 0) > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Whether one of `spans`, which are in order and do not overlap, shares a character with `span`. */
export function overlaps(spans: readonly Span[], span: Span): boolean {
  return (spans[firstEndingAfter(spans, span.start)]?.start ?? Infinity) < span.end;
}

export function shifted(span: Span, by: number): Span {
  return { start: span.start + by, end: span.end + by };
}
