/** Where the thing under the cursor leads. */

import type { SitePath, Url } from "../../generators/paths.ts";
import { sameLabel } from "../../markup/labels.ts";
import type { Lines, Position, Range } from "../../markup/lines.ts";
import type { Definition, Link, Reference, Span } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { hasAnchor, pagesAt, spanOfAnchor } from "../../site/links/anchors.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { seriesOf, singularOf } from "../../site/terms.ts";
import { termFilter } from "../find/query.ts";
import { subjectAt } from "./subject.ts";

export type Lead =
  /** Without `at`, the page as a whole. `lines` is the text that the range is in. */
  | { kind: "page"; path: SitePath; at?: { range: Range; lines: Lines }; message?: string }
  | { kind: "asset"; path: SitePath }
  /** The pages that pass a filter of the finder's, or that belong to the listing at an address. */
  | { kind: "pages"; title: string; filter?: string; listing?: Url }
  | { kind: "outside"; href: string }
  | { kind: "nowhere"; message: string };

/** Other schemes can reach local files or start programs. */
const OPENABLE = /^(?:https?:\/\/|(?:mailto|tel|sms|xmpp):)/i;

function nowhere(message: string): Lead {
  return { kind: "nowhere", message };
}

function within({ page, lines }: View, span: Span): Lead {
  return { kind: "page", path: page.path, at: { range: lines.range(span), lines } };
}

function outside(written: string): Lead {
  const href = written.startsWith("//") ? `https:${written}` : written;
  return OPENABLE.test(href) ? { kind: "outside", href } : nowhere(`${href} is not a web or mail address`);
}

function toAnchor(site: Site, view: View, target: Target, id: string): Lead | undefined {
  const holder = pagesAt(site, target, view).find((parsed) => spanOfAnchor(parsed, id));
  // Read anew, so that the span fits the text even if the file changed a moment ago.
  const current = holder && (holder.page.path === view.page.path ? view : site.view(holder.page.path));
  const span = current && spanOfAnchor(current, id);
  return span && within(current, span);
}

function followLink(site: Site, view: View, link: Link): Lead {
  const found = resolveReference(site, link, view.page);
  if (found.kind === "outside") return outside(found.href);
  if (found.kind === "unknown") return nowhere(`Only the site's templates know where ${link.target} leads`);
  if (found.kind === "missing") {
    return nowhere(found.likelihood === "no" ? `Broken link: ${link.target}` : `${link.target} has no source file`);
  }
  const { target, fragment } = found;
  if (!target.path) return { kind: "pages", title: target.listing?.name || target.url, listing: target.url };
  if (!target.page) return { kind: "asset", path: target.path };
  const anchor = fragment ? toAnchor(site, view, target, fragment) : undefined;
  if (anchor) return anchor;
  if (!fragment || hasAnchor(site, target, fragment, view) === "yes") return { kind: "page", path: target.path };
  const message = `There is no #${fragment} in ${target.path}`;
  return target.path === view.page.path ? nowhere(message) : { kind: "page", path: target.path, message };
}

function followReference(view: View, reference: Reference): Lead {
  const { definitions, headings } = view.document;
  const found = definitions.find(sameLabel(reference)) ?? headings[reference.heading ?? -1];
  const noun = reference.kind === "footnote" ? "footnote" : "reference";
  return found ? within(view, found.span) : nowhere(`The ${noun} "${reference.label}" is not defined`);
}

/** A link's definition leads on to its target; a footnote leads back to where it is used. */
function followDefinition(site: Site, view: View, definition: Definition): Lead {
  if (definition.link) return followLink(site, view, definition.link);
  const use = view.document.references.find(sameLabel(definition));
  return use ? within(view, use.span) : nowhere(`"${definition.label}" is never used`);
}

export function definitionAt(site: Site, view: View, position: Position): Lead {
  const subject = subjectAt(site, view, position);
  switch (subject?.kind) {
    case "link":
      return followLink(site, view, subject.link);
    case "reference":
      return followReference(view, subject.reference);
    case "definition":
      return followDefinition(site, view, subject.definition);
    case "term": {
      const { taxonomy, name } = subject;
      const home = taxonomy === "series" ? seriesOf(site).get(name)?.home : undefined;
      if (home && home.path !== view.page.path) return { kind: "page", path: home.path };
      const noun = singularOf(taxonomy).replace(/^./, (letter) => letter.toUpperCase());
      return { kind: "pages", title: `${noun}: ${name}`, filter: termFilter(taxonomy, name) };
    }
    default:
      return nowhere("No link under the cursor");
  }
}
