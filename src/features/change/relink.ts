/**
 * From a wanted change to a plan that breaks no link. The change is tried on the index and taken back; every link that
 * would then lead elsewhere is written anew, and the new spelling is itself tried before it is accepted.
 */

import { counted } from "../../base/counted.ts";
import { BlogError } from "../../base/errors.ts";
import type { Move, Plan, TextChange } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { withFragment } from "../../generators/common/links.ts";
import { homeOf } from "../../generators/common/post-habits.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { applyEdits } from "../../markup/edit.ts";
import type { Edit, Link } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { linkNamesOf, mayLinkTo } from "../../site/links/backlinks.ts";
import { type Resolution, targetOfFile } from "../../site/links/resolve.ts";
import { arrivesAt, retarget } from "../../site/links/retarget.ts";
import type { Change, Site, View } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { unknownAddress } from "../addresses/guesses.ts";
import { requireView } from "./readable.ts";

export interface Intent {
  summary: string;
  moves: Move[];
  /** The pages whose text changes in itself, by their present paths. */
  edits: Map<SitePath, { view: View; edits: Edit[] }>;
  /** A listing that gives way to another, whose address is asked for once the change is made. */
  listing?: { from: Url; to(): Url | undefined };
  /** The new id of a heading, asked for likewise. */
  anchor?(path: SitePath, id: string): string;
}

/** What the index would be told. */
export function changesOf(site: Site, { moves, edits }: Intent): Change[] {
  const moved = new Map(moves.map(({ from, to }) => [from, to]));
  const arrivals = [...new Set([...moved.keys(), ...edits.keys()])].map((from): Change => {
    const path = moved.get(from) ?? from;
    const own = edits.get(from);
    const text = own ? applyEdits(own.view.lines.text, own.edits) : site.summary(from) && site.text(from);
    return [path, text === undefined ? { path } : parseSource(site.model, path, text)];
  });
  return [...moves.map(({ from }): Change => [from, undefined]), ...arrivals];
}

interface Watched {
  view: View;
  links: { link: Link; before: Extract<Resolution, { style: unknown }> }[];
}

/** The links in or to the files that are affected, each with where it leads now. */
function watch(site: Site, { edits, listing, anchor }: Intent, affected: Set<SitePath>): Watched[] {
  const targets = new Set([...affected, ...(anchor ? edits.keys() : [])]);
  const concerns = (found: Resolution): boolean =>
    found.kind === "found" && (targets.has(found.target.path as SitePath) || found.target.url === listing?.from);
  const names = [...[...targets].flatMap((path) => linkNamesOf(site, path)), ...(listing ? [listing.from] : [])];
  const linking = mayLinkTo(site, names).filter(({ page, links }) =>
    links.some((link) => concerns(site.resolve(link, page))),
  );
  const paths = new Set([
    ...[...targets].filter((path) => site.page(path) && !site.source(path)?.unreadable),
    ...linking.map(({ page }) => page.path),
  ]);
  return [...paths].sort().map((path) => {
    const view = edits.get(path)?.view ?? requireView(site, path);
    const links = view.document.links.flatMap((link) => {
      const before = site.resolve(link, view.page);
      return "style" in before && (affected.has(path) || concerns(before)) ? { link, before } : [];
    });
    return { view, links };
  });
}

/** A link that rests on a guess can be left as it is, but never rewritten. */
function requireUntouched(
  intent: Intent,
  affected: Set<SitePath>,
  page: Page,
  { link, before }: Watched["links"][0],
): void {
  const path = before.kind === "found" ? before.target.path : undefined;
  const { fragment } = before;
  const renamed = path && fragment ? intent.anchor?.(path, fragment) : undefined;
  const goesTo = intent.moves.find(({ from }) => from === page.path)?.to ?? page.path;
  const losesFooting = !/^([/{]|\w+:)/.test(link.href) && homeOf(goesTo).folder !== homeOf(page.path).folder;
  if (!losesFooting && !(path && affected.has(path)) && (renamed ?? fragment) === fragment) return;
  const guessed = before.kind === "found" && before.target.guessed ? path : undefined;
  throw unknownAddress(guessed ?? page.path, `the link ${link.target} in ${page.path} cannot be rewritten`);
}

/** The target that a link needs once the change is made; undefined if it can stay, or was broken already. */
function rewritten(
  site: Site,
  intent: Intent,
  moved: Map<SitePath, SitePath>,
  from: Page,
  { link, before }: Watched["links"][0],
): string | undefined {
  const { style } = before;
  if (before.kind === "missing") {
    const { url, likelihood, fragment } = before;
    const stays = (attempt: Link): boolean => {
      const found = site.resolve(attempt, from);
      return found.kind === "missing" && found.url === url;
    };
    return !url || likelihood === "no" || stays(link)
      ? undefined
      : retarget(link, style, { to: { url }, from, fragment }, stays);
  }
  const { target } = before;
  const path = target.path && (moved.get(target.path) ?? target.path);
  const listed = target.url === intent.listing?.from ? intent.listing.to() : undefined;
  const to: Target = listed ? { url: listed } : path ? targetOfFile(site, path) : target;
  // A link to one language's copy of a page stays with that language.
  to.url = to.page?.copies?.[target.page?.copies?.indexOf(target.url) ?? -1] ?? to.url;
  const fragment =
    before.fragment && target.path
      ? (intent.anchor?.(target.path, before.fragment) ?? before.fragment)
      : before.fragment;
  if (before.samePage && !link.templated)
    return fragment === before.fragment ? undefined : withFragment(link.target.replace(/#.*/s, ""), fragment);

  const leadsThere = (attempt: Link): boolean => arrivesAt(site.resolve(attempt, from), to, before.detour);
  if (fragment === before.fragment && leadsThere(link)) return undefined;
  const text = retarget(link, style, { to, from, fragment }, leadsThere);
  // A list that loses its last page goes, and nothing can stand in for it.
  if (text !== undefined || !to.path) return text;
  if (to.guessed) throw unknownAddress(to.path, `the link ${link.target} in ${from.path} cannot be rewritten`);
  throw new BlogError(`${from.path}: the link ${link.target} could not be made to follow ${target.path}`);
}

export function planIntent(site: Site, intent: Intent): Plan {
  const { summary, moves, edits } = intent;
  const moved = new Map(moves.map(({ from, to }) => [from, to]));
  const supposed = changesOf(site, intent);
  const readdressed = site.supposing(supposed, (paths) => paths);
  const affected = new Set([...moved.keys(), ...readdressed.filter((path) => site.source(path))]);
  const watched = watch(site, intent, affected);

  const changes = new Map<SitePath, TextChange>();
  for (const [path, own] of edits) changes.set(path, { path, before: own.view.lines.text, edits: own.edits });
  const linkEdits = site.supposing(supposed, () =>
    watched.map(({ view: { page, lines }, links }) => {
      const from = site.page(moved.get(page.path) ?? page.path);
      const own = edits.get(page.path)?.edits ?? [];
      const found = links.flatMap((each) => {
        if (each.before.guessed) {
          requireUntouched(intent, affected, page, each);
          return [];
        }
        const { start, end } = each.link.targetSpan;
        const text =
          from && !own.some((edit) => edit.start < end && start < edit.end)
            ? rewritten(site, intent, moved, from, each)
            : undefined;
        return text === undefined || text === each.link.target ? [] : { start, end, text };
      });
      if (found.length > 0) changes.set(page.path, { path: page.path, before: lines.text, edits: [...own, ...found] });
      return found.length;
    }),
  );
  const total = linkEdits.reduce((sum, each) => sum + each, 0);
  const notes =
    total > 0
      ? [`${summary}; ${counted(total, "link")} in ${counted(linkEdits.filter(Boolean).length, "file")} rewritten`]
      : [summary];
  return planOf(summary, { changes: [...changes.values()], moves, notes });
}
