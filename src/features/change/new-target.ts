/** What one link has to say once a change is made. The index is as the change would leave it. */

import { BlogError } from "../../base/errors.ts";
import { withFragment } from "../../generators/common/links.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Link } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { resolveReference } from "../../site/links/references.ts";
import { type Resolution, targetOfFile } from "../../site/links/resolve.ts";
import { arrivesAt, retarget, stopsBuild, withLiteralFragment } from "../../site/links/retarget.ts";
import { ruleOf } from "../../site/links/slots.ts";
import type { Site } from "../../site/site.ts";
import { unknownAddress } from "../addresses/guesses.ts";

export interface WatchedLink {
  link: Link;
  before: Extract<Resolution, { style: unknown }>;
}

/** Where things have gone. */
export interface Outcome {
  moved: Map<SitePath, SitePath>;
  lists: [from: Url, to: Url][];
  anchor?(path: SitePath, id: string): string;
}

/** Undefined if it can stay, or was broken already; null if nothing can be written in its slot. */
export function newTarget(
  site: Site,
  { moved, lists, anchor }: Outcome,
  from: Page,
  { link, before }: WatchedLink,
): string | null | undefined {
  const { style } = before;
  if (before.kind === "missing") {
    const { likelihood, fragment } = before;
    const [old, fresh] = lists.find(([each]) => before.url?.startsWith(each)) ?? [];
    const url = old && fresh ? (before.url?.replace(old, () => fresh) as Url) : before.url;
    const stays = (attempt: Link): boolean => {
      const found = resolveReference(site, attempt, from);
      return found.kind === "missing" && found.url === url;
    };
    return !url || likelihood === "no" || stays(link)
      ? undefined
      : retarget(site, link, style, { to: { url }, from, fragment }, stays);
  }
  const { target } = before;
  const path = target.path && (moved.get(target.path) ?? target.path);
  const listed =
    target.page && moved.has(target.page.path) ? undefined : lists.find(([url]) => url === target.url)?.[1];
  const to: Target = listed ? { url: listed } : path ? targetOfFile(site, path) : target;
  // A link to one language's copy of a page stays with that language.
  to.url = to.page?.copies?.[target.page?.copies?.indexOf(target.url) ?? -1] ?? to.url;
  const fragment =
    before.fragment && target.path ? (anchor?.(target.path, before.fragment) ?? before.fragment) : before.fragment;
  if (before.samePage && !link.templated)
    return fragment === before.fragment
      ? undefined
      : withLiteralFragment(site, withFragment(link.target.replace(/#.*/s, ""), fragment));

  const leadsThere = (attempt: Link): boolean => {
    const found = resolveReference(site, attempt, from);
    // Another base may happen to find it, where the slot's template never looks.
    const isByChance =
      link.slot &&
      "style" in found &&
      !site.linkStyles.includes(found.style) &&
      ![style, ...ruleOf(site, link.slot).shown].some(({ name }) => name === found.style.name);
    return arrivesAt(found, to, before.mismatch) && !stopsBuild(found, from) && !isByChance;
  };
  if (fragment === before.fragment && leadsThere(link)) return undefined;
  const text = retarget(site, link, style, { to, from, fragment }, leadsThere);
  // A list that loses its last page goes, and nothing can stand in for it. What is left is judged with the plan.
  if (text !== undefined || !to.path || style.stopsBuild) return text;
  if (link.slot) return null;
  if (to.guessed) throw unknownAddress(to.path, `the link ${link.target} in ${from.path} cannot be rewritten`);
  throw new BlogError(`${from.path}: the link ${link.target} could not be made to follow ${target.path}`);
}
