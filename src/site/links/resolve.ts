/** Where a link leads. */

import { MultiMap } from "../../base/multimap.ts";
import { folderOf, isPageAddress, nameOf, type SitePath, type Url, urlOf } from "../../generators/paths.ts";
import type { Destination, Likelihood, LinkStyle, Lookup, Page } from "../../generators/types.ts";
import { listField } from "../../markup/fields.ts";
import type { Link } from "../../markup/types.ts";
import { canonical, keyOfAddress, keysOfPage } from "../address-keys.ts";
import type { Claim, Target } from "../addresses.ts";
import { vouchedUrl } from "../learn/vouch.ts";
import type { Site } from "../site.ts";
import { stateOf } from "../state.ts";

/**
 * Why a link that was found may still not do: it goes through a redirect, differs in letter case, lacks the base
 * path, ends otherwise than the host needs, or names a source file where the browser needs an address.
 */
export type Mismatch = "redirect" | "case" | "base" | "ending" | "source";

export type Resolution =
  | { kind: "outside"; href: string }
  | { kind: "unknown" }
  | {
      kind: "found";
      target: Target;
      style: LinkStyle;
      fragment?: string;
      mismatch?: Mismatch;
      /** The other published pages that its name fits as well. */
      rivals?: SitePath[];
      samePage?: boolean;
      unsureTarget?: boolean;
      /** It leads there by an address that is a guess. */
      guessed?: boolean;
    }
  /** `url` is absent if the link names a file or a page and no address. If `guessed`, nothing can be said of it. */
  | {
      kind: "missing";
      likelihood: Likelihood;
      style: LinkStyle;
      url?: Url;
      sought: string;
      fragment?: string;
      guessed?: boolean;
    };

const MOST_HOPS = 5;
/** A longer one is an embedded picture or a slip, and is passed over. */
const LONGEST_ADDRESS = 2000;

interface Hit {
  target: Target;
  mismatch?: Mismatch;
  rivals?: SitePath[];
}

export type WrittenLink = Pick<Link, "href" | "templated" | "image" | "syntax" | "slot">;

/** A file that is published nowhere has an empty `url`. */
export function targetOfFile(site: Site, path: SitePath): Target {
  const { page, served, guessed = page?.urlFrom === "guess" } = site.placement(path) ?? {};
  return { url: page?.url ?? served?.[0] ?? ("" as Url), path, page, ...(guessed && { guessed }) };
}

/** Of several claims to one address, the one that a reader gets: a page of its own, and published, if there is one. */
function best(site: Site, claims: Claim[]): Claim | undefined {
  if (claims.length < 2) return claims[0];
  const rank = ({ role, path }: Claim): number => {
    const page = site.page(path);
    return (
      (role === "alias" ? 16 : 0) +
      (page?.urlFrom === "guess" ? 8 : 0) +
      (role === "copy" ? 4 : 0) +
      (page?.draft ? 2 : 0) +
      (page?.entry ? 1 : 0)
    );
  };
  return claims.toSorted((one, other) => rank(one) - rank(other) || (one.path < other.path ? -1 : 1))[0];
}

function hitOf(site: Site, { role, url, path }: Claim, mismatch?: Mismatch): Hit {
  if (role === "file")
    return { target: { url, path, ...(site.placement(path)?.guessed && { guessed: true }) }, mismatch };
  if (role === "copy") return { target: { ...targetOfFile(site, path), url }, mismatch };
  return { target: targetOfFile(site, path), mismatch: mismatch ?? (role === "alias" ? "redirect" : undefined) };
}

function atUrl(site: Site, url: string): Hit | undefined {
  const claim = best(site, site.addresses.at(url));
  const group = site.addresses.group(url);
  const listing = group?.members.values().next().value;
  if (claim && !(group && claim.role === "alias")) {
    const hit = hitOf(site, claim);
    if (listing) hit.target.listing = listing;
    return hit;
  }
  return group && { target: { url: group.url, listing } };
}

function asHtmlFile(site: Site, url: string): Hit | undefined {
  return atUrl(site, `${url.replace(/\/$/, "")}.html`);
}

/** Most hosts serve `/about.html` for `/about`, and a page at `/about` is written to `about.html`. */
function atOtherEnding(site: Site, url: string): Hit | undefined {
  if (!url.endsWith(".html")) {
    const isServed = url.endsWith("/") ? site.setup.host?.slash : (site.setup.host?.bare ?? true);
    return isServed ? asHtmlFile(site, url) : undefined;
  }
  const hit = atUrl(site, url.slice(0, -".html".length));
  return hit?.target.url.endsWith("/") ? undefined : hit;
}

function isPublished(page: Page | undefined): boolean {
  return page !== undefined && stateOf(page) === "published";
}

function exactly(site: Site, { by, key, loose, unique }: Lookup): Hit | undefined {
  if (by === "listing") {
    const made = site.addresses.group(key) || site.model.makesUrl(key as Url, site.addresses) === "yes";
    return made ? (atUrl(site, key) ?? { target: { url: key as Url } }) : undefined;
  }
  if (by === "url") return atUrl(site, key) ?? atOtherEnding(site, key);
  const composed = key.normalize("NFC");
  const paths = by === "name" ? site.addresses.named(key) : site.spellings(key);
  const built = unique && paths.length > 1 ? paths.filter((each) => isPublished(site.page(each))).sort() : [];
  const path = built[0] ?? paths.sort().find((each) => by === "name" || each.normalize("NFC") === composed);
  const rivals = built.length > 1 ? built.slice(1) : undefined;
  return path && { target: targetOfFile(site, path), mismatch: loose ? "source" : undefined, rivals };
}

function nearly(site: Site, { by, key }: Lookup): Hit | undefined {
  if (by === "name" || by === "listing") return undefined;
  if (by === "file") {
    const [path] = site.spellings(key).sort();
    return path && { target: targetOfFile(site, path), mismatch: "case" };
  }
  const file = asHtmlFile(site, key);
  if (file) return { target: file.target, mismatch: "ending" };
  const claim = best(site, site.addresses.near(key));
  if (claim) return hitOf(site, claim, "case");
  const lowered = atUrl(site, key.toLowerCase());
  if (lowered) return { target: lowered.target, mismatch: "case" };
  const based = site.model.base === "/" ? undefined : atUrl(site, urlOf(site.model.base, key));
  return based && { target: based.target, mismatch: "base" };
}

function unknownPrefixes(site: Site): Url[] {
  return [...new Set([...site.addresses.unknown.values()].flat())];
}

/** Whether code makes pages that a link could name. */
function hasUnreadPages(site: Site): boolean {
  return [...site.addresses.unknown.keys()].some((path) => !site.summary(path));
}

/** The addresses in fields such as `redirectFrom`, which the site's own code may turn into redirects. */
function formerAddresses(site: Site): Set<string> {
  const values = site.pages().flatMap((page) => {
    const fields = site.fieldsOf(page);
    return Object.keys(fields).flatMap((key) => (/redirect|alias|old|legacy/i.test(key) ? listField(fields, key) : []));
  });
  return new Set(values.map((value) => canonical(urlOf(site.model.base, value))));
}

/** Whether pages that we cannot list may lie there. Those that may lie anywhere do not take the place of posts. */
function mayHold(site: Site, prefix: string | undefined, url: Url): boolean {
  if (prefix === undefined || !`${url}/`.startsWith(prefix)) return false;
  return !site.addresses.isLikePosts(url) || !/\/./.test(url.slice(prefix.length));
}

function modelledLikelihood(site: Site, url: Url, style: LinkStyle): Likelihood {
  const likelihood = site.model.makesUrl(url, site.addresses);
  if (likelihood !== "no") return likelihood;
  if (site.derived(unknownPrefixes).some((prefix) => mayHold(site, prefix, url))) return "maybe";
  if (site.setup.scripted(url) && !site.addresses.isLike("post", url)) return "maybe";
  if (site.addresses.isLikePosts(url) && site.derivedFromFields(formerAddresses).has(canonical(url))) return "maybe";
  return style.name === "full" && !site.addresses.usesFolderOf(url) ? "maybe" : "no";
}

function likelihoodOf(site: Site, url: Url, style: LinkStyle): Likelihood {
  if (site.setup.generated(url)) return "yes";
  // The same host may serve other things beside this site.
  if (!`${url}/`.startsWith(site.model.base)) return "maybe";
  return vouchedUrl(site, url, modelledLikelihood(site, url, style));
}

export function filesByName(site: Site): MultiMap<SitePath> {
  const files = new MultiMap<SitePath>();
  for (const path of site.paths()) if (!site.page(path)) files.add(nameOf(path), path);
  return files;
}

/**
 * What an address that leads nowhere seems to name: a page whose own address is a guess, or a file in a folder that is
 * named after such a page or after the page that the link is on, where the site's code may well look.
 */
function byName(site: Site, url: Url, from: Page, likelihood: Likelihood): Target | undefined {
  if (likelihood === "yes") return undefined;
  if (isPageAddress(url)) {
    const [path] = site.addresses.guessesNamedBy(url).sort();
    return path && targetOfFile(site, path);
  }
  const owners = site.addresses.guessesNamedBy(folderOf(url)).flatMap((path) => site.page(path) ?? []);
  const keys = [...owners, ...(likelihood === "maybe" && from.folder !== undefined ? [from] : [])].flatMap(keysOfPage);
  const namesakes = keys.length > 0 ? site.derived(filesByName).get(nameOf(url)).sort() : [];
  const path = namesakes.find((each) => keys.includes(keyOfAddress(folderOf(each))));
  return path && targetOfFile(site, path);
}

/** A relative address is only as sure as that of the page that it is on, unless it names a file of that page's own. */
function restsOnGuess(href: string, from: Page, target?: Target): boolean {
  const isRelative = !/^\s*([/{]|\w+:)/.test(href);
  if (isRelative && target && !target.page && target.url.startsWith(from.url)) return false;
  return target?.guessed === true || (isRelative && from.urlFrom === "guess");
}

/** The style that a link is written in, and what it asks for. */
export function readLink(
  site: Site,
  link: WrittenLink,
  from: Page,
): { style: LinkStyle; destination: Destination } | undefined {
  // A browser passes over the spaces around an address, and the line breaks in it.
  const href = link.syntax === "html" ? link.href.trim().replace(/[\t\n]/g, "") : link.href.trim();
  if (href.length > LONGEST_ADDRESS) return undefined;
  const trimmed = href === link.href ? link : { ...link, href };
  for (const style of site.linkStyles) {
    const destination = style.read(trimmed, from);
    if (destination) return { style, destination };
  }
  return undefined;
}

/** What a link leads to if it is read in this one style, with no mismatch but a redirect. */
export function findBy(site: Site, style: LinkStyle, link: WrittenLink, from: Page): Resolution | undefined {
  const destination = style.read(link, from);
  if (destination?.kind !== "inside") return undefined;
  for (const lookup of destination.lookups) {
    const hit = exactly(site, lookup);
    const guessed = lookup.by === "url" && hit?.target.guessed;
    if (hit) return { kind: "found", ...hit, style, fragment: destination.fragment, ...(guessed && { guessed }) };
  }
  return undefined;
}

export function resolve(site: Site, link: WrittenLink, from: Page, hops = 0): Resolution {
  const read = readLink(site, link, from);
  if (!read) return { kind: "unknown" };
  const { style, destination } = read;
  if (destination.kind !== "inside") return destination;

  const { lookups, fragment, unsureTarget } = destination;
  if (lookups.length === 0) {
    return { kind: "found", target: { url: from.url, path: from.path, page: from }, style, fragment, samePage: true };
  }
  const url = lookups.find(({ by }) => by === "url")?.key as Url | undefined;
  for (const find of [exactly, nearly]) {
    const rule = url && hops < MOST_HOPS ? site.setup.redirect(url, find === exactly) : undefined;
    // A rule that only adds or drops a closing slash leads to the same page.
    if (rule && (find === nearly || canonical(rule.to) !== canonical(url ?? ""))) {
      const next = resolve(site, { href: rule.to, image: false, syntax: "html" }, from, hops + 1);
      // A rule that only takes the base path off leads to nothing that the site itself does not have.
      if (next.kind === "missing" && url === urlOf(site.model.base, next.url ?? "") && url !== next.url) continue;
      if (next.kind !== "found") return next;
      return { ...next, style, fragment: next.fragment ?? fragment, mismatch: rule.rewrite ? undefined : "redirect" };
    }
    for (const lookup of lookups) {
      const hit = find(site, lookup);
      if (!hit) continue;
      const likelihood = hit.mismatch && hit.mismatch !== "redirect" && url ? likelihoodOf(site, url, style) : "no";
      if (likelihood === "yes") break;
      return {
        kind: "found",
        target: hit.target,
        mismatch: hit.mismatch,
        ...(hit.rivals && { rivals: hit.rivals }),
        style: lookup.style ?? style,
        fragment,
        // Code that we cannot follow may copy a file to just where the link expects it.
        unsureTarget:
          unsureTarget || (likelihood === "maybe" && hit.mismatch === "source" && !hit.target.page) || undefined,
        guessed:
          (lookup.by === "url" && hit.mismatch !== "redirect" && restsOnGuess(link.href, from, hit.target)) ||
          undefined,
      };
    }
  }
  const likelihood = url ? likelihoodOf(site, url, style) : hasUnreadPages(site) ? "maybe" : "no";
  const named = url && byName(site, url, from, likelihood);
  if (named) return { kind: "found", target: named, style, fragment, guessed: true };
  const guessed =
    url !== undefined &&
    isPageAddress(url) &&
    (restsOnGuess(link.href, from) || mayHold(site, site.addresses.guessedBelow(url), url));
  return {
    kind: "missing",
    guessed: guessed || undefined,
    likelihood: guessed && likelihood === "no" ? "maybe" : likelihood,
    style,
    url,
    sought: url ?? lookups[0]?.key ?? "",
    fragment,
  };
}
