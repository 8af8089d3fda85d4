import { isImage } from "../../generators/paths.ts";
import type { Link } from "../../markup/types.ts";
import { hasAnchor } from "../../site/anchors.ts";
import type { Resolution } from "../../site/resolve.ts";
import type { Site, View } from "../../site/site.ts";
import type { Check, Problem } from "./problem.ts";

type Verdict = Omit<Problem, "span" | "target">;
type Found = Extract<Resolution, { kind: "found" }>;
type Parsed = Pick<View, "page" | "document">;

function missing(link: Link, { likelihood, url }: Extract<Resolution, { kind: "missing" }>): Verdict | undefined {
  const where = url ?? link.target;
  if (likelihood === "yes") return undefined;
  if (likelihood === "maybe") {
    return { code: "unknown-url", message: `No source for ${where}; the generator may make it by itself` };
  }
  if (link.image) return { code: "missing-image", message: `No image at ${where}` };
  return { code: "broken-link", message: url ? `Nothing is published at ${url}` : `No page matches ${where}` };
}

function sourceLink(site: Site, link: Link, { target }: Found): Verdict | undefined {
  const { sourceLinks } = site.model;
  if (target.url === "") {
    const code = link.image && isImage(target.path ?? "") ? "missing-image" : "broken-link";
    return { code, message: `${target.path} is not published`, unsure: sourceLinks !== "no" };
  }
  if (sourceLinks !== "no") return undefined;
  const message = `This is the path of the source file, which is published at ${target.url}`;
  return { code: target.page ? "source-link" : link.image ? "missing-image" : "broken-link", message };
}

function detour(site: Site, link: Link, found: Found): Verdict | undefined {
  const { url, path } = found.target;
  switch (found.detour) {
    case "source":
      return sourceLink(site, link, found);
    case "case":
      return {
        code: "case-mismatch",
        message: `The letter case differs from ${found.style.name === "file" ? path : url}, which most hosts will not find`,
      };
    case "base":
      return { code: "unknown-url", message: `This lies outside the site's base path; did you mean ${url}?` };
    case "redirect":
      return { code: "redirected-link", message: `This works only through a redirect to ${url}` };
    case undefined:
      return undefined;
  }
}

function draft({ target }: Found, { page }: Parsed): Verdict | undefined {
  if (page.draft || !target.page?.draft) return undefined;
  return { code: "draft-link", message: `Links to the draft ${target.page.path}, which readers cannot see` };
}

function anchor(site: Site, { target, fragment, samePage }: Found, current: Parsed): Verdict | undefined {
  const likelihood = fragment ? hasAnchor(site, target, fragment, current) : "yes";
  if (likelihood === "yes") return undefined;
  const unsure = likelihood === "maybe";
  const message = `No heading or id "${fragment}" in ${samePage ? "this page" : (target.path ?? target.url)}`;
  return { code: "broken-anchor", message: unsure ? `${message}, unless the generator adds it` : message, unsure };
}

function judge(site: Site, link: Link, current: Parsed): (Verdict | undefined)[] {
  const resolution = site.resolve(link, current.page);
  if (resolution.kind === "missing") return [missing(link, resolution)];
  if (resolution.kind !== "found") return [];
  return [detour(site, link, resolution), draft(resolution, current), anchor(site, resolution, current)];
}

export const checkLinks: Check = (site, current) => {
  const { links, definitions, references } = current.document;
  const used = new Set(references.map(({ key }) => key));
  const unused = new Set(definitions.filter(({ key }) => !used.has(key)).map(({ link }) => link?.span.start));
  const problems: Problem[] = [];
  for (const link of links) {
    for (const verdict of judge(site, link, current)) {
      if (!verdict) continue;
      // An unused definition publishes no link, and a relative link is only as sure as the page's own address.
      const doubtful = unused.has(link.span.start) || (current.page.unsure && /^[^/#{]/.test(link.href));
      problems.push({ ...verdict, unsure: verdict.unsure || doubtful, span: link.span, target: link.target });
    }
  }
  return problems;
};
