import type { Hover } from "vscode-languageserver-types";
import { sameLabel } from "../../markup/labels.ts";
import type { Position } from "../../markup/lines.ts";
import type { Link } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { termsOf } from "../../site/terms.ts";
import { definitionCard, headingCard, imageCard, listingCard, pageCard, termCard } from "../pages/cards.ts";
import { type Subject, subjectAt } from "./subject.ts";

function linkCard(site: Site, view: View, link: Link): string | undefined {
  const found = resolveReference(site, link, view.page);
  if (found.kind !== "found") return undefined;
  const { target, fragment } = found;
  if (!target.page) return target.path ? imageCard(site, target.path) : listingCard(site, target.url);
  const holder = fragment && (target.page.path === view.page.path ? view : site.view(target.page.path));
  return (holder && fragment && headingCard(holder, fragment)) || pageCard(site, target.page);
}

function cardOf(site: Site, view: View, subject: Subject): string | undefined {
  if (subject.kind === "link") return linkCard(site, view, subject.link);
  if (subject.kind === "heading") return undefined;
  if (subject.kind === "reference" || subject.kind === "definition") {
    const { kind, key } = subject.kind === "reference" ? subject.reference : subject.definition;
    const link = view.document.definitions.find(sameLabel({ kind, key }))?.link;
    return (link && linkCard(site, view, link)) ?? definitionCard(view, kind, key);
  }
  const term = termsOf(site, subject.taxonomy).get(subject.name);
  return term && termCard(site, term);
}

export function hoverAt(site: Site, view: View, position: Position): Hover | undefined {
  const subject = subjectAt(site, view, position);
  const value = subject && cardOf(site, view, subject);
  return value ? { contents: { kind: "markdown", value }, range: view.lines.range(subject.span) } : undefined;
}
