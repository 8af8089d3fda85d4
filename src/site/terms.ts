/** The site's tags, series, categories and other taxonomies. */
import { memoize } from "../base/memoize.ts";
import type { Url } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";
import { fieldAt, listField } from "../markup/fields.ts";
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

const USUAL_TAXONOMIES = { categories: ["categories", "category"] };

/** Each taxonomy's name, with the frontmatter keys that hold its terms. The tags come first. */
export function taxonomiesOf({ model: { keys } }: Site): Record<string, string[]> {
  return { tags: keys.tags, series: keys.series, ...(keys.taxonomies ?? USUAL_TAXONOMIES) };
}

/** The taxonomy whose terms this field holds. */
export function taxonomyAt(site: Site, key: string): string | undefined {
  const holds = ([, keys]: [string, string[]]): boolean =>
    keys.some((each) => each.toLowerCase() === key.toLowerCase());
  return Object.entries(taxonomiesOf(site)).find(holds)?.[0];
}

/** `category`, for `categories`. */
export function singularOf(taxonomy: string): string {
  return taxonomy === "series" ? taxonomy : taxonomy.replace(/ies$/, "y").replace(/s$/, "");
}

/** The taxonomy that a user means by its name or its singular. */
export function taxonomyNamed(site: Site, word: string): string | undefined {
  return Object.keys(taxonomiesOf(site)).find((name) => [name, singularOf(name)].includes(word.toLowerCase()));
}

/** A key in the singular holds one term, whatever separators are in it. */
export function separatorFor(site: Site, taxonomy: string, key: string): RegExp | undefined {
  return taxonomy === "tags" || key.toLowerCase().endsWith(taxonomy) ? site.model.keys.separator : undefined;
}

export function termsOfPage(site: Site, page: Page, taxonomy: string, fields = site.fieldsOf(page)): string[] {
  if (taxonomy === "tags" || taxonomy === "series") return page[taxonomy];
  return (taxonomiesOf(site)[taxonomy] ?? []).flatMap((key) => {
    const value = fieldAt(fields, key) ?? null;
    return listField(
      { value: Array.isArray(value) ? value.flat() : value },
      "value",
      separatorFor(site, taxonomy, key),
    );
  });
}

function listedAt(site: Site, page: Page, taxonomy: string, name: string): Url | undefined {
  const kind = taxonomy === "tags" ? "tag" : taxonomy === "series" ? "series" : "term";
  const listings =
    site.placement(page.path)?.listings?.filter((each) => each.name === name && each.kind === kind) ?? [];
  return (listings.find(({ url }) => url.includes(`/${taxonomy}/`)) ?? listings[0])?.url;
}

function collect(site: Site, taxonomy: string): Map<string, Term> {
  const terms = new Map<string, Term>();
  for (const page of site.pages()) {
    const described = taxonomy === "series" ? page.names?.find((name) => name.startsWith("series:")) : undefined;
    if (described) {
      const name = described.slice("series:".length);
      terms.set(name, { name, pages: terms.get(name)?.pages ?? [], url: page.url, home: page });
    }
    for (const name of termsOfPage(site, page, taxonomy)) {
      const term = terms.get(name) ?? { name, pages: [] };
      if (term.pages.at(-1) !== page) term.pages.push(page);
      term.url ??= listedAt(site, page, taxonomy, name);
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

const collectorOf = memoize((taxonomy) => (site: Site) => collect(site, taxonomy));

/** By name, most used first. A page that has the name `series:x` describes the series `x`. */
export function termsOf(site: Site, taxonomy: string): ReadonlyMap<string, Term> {
  // The index takes no notice of the fields that a page's placement does not show.
  return taxonomy === "tags" || taxonomy === "series"
    ? site.derived(collectorOf(taxonomy))
    : site.derivedFromFields(collectorOf(taxonomy));
}

export function tagsOf(site: Site): ReadonlyMap<string, Term> {
  return termsOf(site, "tags");
}

export function seriesOf(site: Site): ReadonlyMap<string, Term> {
  return termsOf(site, "series");
}
