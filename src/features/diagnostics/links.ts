import { withFragment } from "../../generators/common/links.ts";
import { decodePercent, folderOf, isImage, isPageAddress, urlOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Definition, Link, Reference } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { hasAnchor, pagesAt, textHasAnchor } from "../../site/links/anchors.ts";
import { headingIdsOf } from "../../site/links/conventions.ts";
import { isCertain, isQuiet, resolveReference } from "../../site/links/references.ts";
import type { Resolution } from "../../site/links/resolve.ts";
import { arrivesAt, retarget, stopsBuild, withLiteralFragment } from "../../site/links/retarget.ts";
import type { Site, View } from "../../site/site.ts";
import { stateOf } from "../../site/state.ts";
import { nearestId, nearestTarget } from "./nearest.ts";
import type { Check, Problem } from "./problem.ts";

/** `better` is where the link should lead. */
type Verdict = Omit<Problem, "span" | "target"> & { better?: { to: Target; fragment: string | undefined } };
type Found = Extract<Resolution, { kind: "found" }>;
type Missing = Extract<Resolution, { kind: "missing" }>;
type Parsed = Pick<View, "page" | "document">;

function isRelativeToGuess({ href }: Link, from: Page): boolean {
  return from.urlFrom === "guess" && /^(?!\w+:)[^/#{]/.test(href);
}

/** Some themes put a slash before the address of every picture. */
function mayCountFromRoot({ model: { rewritesImages = "no", base }, addresses }: Site, { href }: Link): boolean {
  return rewritesImages !== "no" && addresses.has(urlOf(base, decodePercent(href.replace(/^(\.\.?\/)+/, ""))));
}

function missing(link: Link, found: Missing, from: Page): Verdict | undefined {
  const { likelihood, guessed } = found;
  const url = isRelativeToGuess(link, from) ? undefined : found.url;
  const where = url ?? link.target;
  if (likelihood === "yes" || guessed) return undefined;
  if (likelihood === "maybe") {
    return { code: "unknown-url", message: `No source for ${where}; the generator may make it by itself` };
  }
  if (link.image) return { code: "missing-image", message: `No image at ${where}` };
  return { code: "broken-link", message: url ? `Nothing is published at ${url}` : `No page matches ${where}` };
}

function outsideBase({ url }: Target): Verdict {
  return { code: "unknown-url", message: `This lies outside the site's base path; did you mean ${url}?` };
}

function sourceLink(site: Site, link: Link, { target, unsureTarget }: Found): Verdict | undefined {
  const { sourceLinks, base, findsImageFiles } = site.model;
  const lacksBase = !target.page && link.href.startsWith("/") && target.url === urlOf(base, target.path ?? "");
  if (lacksBase && sourceLinks !== "yes") return outsideBase(target);
  if (target.url === "") {
    const code = link.image && isImage(target.path ?? "") ? "missing-image" : "broken-link";
    return { code, message: `${target.path} is not published`, unsure: sourceLinks !== "no" || unsureTarget };
  }
  if (sourceLinks !== "no") return undefined;
  const message = `This is the path of the source file, which is published ${target.guessed ? "elsewhere" : `at ${target.url}`}`;
  return {
    code: target.page ? "source-link" : link.image ? "missing-image" : "broken-link",
    message,
    unsure: unsureTarget || (link.image && findsImageFiles),
  };
}

function mismatch(site: Site, link: Link, found: Found): Verdict | undefined {
  const { url, path } = found.target;
  switch (found.mismatch) {
    case "source":
      return sourceLink(site, link, found);
    case "case":
      return {
        code: "case-mismatch",
        message: `The letter case differs from ${found.style.name === "file" ? path : url}, which most hosts will not find`,
      };
    case "base":
      return outsideBase(found.target);
    case "ending": {
      const { host } = site.setup;
      const message = `${host?.name ?? "Not every host"} ${host ? "does not serve" : "serves"} ${url} at this address`;
      return { code: "broken-link", message, unsure: !host };
    }
    case "redirect":
      return { code: "redirected-link", message: `This works only through a redirect to ${url}` };
    case undefined:
      if (found.rivals) return { code: "broken-link", message: `This fits both ${path} and ${found.rivals[0]}` };
      // A bundler takes a picture from anywhere.
      return url === "" && found.style.stopsBuild !== undefined && !link.image && !link.slot
        ? { code: "broken-link", message: `${path} is not published` }
        : undefined;
  }
}

function draft({ target }: Found, { page }: Parsed): Verdict | undefined {
  // Where the generator's rule is not known, a page with a later date may well be built.
  const state = target.page?.draft || target.page?.shown ? stateOf(target.page) : "published";
  if (state === "published" || page.draft || target.path === page.path) return undefined;
  // By the time that a scheduled page appears, so may the one that it links to have.
  if (
    stateOf(page) === "expired" ||
    (state === "scheduled" && (target.page?.shown?.from ?? 0) <= (page.shown?.from ?? 0))
  )
    return undefined;
  const noun = state === "draft" ? state : `${state} page`;
  return { code: "draft-link", message: `Links to the ${noun} ${target.path}, which readers cannot see` };
}

function anchor(site: Site, link: Link, found: Found, current: Parsed): Verdict | undefined {
  const { target, samePage, unsureTarget } = found;
  const isChecked = site.model.checksAnchor?.(link) === true;
  const fragment = isChecked ? /#(.*)/s.exec(link.href)?.[1] : found.fragment;
  const likelihood = fragment ? (isChecked ? textHasAnchor : hasAnchor)(site, target, fragment, current) : "yes";
  if (likelihood === "yes") return undefined;
  const unsure = likelihood === "maybe" || unsureTarget;
  const message = `No heading or id "${fragment}" in ${samePage ? "this page" : (target.path ?? target.url)}`;
  const pages = pagesAt(site, target, current);
  const ids = pages.flatMap(({ page }) => headingIdsOf(site, page));
  // The generator's own check lets another letter case pass, though no browser does.
  const passes = [...ids, ...pages.flatMap(({ document }) => document.ids.map(({ name }) => name))].some(
    (each) => each.toLowerCase() === fragment?.toLowerCase(),
  );
  const id = nearestId(fragment ?? "", ids);
  const better = id ? { to: target, fragment: id } : undefined;
  return {
    code: "broken-anchor",
    message: unsure ? `${message}, unless the generator adds it` : message,
    unsure,
    stopsBuild: isChecked && !passes && stateOf(current.page) === "published",
    better,
  };
}

/** Other projects may be served under the same domain, unless the host is known to have one site for each. */
function isOtherProject({ setup, addresses }: Site, { style, url = urlOf() }: Missing): boolean {
  const isNamed = /^\/[a-z~][^/]*(\/|$)/i.test(url) && !isImage(url) && !/\/\d{4}\/|^[^.]*\/wp-/.test(url);
  const mayBeShared = !setup.host || setup.host.isShared === true;
  return mayBeShared && style.name === "full" && isNamed && !addresses.usesFolderOf(url);
}

/** It lies right in a folder that the site's code fills with pages, and is like no post. */
function isMadeByCode({ addresses, model }: Site, { url, likelihood }: Missing): boolean {
  if (!url || likelihood !== "maybe" || !isPageAddress(url) || addresses.isLike("post", url)) return false;
  const folder = urlOf(folderOf(url.replace(/\/$/, "")), "");
  return folder !== model.base && [...addresses.unknown.values()].some((prefixes) => prefixes.includes(folder));
}

function judge(site: Site, link: Link, resolution: Resolution, current: Parsed): (Verdict | undefined)[] {
  if (resolution.kind === "missing") {
    const verdict = missing(link, resolution, current.page);
    const to = verdict && nearestTarget(site, resolution.sought, link.image || isImage(resolution.sought));
    if (!to && (isOtherProject(site, resolution) || isMadeByCode(site, resolution))) return [];
    return [verdict && { ...verdict, better: to && { to, fragment: resolution.fragment } }];
  }
  if (resolution.kind !== "found" || resolution.guessed) return [];
  const roundabout = mismatch(site, link, resolution);
  const better = resolution.target.url === "" ? undefined : { to: resolution.target, fragment: resolution.fragment };
  return [roundabout && { ...roundabout, better }, draft(resolution, current), anchor(site, link, resolution, current)];
}

/** The link's target as it should be, in the link's own style where that works. */
function mended(site: Site, link: Link, resolution: Resolution, { better }: Verdict, from: Page): string | undefined {
  if (!better || !("style" in resolution)) return undefined;
  if (resolution.kind === "found" && resolution.samePage && !link.templated)
    return withLiteralFragment(site, withFragment("", better.fragment));
  const allowed = site.model.sourceLinks === "no" ? undefined : "source";
  return retarget(site, link, resolution.style, { ...better, from }, (attempt) =>
    arrivesAt(resolveReference(site, attempt, from), better.to, allowed),
  );
}

/** Where their links start. */
function unusedDefinitions(definitions: Definition[], references: Reference[]): Set<number | undefined> {
  const used = new Set(references.map(({ key }) => key));
  return new Set(definitions.filter(({ key }) => !used.has(key)).map(({ link }) => link?.span.start));
}

export const checkLinks: Check = (site, current) => {
  const { links, definitions, references } = current.document;
  const unused = definitions.length > 0 ? unusedDefinitions(definitions, references) : undefined;
  const problems: Problem[] = [];
  for (const link of links) {
    const resolution = resolveReference(site, link, current.page);
    if (resolution.kind === "outside" || isQuiet(link.slot)) continue;
    const isFatal = stopsBuild(resolution, current.page) && !unused?.has(link.span.start);
    for (const verdict of judge(site, link, resolution, current)) {
      if (!verdict) continue;
      // An unused definition publishes no link, and a page whose address is a guess may lie beside any file.
      const mayBeBeside = isRelativeToGuess(link, current.page) && site.addresses.hasFileNamed(urlOf(link.href));
      const doubtful =
        !isCertain(site, link) ||
        (verdict.code === "missing-image" && mayCountFromRoot(site, link)) ||
        unused?.has(link.span.start) ||
        (mayBeBeside && verdict.code !== "broken-anchor");
      const text = mended(site, link, resolution, verdict, current.page);
      const guess = text !== undefined && (resolution.kind === "missing" || verdict.code === "broken-anchor");
      problems.push({
        code: verdict.code,
        message: guess ? `${verdict.message}; did you mean ${text}?` : verdict.message,
        unsure: verdict.unsure || doubtful,
        stopsBuild:
          (verdict.code === "broken-anchor" ? verdict.stopsBuild && !verdict.unsure && !doubtful : isFatal) ||
          undefined,
        span: link.slot ? link.targetSpan : link.span,
        target: link.target,
        fix: text === undefined ? undefined : { ...link.targetSpan, text },
      });
    }
  }
  return problems;
};

export const checkAltText: Check = (_site, { document: { links, references } }) =>
  [...links, ...references]
    .filter(({ noAlt }) => noAlt)
    .map(({ span }) => ({ code: "missing-alt", message: "The image has no alt text", span }));
