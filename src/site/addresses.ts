/** The map from published addresses back to what is published there. */

import { MultiMap } from "../base/multimap.ts";
import type { SitePath, Url } from "../generators/paths.ts";
import type { Addresses, Linkable, Listing, Placement } from "../generators/types.ts";

/** One file's claim to one address. */
export interface Claim {
  role: "page" | "file" | "alias";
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
}

/** Addresses that a web server treats alike are spelled alike: `/tea`, `/tea/` and `/tea/index.html` as `/tea/`. */
export function canonical(url: string): string {
  const composed = /[\u0300-\uffff]/.test(url) ? url.normalize("NFC") : url;
  if (composed.endsWith("/")) return composed;
  return composed.endsWith("/index.html") ? composed.slice(0, -"index.html".length) : `${composed}/`;
}

/** Letter case is left out, so that a link in the wrong case can still be told what it meant. */
function keyOfUrl(url: string): string {
  return canonical(url).toLowerCase();
}

function claimsOf(path: SitePath, { page, served = [] }: Placement): Claim[] {
  const claims = served.map((url): Claim => ({ role: "file", url, path }));
  if (page) claims.push({ role: "page", url: page.url, path });
  for (const url of page?.aliases ?? []) claims.push({ role: "alias", url, path });
  return claims;
}

export class AddressBook implements Addresses {
  readonly #claims = new MultiMap<Claim>();
  readonly #groups = new Map<string, Group>();
  /** Made on first use, as most sites never link by name. */
  #names: MultiMap<SitePath> | undefined;
  readonly #topFolders = new Map<string, number>();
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
      this.#count(claim.url, 1);
    }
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
      this.#count(url, -1);
    }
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

  /** Whether the site publishes anything in the top folder of this address. */
  usesFolderOf(url: string): boolean {
    return (this.#topFolders.get(this.#topFolder(url)) ?? 0) > 0;
  }

  #topFolder(url: string): string {
    const end = url.indexOf("/", this.#base.length);
    return end < 0 ? url : url.slice(0, end);
  }

  #count(url: Url, change: number): void {
    const folder = this.#topFolder(url);
    const count = (this.#topFolders.get(folder) ?? 0) + change;
    if (count > 0) this.#topFolders.set(folder, count);
    else this.#topFolders.delete(folder);
  }
}
