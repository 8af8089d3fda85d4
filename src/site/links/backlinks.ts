/** The links that lead to something. Found by a pass over the index, which keeps no second map to go stale. */

import { homeOf } from "../../generators/common/post-conventions.ts";
import { nameOf, type SitePath, withoutExtension } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { hasLink, unpack } from "../../markup/packed.ts";
import type { Link } from "../../markup/types.ts";
import type { Site } from "../site.ts";

/** The plain letters and digits in the last part of a name, which every spelling of it keeps, in their order. */
function cluesOf(name: string): string[] {
  const last = nameOf(name.normalize().replace(/\/(index\.html)?$/, "")).replace(/^[\w-]+:/, "");
  return (
    withoutExtension(last)
      .match(/[a-z\d]+/gi)
      ?.map((clue) => clue.toLowerCase()) ?? []
  );
}

function holdsInOrder(text: string, clues: string[]): boolean {
  let at = 0;
  for (const clue of clues) {
    at = text.indexOf(clue, at);
    if (at < 0) return false;
    at += clue.length;
  }
  return true;
}

/** Every name by which a link may reach this file. */
export function linkNamesOf(site: Site, path: SitePath): string[] {
  const { page, served = [] } = site.placement(path) ?? {};
  return [
    homeOf(path.replace(/\/_index\./, "/index.")).name,
    ...served,
    ...(page
      ? [page.url, ...page.aliases, ...(page.urlFrom === "guess" ? [page.title] : []), ...(page.names ?? [])]
      : []),
  ];
}

/** A link that names nothing itself, such as `../` or `index.md`, or that spells a plain letter as an escape. */
const NAMELESS = /(?:^|["\s/])\.*\/?(?:_?index[.\w-]*)?(?:["#?]|$)(?<!\w\/["#?]?)|%[3-7]/;

/** Most links, which are quicker to tell by this. */
const NAMED = /^[^"#?%]*\/(?!_?index)\w[\w-]*\/?$/;

/** The pages with a link that may lead to something that has one of these names. Resolving tells for sure. */
export function mayLinkTo(site: Site, names: string[]): { page: Page; links: Link[] }[] {
  const clues = [...new Map(names.map(cluesOf).map((each) => [each.join(" "), each])).values()];
  const mayFit = (href: string): boolean => {
    const lower = href.toLowerCase();
    for (const each of clues) if (holdsInOrder(lower, each)) return true;
    return !NAMED.test(lower) && NAMELESS.test(lower);
  };
  const found: { page: Page; links: Link[] }[] = [];
  for (const page of names.length > 0 ? site.pages() : []) {
    const packed = site.source(page.path)?.packed;
    if (!packed || !(hasLink(packed, mayFit) || packed.slotted.some(({ href }) => mayFit(href)))) continue;
    found.push({ page, links: unpack(packed).links.filter(({ href }) => mayFit(href)) });
  }
  return found;
}
