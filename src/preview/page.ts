/** What the browser is sent of one page. */

import { createRequire } from "node:module";
import { labelOf } from "../features/pages/label.ts";
import { overlaps } from "../markup/body.ts";
import { applyEdits } from "../markup/edit.ts";
import { CODE_SLOT, MARKUP_SLOT } from "../markup/slots.ts";
import type { Edit, Link } from "../markup/types.ts";
import { headingIdsOf } from "../site/links/conventions.ts";
import { resolveReference } from "../site/links/references.ts";
import type { Site, View } from "../site/site.ts";

export interface Rendered {
  path: string;
  title: string;
  facts: string;
  html: string;
  /** Lines count from 1. */
  headings: { line: number; id: string }[];
  lines: number;
}

/** Leaves nothing that any of the formats would read as syntax. */
function encoded(text: string): string {
  return encodeURIComponent(text).replace(/[!'()*~_]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
}

/** Points a link at our own server. No edit changes the number of a line. */
function redirected(site: Site, { page, document, lines }: View, link: Link): Edit | [] {
  const found = resolveReference(site, link, page);
  if (found.kind !== "found" || !found.target.path || link.syntax === "bare" || link.slot === "import") return [];
  if (link.slot === CODE_SLOT || link.slot === MARKUP_SLOT || (!link.slot && overlaps(document.verbatim, link.span)))
    return [];
  const { target, fragment } = found;
  const path = (target.path ?? "").split("/").map(encoded).join("/");
  const text = target.page ? `./page/${path}${fragment ? `#${encoded(fragment)}` : ""}` : `./asset/${path}`;
  if (link.syntax !== "template" && link.syntax !== "field") return { ...link.targetSpan, text };
  const breaks = lines.text.slice(link.span.start, link.span.end).replace(/[^\n]/g, "");
  return {
    ...link.span,
    text: document.format.writeLink(target.page ? labelOf(target.page) : "", text, link.image) + breaks,
  };
}

export function renderPage(site: Site, view: View): Rendered {
  const { page, document, lines } = view;
  const { end } = document.frontmatter;
  // A picture that the frontmatter names stands above the text, in the frontmatter's first line.
  const [cover] = document.links
    .filter(({ syntax, image }) => syntax === "field" && image)
    .flatMap((link) => redirected(site, view, link));
  const breaks = lines.text.slice(0, end).replace(/[^\n]/g, "");
  const edits: Edit[] = [{ start: 0, end, text: (breaks.length > 1 ? (cover?.text ?? "") : "") + breaks }];
  // A tag may hold two addresses, of which the picture is the one to show.
  for (const edit of document.links
    .toSorted((one, other) => Number(other.image) - Number(one.image))
    .flatMap((link) => redirected(site, view, link))) {
    if (!edits.some((other) => other.start < edit.end && edit.start < other.end)) edits.push(edit);
  }
  const { render }: typeof import("./render.ts") = createRequire(__filename)("./render.cjs");
  const ids = headingIdsOf(site, page);
  return {
    path: page.path,
    title: labelOf(page),
    facts: [page.draft && "Draft", page.date, page.tags.join(", ")].filter(Boolean).join(" · "),
    html: render(applyEdits(lines.text, edits), document.format.name),
    headings: document.headings.map(({ span }, at) => ({
      line: lines.position(span.start).line + 1,
      id: ids[at] ?? "",
    })),
    lines: lines.count,
  };
}
