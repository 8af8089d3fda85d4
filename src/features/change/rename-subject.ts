/** What the editor's own rename key renames: the heading, tag or label under the cursor, and otherwise a page. */

import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { nameOf } from "../../generators/paths.ts";
import { sameLabel } from "../../markup/labels.ts";
import type { Position } from "../../markup/lines.ts";
import type { Definition, Reference, Span } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { subjectAt } from "../lsp/subject.ts";
import { slugOf } from "./page-files.ts";
import { requireView } from "./readable.ts";
import { planRename } from "./rename.ts";
import { planFileRename } from "./rename-file.ts";
import { planHeadingRename, relabel } from "./rename-heading.ts";
import { planTagRename } from "./rename-tag.ts";

export interface Renamable {
  span: Span;
  name: string;
  plan(name: string): Plan;
}

function planLabelRename(view: View, { kind, key, label }: Reference | Definition, name: string): Plan {
  const { page, document, lines } = view;
  if (!/^[^[\]\n]+$/.test(name) || (kind === "footnote" && /\s/.test(name)))
    throw new BlogError(`"${name}" cannot be a label`);
  const rival = document.definitions.some(
    (each) => each.kind === kind && each.key !== key && each.label.toLowerCase() === name.toLowerCase(),
  );
  if (rival) throw new BlogError(`${page.path}: the label "${name}" is taken`);
  const isIt = sameLabel({ kind, key });
  const edits = [
    ...document.definitions.filter(isIt).map(({ labelSpan }) => ({ ...labelSpan, text: name })),
    ...document.references.filter(isIt).map((reference) => relabel(view, reference, name)),
  ];
  return planOf(`Renamed the label "${label}" to "${name}"`, {
    changes: [{ path: page.path, before: lines.text, edits }],
  });
}

function ofHeading(site: Site, view: View, index: number, span: Span): Renamable {
  return {
    span,
    name: view.document.headings[index]?.raw ?? "",
    plan: (name) => planHeadingRename(site, view, index, name),
  };
}

export function renamableAt(site: Site, view: View, position: Position): Renamable {
  const subject = subjectAt(site, view, position);
  const offset = view.lines.offset(position);
  const span = subject?.span ?? { start: offset, end: offset };
  if (subject?.kind === "heading") return ofHeading(site, view, subject.index, subject.heading.textSpan);
  if (subject?.kind === "term")
    return { span, name: subject.name, plan: (name) => planTagRename(site, subject.name, name, subject.taxonomy) };
  if (subject?.kind === "reference" || subject?.kind === "definition") {
    const labelled = subject.kind === "reference" ? subject.reference : subject.definition;
    return { span, name: labelled.label, plan: (name) => planLabelRename(view, labelled, name) };
  }
  let renamed = view;
  if (subject?.kind === "link") {
    const found = resolveReference(site, subject.link, view.page);
    const file = found.kind === "found" && !found.target.page ? found.target.path : undefined;
    if (file) return { span, name: nameOf(file), plan: (name) => planFileRename(site, file, name) };
    if (found.kind !== "found" || !found.target.page)
      throw new BlogError(`${subject.link.target} is not a page of the blog`);
    if (found.target.page.path !== view.page.path) renamed = requireView(site, found.target.page.path);
    const ids = [renamed.page.anchors, renamed.page.otherAnchors ?? []];
    const index = Math.max(...ids.map((each) => (found.fragment ? each.indexOf(found.fragment) : -1)));
    if (index >= 0) return ofHeading(site, renamed, index, span);
  }
  return { span, name: slugOf(renamed.page), plan: (name) => planRename(site, renamed, name) };
}
