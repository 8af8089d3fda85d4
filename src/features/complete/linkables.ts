/** All that a link can lead to, ready for searching. */
import { folderOf, isImage, nameOf } from "../../generators/paths.ts";
import type { Linkable, Listing, Page } from "../../generators/types.ts";
import { targetOfFile } from "../../site/resolve.ts";
import type { Site } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { labelOf } from "../find.ts";
import { fold } from "../fold.ts";
import type { ItemData, Kind } from "./candidate.ts";
import type { Searchable } from "./rank.ts";
import type { ModifiedAt } from "./request.ts";

export interface Choice extends Searchable {
  label: string;
  to: Linkable;
  data: ItemData;
}

/** These outlive `site.derived`, so that one new file does not have every other prepared again. */
const prepared = new WeakMap<Page | Source | Listing, Choice>();

function choiceFor(subject: Page | Source | Listing, label: string, to: Linkable, kind: Kind): Choice {
  const known = prepared.get(subject);
  if (known?.to.url === to.url && known.data.kind === kind) return known;
  const { url, path } = to;
  const data = path ? { kind, path } : { kind, url };
  const choice = { label, to, data, name: fold(`${label} ${url}`), otherName: path && fold(`/${path}`) };
  prepared.set(subject, choice);
  return choice;
}

function kindOfListing(listing: Listing | undefined): Kind {
  return listing?.kind === "series" ? "Series" : listing?.kind === "tag" || listing?.kind === "term" ? "Tag" : "Page";
}

function kindOfPage(site: Site, page: Page): Kind {
  if (page.draft) return "Draft";
  if (page.kind === "post") return "Post";
  if (page.kind === "series") return "Series";
  return kindOfListing(site.addresses.group(page.url)?.members.values().next().value);
}

function collectPages(site: Site): Choice[] {
  const pages = site
    .pages()
    .map((page) => choiceFor(page, labelOf(page), { url: page.url, path: page.path, page }, kindOfPage(site, page)));
  const listings = site.addresses
    .groups()
    .sort((one, other) => other.members.size - one.members.size || (one.url < other.url ? -1 : 1))
    .flatMap(({ url, members }) => {
      const listing = members.values().next().value;
      if (!listing || listing.kind === "feed" || site.addresses.at(url).some(({ role }) => role === "page")) return [];
      return choiceFor(listing, listing.name || url, { url }, kindOfListing(listing));
    });
  return pages.concat(listings);
}

/** Pages, newest first, and then the lists that the generator makes, longest first. */
export function pageChoices(site: Site): readonly Choice[] {
  return site.derived(collectPages);
}

function collectImages(site: Site): { all: Choice[]; sorted: WeakMap<ModifiedAt, Choice[]> } {
  const all = site
    .paths()
    .filter(isImage)
    .flatMap((path) => {
      const source = site.source(path);
      const to = targetOfFile(site, path);
      return source && to.url ? choiceFor(source, nameOf(path), to, "Image") : [];
    });
  return { all, sorted: new WeakMap() };
}

/** The published images, newest first. */
export function imageChoices(site: Site, modifiedAt: ModifiedAt): readonly Choice[] {
  const { all, sorted } = site.derived(collectImages);
  const newest =
    sorted.get(modifiedAt) ??
    all
      .map((choice) => ({ choice, time: choice.to.path ? modifiedAt(choice.to.path) : 0 }))
      .sort((one, other) => other.time - one.time || (one.choice.to.url < other.choice.to.url ? -1 : 1))
      .map(({ choice }) => choice);
  sorted.set(modifiedAt, newest);
  return newest;
}

/** The same images, with those that lie beside the page or are published below it first. */
export function ownFirst(images: readonly Choice[], page: Page): Choice[] {
  const folder = folderOf(page.path);
  const isOwn = ({ to }: Choice): boolean => to.url.startsWith(page.url) || folderOf(to.path ?? "") === folder;
  return images.filter(isOwn).concat(images.filter((image) => !isOwn(image)));
}
