/** Pointing an existing link somewhere else. */

import { absoluteStyle, relativeStyle } from "../../generators/common/links.ts";
import { decodePercent, isImage } from "../../generators/paths.ts";
import type { Linkable, LinkStyle, Page } from "../../generators/types.ts";
import type { Link } from "../../markup/types.ts";
import type { Site } from "../site.ts";
import { stateOf } from "../state.ts";
import { resolveReference } from "./references.ts";
import type { Resolution } from "./resolve.ts";
import { BROWSER, ruleOf } from "./slots.ts";

/** With its fragment as the generator compares it, where no format would take that for syntax. */
export function withLiteralFragment({ model }: Site, href: string): string {
  return model.literalFragments
    ? href.replace(/(?<=#).*/s, (fragment) => fragment.replace(/%(27|3F|5E|7C)/gi, decodePercent))
    : href;
}

/** Whether the text can take the place of a value without ending it. A bare one may have no quotes around it. */
function fitsIn({ slot, target }: Link, text: string): boolean {
  return !slot || [...text.matchAll(/["'`\\\s,[\]]|: /g)].every(([sign]) => target.includes(sign));
}

/**
 * A new target for `link`, in its own style and spelling if `leadsThere` agrees, and failing that in another that can
 * stand there. Undefined for a template tag that cannot name `to`, since nothing else can stand in its place.
 */
export function retarget(
  site: Site,
  link: Link,
  style: LinkStyle,
  { to, from, fragment }: { to: Linkable; from: Page; fragment: string | undefined },
  leadsThere: (link: Link) => boolean,
): string | undefined {
  const like = link.target.trim();
  const isTag = link.syntax === "template" && link.templated && !link.slot;
  const isOwnBase = link.slot !== undefined && !site.linkStyles.includes(style);
  const others = isOwnBase
    ? ruleOf(site, link.slot ?? "").shown
    : isTag || link.syntax === "bare"
      ? []
      : [absoluteStyle];
  const attempts = [
    style.write(to, from, { fragment, like }),
    ...[style, ...others].map((each) => each.write(to, from, { fragment })),
  ];
  return attempts
    .flatMap((href) =>
      href === undefined
        ? []
        : [withLiteralFragment(site, href), ...(link.slot && !link.templated ? [encodeURI(decodePercent(href))] : [])],
    )
    .find((href) => fitsIn(link, href) && leadsThere({ ...link, href, templated: /\{[{%]/.test(href) }));
}

/** A new value for a slot, written as the slot's others are. A page's own file goes by its name if they can. */
export function writeInSlot(site: Site, slot: string, to: Linkable, from: Page): string | undefined {
  const { shown, example } = ruleOf(site, slot);
  const styles = [...shown, ...(to.url.startsWith(from.url) && !to.page ? [relativeStyle] : []), absoluteStyle];
  const link = { slot, syntax: "template", image: isImage(to.path ?? "") } as const;
  for (const [at, style] of styles.entries()) {
    const href = style.write(to, from, {
      like: at === 0 && shown.length > 0 && style !== BROWSER ? example?.replace(/[?#].*/, "") : undefined,
    });
    if (href && arrivesAt(resolveReference(site, { ...link, href }, from), to)) return href;
  }
  return undefined;
}

/** Whether the build fails on a link from this page that leads there. */
export function stopsBuild(found: Resolution, from: Page): boolean {
  if (!("style" in found) || !found.style.stopsBuild || found.guessed || stateOf(from) !== "published") return false;
  if (found.kind === "missing") return found.likelihood === "no";
  if (found.rivals) return true;
  const { page } = found.target;
  return page !== undefined && (page.draft || page.shown !== undefined) && stateOf(page) !== "published";
}

/** Whether a link gets to `to` with nothing in the way but what `allowed` was. */
export function arrivesAt(found: Resolution, to: Linkable, allowed?: string): boolean {
  if (
    found.kind !== "found" ||
    found.guessed ||
    found.rivals ||
    (found.mismatch !== undefined && found.mismatch !== allowed)
  )
    return false;
  if (to.page?.copies?.includes(to.url)) return found.target.url === to.url;
  return to.path === undefined ? found.target.url === to.url : found.target.path === to.path;
}
