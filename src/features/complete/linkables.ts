/** All that a link can lead to, ready for searching. */
import { memoizeBy } from "../../base/memoize.ts";
import { isImage, nameOf } from "../../generators/paths.ts";
import type { Listing, Page } from "../../generators/types.ts";
import type { Target } from "../../site/addresses.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import type { Site } from "../../site/site.ts";
import { Names } from "../names/names.ts";
import { labelOf } from "../pages/label.ts";
import type { ItemData, Kind } from "./candidate.ts";
import { rank } from "./rank.ts";
import type { ModifiedAt } from "./request.ts";

export interface Choice {
  label: string;
  to: Target;
  data: ItemData;
}

/** A page stands for itself, since only the few that are offered need a Choice. */
export type Choices = Names<Page | Choice>;

function kindOfListing(listing: Listing | undefined): Kind {
  return listing?.kind === "series" ? "Series" : listing?.kind === "tag" || listing?.kind === "term" ? "Tag" : "Page";
}

function kindOfPage(site: Site, page: Page): Kind {
  if (page.draft) return "Draft";
  if (page.kind === "post") return "Post";
  if (page.kind === "series") return "Series";
  return kindOfListing(site.addresses.group(page.url)?.members.values().next().value);
}

export function named(all: readonly (Page | Choice)[]): Choices {
  return new Names(all, (each) => ("to" in each ? `${each.label} ${each.to.url}` : `${labelOf(each)} ${each.url}`));
}

const pathsOf = memoizeBy(
  ({ items }: Choices): Choices => new Names(items, (each) => `/${("to" in each ? each.to : each).path ?? ""}`),
);

/** Best first, by label and address, or else by the path of the file. */
export function choose(site: Site, choices: Choices, typed: string, limit: number): Choice[] {
  return rank(choices, typed, limit, () => pathsOf(choices)).map((each) => {
    if ("to" in each) return each;
    const { url, path } = each;
    return {
      label: labelOf(each),
      to: { url, path, page: each, guessed: each.urlFrom === "guess" },
      data: { kind: kindOfPage(site, each), path },
    };
  });
}

function collectPages(site: Site): Choices {
  const listings = site.addresses
    .groups()
    .sort((one, other) => other.members.size - one.members.size || (one.url < other.url ? -1 : 1))
    .flatMap(({ url, members }): Choice[] => {
      const listing = members.values().next().value;
      if (!listing || listing.kind === "feed" || site.addresses.at(url).some(({ role }) => role === "page")) return [];
      return [{ label: listing.name || url, to: { url }, data: { kind: kindOfListing(listing), url } }];
    });
  return named((site.pages() as readonly (Page | Choice)[]).concat(listings));
}

/** Pages, newest first, and then the lists that the generator makes, longest first. */
export function pageChoices(site: Site): Choices {
  return site.derived(collectPages);
}

function collectImages(site: Site): (modifiedAt: ModifiedAt) => Choices {
  const images = site
    .paths()
    .filter(isImage)
    .map((path) => ({ path, to: targetOfFile(site, path) }))
    .filter(({ to }) => to.url);
  return memoizeBy((modifiedAt: ModifiedAt) =>
    named(
      images
        .map(({ path, to }) => ({ path, to, time: modifiedAt(path) }))
        .sort((one, other) => other.time - one.time || (one.to.url < other.to.url ? -1 : 1))
        .map(({ path, to }): Choice => ({ label: nameOf(path), to, data: { kind: "Image", path } })),
    ),
  );
}

/** The published images, newest first. */
export function imageChoices(site: Site, modifiedAt: ModifiedAt): Choices {
  return site.derived(collectImages)(modifiedAt);
}
