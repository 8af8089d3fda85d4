/** Pointing an existing link somewhere else. */
import { absoluteStyle } from "../../generators/common/links.ts";
import type { Linkable, LinkStyle, Page } from "../../generators/types.ts";
import type { Link } from "../../markup/types.ts";
import type { Resolution } from "./resolve.ts";

/**
 * A new target for `link`, in its own style and spelling if `leadsThere` agrees, and failing that in a plainer one.
 * Undefined for a template tag that cannot name `to`, since nothing else can stand in its place.
 */
export function retarget(
  link: Link,
  style: LinkStyle,
  { to, from, fragment }: { to: Linkable; from: Page; fragment: string | undefined },
  leadsThere: (link: Link) => boolean,
): string | undefined {
  const like = link.target.trim();
  const isTag = link.syntax === "template" && link.templated;
  const attempts = [
    style.write(to, from, { fragment, like }),
    style.write(to, from, { fragment }),
    isTag ? undefined : absoluteStyle.write(to, from, { fragment }),
  ];
  return attempts.find((href) => href !== undefined && leadsThere({ ...link, href, templated: /\{[{%]/.test(href) }));
}

/** Whether a link gets to `to` with nothing in the way but what `allowed` was. */
export function arrivesAt(found: Resolution, to: Linkable, allowed?: string): boolean {
  if (found.kind !== "found" || found.guessed || (found.detour !== undefined && found.detour !== allowed)) return false;
  if (to.page?.copies?.includes(to.url)) return found.target.url === to.url;
  return to.path === undefined ? found.target.url === to.url : found.target.path === to.path;
}
