/** The addresses that a site is seen to have in its own links. */

import { inSlices } from "../../base/slices.ts";
import { hostOf } from "../../generators/common/base-url.ts";
import { isPageAddress, type SitePath, type Url } from "../../generators/paths.ts";
import { hasLink, type Packed } from "../../markup/packed.ts";
import { canonical } from "../address-keys.ts";
import { readLink } from "../links/resolve.ts";
import type { Site } from "../site.ts";
import type { Evidence } from "./evidence.ts";

/** More would tell nothing new. */
const [MOST_PAGES, MOST_ADDRESSES] = [2000, 600];

/** Whether the address is already accounted for, so that a link to it says nothing of any rule. */
function isTaken(site: Site, url: Url): boolean {
  const isFixed = (path: SitePath): boolean => (site.page(path)?.urlFrom ?? "settings") === "settings";
  return (
    site.addresses.group(url) !== undefined ||
    site.addresses.at(url).some(({ role, path }) => role !== "page" || isFixed(path)) ||
    site.setup.generated(url) ||
    site.setup.redirect(url) !== undefined
  );
}

/** A blog that has moved keeps many links to addresses that nothing could answer any more. */
function mayBeLive(site: Site, url: Url): boolean {
  const isModelled = ({ path }: { path: SitePath }): boolean => {
    const page = site.page(path);
    return (page?.unlearned ?? page)?.url === page?.url;
  };
  return site.model.hasRoute?.(url) !== false || site.addresses.at(url).some(isModelled);
}

/** Links from the root or with the site's host, in the newest pages. `saved` gives a page without its unsaved edits. */
export async function linksOf(site: Site, saved: (path: SitePath) => Packed | undefined): Promise<Evidence> {
  const found = new Map<string, Url>();
  const host = site.model.origin && hostOf(site.model.origin);
  await inSlices(site.pages().slice(0, MOST_PAGES), (page) => {
    const note = (href: string): boolean => {
      const templated = href.startsWith("{");
      if (!href.startsWith("/") && !templated && !(host && href.toLowerCase().includes(host))) return false;
      const { destination } = readLink(site, { href, templated, image: false, syntax: "inline" }, page) ?? {};
      const url =
        destination?.kind === "inside" ? (destination.lookups.find(({ by }) => by === "url")?.key as Url) : undefined;
      if (url && isPageAddress(url) && mayBeLive(site, url) && !isTaken(site, url)) found.set(canonical(url), url);
      return false;
    };
    const packed = saved(page.path);
    if (packed) hasLink(packed, note);
    return found.size < MOST_ADDRESSES;
  });
  return {
    from: "links",
    has: (url) =>
      found.has(canonical(url)) || (url.endsWith(".html") && found.has(canonical(url.slice(0, -".html".length)))),
    addresses: () => [...found.values()],
  };
}
