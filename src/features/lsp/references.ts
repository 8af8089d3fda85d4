/** What refers to the thing under the cursor, or else to the page. */

import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { sameLabel } from "../../markup/labels.ts";
import type { Lines, Position } from "../../markup/lines.ts";
import type { Link, Span } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { linkNamesOf, mayLinkTo } from "../../site/links/backlinks.ts";
import { holderViews } from "../../site/links/holders.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { termsOf } from "../../site/terms.ts";
import { subjectAt, termFields } from "./subject.ts";

export interface Mention {
  path: SitePath;
  lines: Lines;
  span: Span;
}

/** With `ids`, only the links to one of those anchors. */
export function linksTo(site: Site, to: Target, ids?: (string | undefined)[]): Mention[] {
  const fits = (link: Link, page: Page): boolean => {
    const found = resolveReference(site, link, page);
    if (found.kind !== "found" || (to.path ? found.target.path !== to.path : found.target.url !== to.url)) return false;
    return ids ? found.fragment !== undefined && ids.includes(found.fragment) : !found.samePage;
  };
  const views = mayLinkTo(site, to.path ? linkNamesOf(site, to.path) : [to.url])
    .filter(({ page, links }) => links.some((link) => fits(link, page)))
    .flatMap(({ page }) => site.view(page.path) ?? []);
  return [...views, ...holderViews(site)].flatMap(({ page, document, lines }) =>
    document.links.filter((link) => fits(link, page)).map(({ span }) => ({ path: page.path, lines, span })),
  );
}

/** Where each page that has a term says so. */
function usesOf(site: Site, taxonomy: string, name: string): Mention[] {
  return (termsOf(site, taxonomy).get(name)?.pages ?? []).flatMap(({ path }) => {
    const view = site.view(path);
    if (!view) return [];
    const items = termFields(site, view).flatMap((place) => (place.taxonomy === taxonomy ? place.items : []));
    return { path, lines: view.lines, span: items.find(({ value }) => value === name)?.span ?? { start: 0, end: 0 } };
  });
}

export function referencesAt(site: Site, view: View, position: Position): Mention[] {
  const { page, document, lines } = view;
  const own: Target = { url: page.url, path: page.path, page };
  const subject = subjectAt(site, view, position);
  switch (subject?.kind) {
    case "term":
      return usesOf(site, subject.taxonomy, subject.name);
    case "heading":
      return linksTo(site, own, [page.anchors[subject.index], page.otherAnchors?.[subject.index]]);
    case "reference":
    case "definition": {
      const labelled = subject.kind === "reference" ? subject.reference : subject.definition;
      return document.references.filter(sameLabel(labelled)).map(({ span }) => ({ path: page.path, lines, span }));
    }
    case "link": {
      const found = resolveReference(site, subject.link, page);
      return found.kind === "found" ? linksTo(site, found.target, found.fragment ? [found.fragment] : undefined) : [];
    }
    default:
      return linksTo(site, own);
  }
}
