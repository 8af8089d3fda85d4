/** Which pages link to which. */

import type { SitePath } from "../../generators/paths.ts";
import type { Site, View } from "../site.ts";
import { holderViews } from "./holders.ts";
import { resolveReference } from "./references.ts";

export function pagesLinkedFrom(site: Site, { page, document }: Pick<View, "page" | "document">): SitePath[] {
  const found = document.links.map((link) => resolveReference(site, link, page));
  const paths = found.flatMap((each) => (each.kind === "found" && each.target.page ? each.target.page.path : []));
  return [...new Set(paths)].filter((path) => path !== page.path);
}

/** Any edit of a body may alter it, which `Site.derived` takes no notice of. */
const known = new WeakMap<Site, { version: number; paths: Set<SitePath> }>();

/** The pages that another page or a menu links to. */
export function linkedPages(site: Site): Set<SitePath> {
  const earlier = known.get(site);
  if (earlier?.version === site.version) return earlier.paths;
  const paths = new Set(holderViews(site).flatMap((view) => pagesLinkedFrom(site, view)));
  for (const page of site.pages()) {
    const document = site.document(page.path);
    for (const path of document ? pagesLinkedFrom(site, { page, document }) : []) paths.add(path);
  }
  known.set(site, { version: site.version, paths });
  return paths;
}
