import type { SitePath } from "../../generators/paths.ts";
import type { Site } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";

/**
 * Remembers what `compute` makes of every page but one, for as long as only that one changes. `site.derived` will not
 * do here: each letter of a tag makes it forget, and it takes no notice of bodies.
 */
export function ofOtherPages<Result>(compute: (site: Site, own: SitePath) => Result): typeof compute {
  const known = new WeakMap<Site, { own: SitePath; source?: Source; version: number; result: Result }>();
  return (site, own) => {
    const source = site.source(own);
    const last = known.get(site);
    const holds = last?.own === own && site.version - last.version === (source === last.source ? 0 : 1);
    const result = holds ? last.result : compute(site, own);
    known.set(site, { own, source, version: site.version, result });
    return result;
  };
}
