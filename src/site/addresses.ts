/** The map from published addresses back to what is published there. */

import { MultiMap } from "../base/multimap.ts";
import { Tally } from "../base/tally.ts";
import { isPageAddress, nameOf, type SitePath, type Url, withoutExtension } from "../generators/paths.ts";
import type { Addresses, Linkable, Listing, Page, Placement } from "../generators/types.ts";
import { canonical, keyOfAddress, keysOfPage, outlineOf } from "./address-keys.ts";

/** One file's claim to one address. */
export interface Claim {
  role: "page" | "copy" | "file" | "alias";
  url: Url;
  path: SitePath;
}

/** A listing and the pages that belong to it, each with its own spelling of the term. */
export interface Group {
  url: Url;
  members: Map<SitePath, Listing>;
}

/** Something that a link can lead to. */
export interface Target extends Linkable {
  listing?: Listing;
  /** Its address is a guess. */
  guessed?: boolean;
}

/** Letter case is left out, so that a link in the wrong case can still be told what it meant. */
function keyOfUrl(url: string): string {
  return canonical(url).toLowerCase();
}

function claimsOf(path: SitePath, { page, served = [] }: Placement): Claim[] {
  const claims = served.map((url): Claim => ({ role: "file", url, path }));
  if (page) claims.push({ role: "page", url: page.url, path });
  for (const url of page?.copies ?? []) claims.push({ role: "copy", url, path });
  for (const url of page?.aliases ?? []) claims.push({ role: "alias", url, path });
  return claims;
}

function fileKey(url: string): string {
  return withoutExtension(nameOf(url.replace(/\/(index\.\w+)?$/, ""))).toLowerCase();
}

/** What the questions that only a missing address raises are answered from. */
function traitsOf({ page, listings = [], served = [] }: Placement): string[] {
  const traits = [
    ...listings.map(({ url }) => `other ${outlineOf(url)}`),
    ...served.map((url) => `file ${fileKey(url)}`),
  ];
  if (!page || page.entry || page.urlFrom === "guess") return traits;
  const kinds = page.kind !== "post" ? ["other"] : page.folder === undefined ? ["post"] : ["post", "ruled"];
  return [...traits, ...kinds.map((kind) => `${kind} ${outlineOf(page.url)}`)];
}

function guessKeys(page: Page | undefined): string[] {
  return page?.urlFrom === "guess" && !page.entry ? keysOfPage(page) : [];
}

export class AddressBook implements Addresses {
  readonly #claims = new MultiMap<Claim>();
  readonly #groups = new Map<string, Group>();
  /** Made on first use, as most sites never link by name. */
  #names: MultiMap<SitePath> | undefined;
  /** Likewise, as most sites have no missing address. */
  #traits: Tally | undefined;
  readonly #topFolders = new Tally();
  /** The pages whose addresses are guesses, by the keys of their names, likewise; and where those may lie. */
  #guesses: MultiMap<SitePath> | undefined;
  readonly #guessedBelow = new Tally();
  readonly #unknown = new Map<SitePath, Url[]>();
  readonly #base: Url;
  readonly #placements: ReadonlyMap<SitePath, Placement>;

  /** `placements` holds all that has been added. */
  constructor(base: Url, placements: ReadonlyMap<SitePath, Placement>) {
    this.#placements = placements;
    this.#base = base;
  }

  add(path: SitePath, placement: Placement): void {
    if (placement.unknown) this.#unknown.set(path, placement.unknown);
    for (const claim of claimsOf(path, placement)) {
      this.#claims.add(keyOfUrl(claim.url), claim);
      this.#topFolders.count(this.#topFolder(claim.url), 1);
    }
    this.#note(path, placement, 1);
    for (const name of placement.page?.names ?? []) this.#names?.add(name, path);
    for (const listing of placement.listings ?? []) {
      const key = canonical(listing.url);
      const members = this.#groups.get(key)?.members.set(path, listing);
      if (!members) this.#groups.set(key, { url: listing.url, members: new Map([[path, listing]]) });
    }
  }

  delete(path: SitePath, placement: Placement): void {
    this.#unknown.delete(path);
    for (const { url } of claimsOf(path, placement)) {
      const key = keyOfUrl(url);
      for (const claim of this.#claims.get(key)) if (claim.path === path) this.#claims.delete(key, claim);
      this.#topFolders.count(this.#topFolder(url), -1);
    }
    this.#note(path, placement, -1);
    for (const name of placement.page?.names ?? []) this.#names?.delete(name, path);
    for (const listing of placement.listings ?? []) {
      const key = canonical(listing.url);
      const members = this.#groups.get(key)?.members;
      if (members?.delete(path) && members.size === 0) this.#groups.delete(key);
    }
  }

  /** The claims to this address in any letter case. */
  near(url: string): Claim[] {
    return this.#claims.get(keyOfUrl(url));
  }

  /** The claims to this address. */
  at(url: string): Claim[] {
    const fits = (claim: Claim): boolean => claim.url === url || canonical(claim.url) === canonical(url);
    const near = this.near(url);
    return near.every(fits) ? near : near.filter(fits);
  }

  group(url: string): Group | undefined {
    return this.#groups.get(canonical(url));
  }

  groups(): Group[] {
    return [...this.#groups.values()];
  }

  named(name: string): SitePath[] {
    if (!this.#names) {
      this.#names = new MultiMap();
      for (const [path, { page }] of this.#placements)
        for (const each of page?.names ?? []) this.#names.add(each, path);
    }
    return this.#names.get(name);
  }

  has(url: Url): boolean {
    return this.group(url) !== undefined || this.at(url).length > 0;
  }

  size(url: Url): number {
    return this.group(url)?.members.size ?? 0;
  }

  /** The files that may make pages that we cannot list, with where those may lie. */
  get unknown(): ReadonlyMap<SitePath, Url[]> {
    return this.#unknown;
  }

  /** The pages whose addresses are guesses, and that this address seems to name. */
  guessesNamedBy(url: string): SitePath[] {
    if (!this.#guesses) {
      this.#guesses = new MultiMap();
      for (const [path, { page }] of this.#placements) for (const key of guessKeys(page)) this.#guesses.add(key, path);
    }
    return this.#guesses.get(keyOfAddress(url));
  }

  /** The longest beginning of this address below which pages lie at addresses that we cannot tell. */
  guessedBelow(url: string): string | undefined {
    return this.#guessedBelow
      .keys()
      .filter((prefix) => `${url}/`.startsWith(prefix))
      .sort()
      .at(-1);
  }

  /** Whether it has the outline of the known addresses of posts, of those that follow a folder's rule, or of others. */
  isLike(kind: "post" | "ruled" | "other", url: Url): boolean {
    return this.#hasTrait(`${kind} ${outlineOf(url)}`);
  }

  isLikePosts(url: Url): boolean {
    return isPageAddress(url) && this.isLike("ruled", url);
  }

  hasFileNamed(url: Url): boolean {
    return this.#hasTrait(`file ${fileKey(url)}`);
  }

  usesFolderOf(url: string): boolean {
    return this.#topFolders.has(this.#topFolder(url));
  }

  #topFolder(url: string): string {
    const end = url.indexOf("/", this.#base.length);
    return end < 0 ? url : url.slice(0, end);
  }

  #hasTrait(trait: string): boolean {
    if (!this.#traits) {
      this.#traits = new Tally();
      for (const placement of this.#placements.values())
        for (const each of traitsOf(placement)) this.#traits.count(each, 1);
    }
    return this.#traits.has(trait);
  }

  #note(path: SitePath, placement: Placement, change: 1 | -1): void {
    if (this.#traits) for (const trait of traitsOf(placement)) this.#traits.count(trait, change);
    const { page } = placement;
    if (this.#guesses) for (const key of guessKeys(page)) this.#guesses[change > 0 ? "add" : "delete"](key, path);
    if (page?.somewhereBelow && !page.draft) this.#guessedBelow.count(page.somewhereBelow, change);
  }
}
