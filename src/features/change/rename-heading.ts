import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import type { Edit, Heading, Reference } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { planIntent } from "./relink.ts";

/** The index of the heading whose section holds this offset. */
export function headingAt({ page, document }: View, offset: number): number {
  const index = document.headings.findLastIndex(({ span }) => span.start <= offset);
  if (index < 0) throw new BlogError(`${page.path}: there is no heading at or above the cursor`);
  return index;
}

/** Gives a reference another label. It keeps the words that it shows. */
export function relabel(
  { lines: { text }, document }: View,
  { kind, span, labelSpan }: Reference,
  label: string,
): Edit {
  if (text.endsWith("[]", span.end)) return { start: span.end - 1, end: span.end - 1, text: label };
  const isShortcut =
    kind === "link" && document.format.name === "markdown" && text.indexOf("[", span.start) === labelSpan.start - 1;
  if (isShortcut) return { start: span.end, end: span.end, text: `[${label}]` };
  return { ...labelSpan, text: (document.format.name === "org" && text[labelSpan.start] === "*" ? "*" : "") + label };
}

export function planHeadingRename(site: Site, view: View, index: number, typed: string): Plan {
  const { page, document } = view;
  const heading: Heading | undefined = document.headings[index];
  const text = typed.replace(/\s+/g, " ").trim();
  if (!heading || text === "") throw new BlogError("a heading needs some text");
  const labels = document.references
    .filter((reference) => reference.heading === index)
    .map((each) => relabel(view, each, text));
  const { anchors, otherAnchors = [] } = page;
  return planIntent(site, {
    summary: `Renamed the heading "${heading.text}" to "${text}"`,
    moves: [],
    edits: new Map([[page.path, { view, edits: [{ ...heading.textSpan, text }, ...labels] }]]),
    // Every heading is followed, since one that is repeated may get another number.
    anchor(path, id) {
      const now = path === page.path ? site.page(path) : undefined;
      if (now && now.anchors.length !== anchors.length) throw new BlogError(`"${text}" would not stay one heading`);
      return now?.anchors[anchors.indexOf(id)] || now?.otherAnchors?.[otherAnchors.indexOf(id)] || id;
    },
  });
}
