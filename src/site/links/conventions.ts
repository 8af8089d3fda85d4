/** How this site's author writes links, judged by the newest pages. */

import { absoluteStyle, relativeStyle, splitHref } from "../../generators/common/links.ts";
import { commonest } from "../../generators/common/post-conventions.ts";
import type { Linkable, LinkStyle, Page } from "../../generators/types.ts";
import type { Site } from "../site.ts";
import { resolveReference } from "./references.ts";

const SAMPLE = 200;

type Convention = { style: LinkStyle; like?: string };

/** Keyed by format and by what is linked to, since `{{< ref >}}` may suit Markdown, and a bundle's own images differ. */
function linkConventions(site: Site): Map<string, Convention> {
  const seen = new Map<string, Convention[]>();
  for (const page of site.pages().slice(0, SAMPLE)) {
    const document = site.document(page.path);
    for (const link of document?.links ?? []) {
      if (link.slot || link.syntax === "bare") continue;
      const found = resolveReference(site, link, page);
      if (found.kind !== "found" || found.samePage || found.guessed) continue;
      if (found.mismatch && (found.mismatch !== "source" || site.model.sourceLinks === "no")) continue;
      const key = conventionKey(site, found.target, page);
      if (!seen.has(key)) seen.set(key, []);
      seen.get(key)?.push({ style: found.style, like: link.target.includes("?") ? undefined : link.target });
    }
  }
  const conventions = new Map<string, Convention>();
  for (const [key, all] of seen) {
    const style = commonest(all.map((convention) => convention.style));
    // Only a template's spelling is worth copying: a plain address is best written as it is published.
    const like = all.find((convention) => convention.style === style && convention.like?.includes("{"))?.like;
    if (style) conventions.set(key, { style, like });
  }
  return conventions;
}

function conventionKey(site: Site, to: Linkable, from: Page): string {
  const kind = to.page || !to.path ? "page" : to.url.startsWith(from.url) ? "own asset" : "asset";
  return `${site.summary(from.path)?.format.name} ${kind}`;
}

/** A link target for `to`, in the style that the site mostly uses for such a link. */
export function writeTarget(site: Site, to: Linkable, from: Page, fragment?: string): string {
  const key = conventionKey(site, to, from);
  const convention = site.derived(linkConventions).get(key);
  const fallback = key.endsWith("own asset") && site.model.publishing.bundle(from) ? relativeStyle : absoluteStyle;
  return (
    convention?.style.write(to, from, { fragment, like: convention.like }) ??
    fallback.write(to, from, { fragment }) ??
    to.url
  );
}

/** Whether the site's links name more headings by their `otherAnchors` than by their `anchors`. */
function followsOtherAnchors(site: Site): boolean {
  let lead = 0;
  const open = site.pages().filter((page) => page.otherAnchors);
  for (const page of open.slice(0, SAMPLE)) {
    for (const link of site.document(page.path)?.links ?? []) {
      const { fragment } = splitHref(link.href);
      const found = fragment ? resolveReference(site, link, page) : undefined;
      const target = found?.kind === "found" ? found.target.page : undefined;
      if (!fragment || !target?.otherAnchors) continue;
      lead += Number(target.otherAnchors.includes(fragment)) - Number(target.anchors.includes(fragment));
    }
  }
  return lead > 0;
}

/** The ids that a page's headings get, one for each. */
export function headingIdsOf(site: Site, page: Page): string[] {
  return page.otherAnchors && site.derived(followsOtherAnchors) ? page.otherAnchors : page.anchors;
}
