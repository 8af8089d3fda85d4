/** The site's tags and series. */
import type { Url } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";
import type { Site } from "./site.ts";

export interface Term {
  /** As written in frontmatter. */
  name: string;
  /** Newest first. */
  pages: Page[];
  /** Where the generator lists them, if it does. */
  url?: Url;
  /** The page that describes it, if it has one. */
  home?: Page;
}

function collect(site: Site, field: "tags" | "series"): Map<string, Term> {
  const terms = new Map<string, Term>();
  for (const page of site.pages()) {
    const described = field === "series" ? page.names?.find((name) => name.startsWith("series:")) : undefined;
    if (described) {
      const name = described.slice("series:".length);
      terms.set(name, { name, pages: terms.get(name)?.pages ?? [], url: page.url, home: page });
    }
    for (const name of page[field]) {
      const term = terms.get(name) ?? { name, pages: [] };
      if (term.pages.at(-1) !== page) term.pages.push(page);
      term.url ??= site
        .placement(page.path)
        ?.listings?.find(
          (listing) => listing.name === name && listing.kind === (field === "tags" ? "tag" : "series"),
        )?.url;
      if (term.pages.length === 1) terms.set(name, term);
    }
  }
  for (const term of terms.values()) {
    const claim = term.url && site.addresses.at(term.url).find(({ role }) => role === "page");
    if (claim) term.home ??= site.page(claim.path);
  }
  const mostUsed = [...terms.values()].sort(
    (one, other) => other.pages.length - one.pages.length || (one.name < other.name ? -1 : 1),
  );
  return new Map(mostUsed.map((term) => [term.name, term]));
}

const collectTags = (site: Site): Map<string, Term> => collect(site, "tags");
const collectSeries = (site: Site): Map<string, Term> => collect(site, "series");

/** By name, most used first. */
export function tagsOf(site: Site): ReadonlyMap<string, Term> {
  return site.derived(collectTags);
}

/** By name, most used first. A page that has the name `series:x` describes the series `x`. */
export function seriesOf(site: Site): ReadonlyMap<string, Term> {
  return site.derived(collectSeries);
}
