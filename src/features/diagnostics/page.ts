/** Checks of a page as a whole. */
import type { Page } from "../../generators/types.ts";
import { headingIdsOf } from "../../site/links/conventions.ts";
import { type Check, FILE_START, type Problem } from "./problem.ts";

export const checkAddress: Check = (site, { page }) => {
  const claims = site.addresses.at(page.url);
  if (page.entry || page.urlFrom === "guess" || claims.every(({ path }) => path === page.path)) return [];
  const rivals = claims
    .flatMap(({ role, path }) => (role === "page" && path !== page.path ? (site.page(path) ?? []) : []))
    .filter((rival) => !rival.entry && rival.urlFrom !== "guess");
  if (rivals.length === 0) return [];
  const paths = rivals.map(({ path }) => path).sort();
  const named = paths.length > 3 ? `${paths.slice(0, 3).join(", ")} and ${paths.length - 3} more` : paths.join(", ");
  // A draft takes nobody's address until it is published.
  // Nor does a learned rule show what a generator does when two pages would get one.
  const isApart = (each: Page): boolean =>
    each.draft || each.ownHost === true || (each.unlearned ?? each).urlFrom === "guess";
  const unsure = isApart(page) || rivals.every(isApart);
  const message = `${page.url} is also the address of ${named}`;
  return [{ code: "duplicate-url", message, span: FILE_START, unsure, target: page.url }];
};

export const checkHeadings: Check = (site, { page, document }) => {
  const ids = headingIdsOf(site, page);
  if (new Set(ids).size === ids.length) return [];
  const seen = new Set<string>();
  return ids.flatMap((id, index): Problem[] => {
    const heading = document.headings[index];
    if (!heading || id === "" || (heading.templated && !heading.id)) return [];
    if (seen.size < seen.add(id).size) return [];
    const message = `An earlier heading has the id "${id}" too, so no link can reach this one`;
    return [{ code: "duplicate-heading", message, span: heading.span }];
  });
};

export const checkMarks: Check = (_site, { document }) =>
  document.marks.map(({ name, span }) => ({ code: "todo", message: `${name} mark`, span }));

export const checkFailure: Check = (_site, { page: { failure } }) =>
  failure ? [{ code: "build-failure", message: failure, span: FILE_START, stopsBuild: true }] : [];
