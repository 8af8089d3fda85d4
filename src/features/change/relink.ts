/**
 * From a wanted change to a plan that breaks no link. The change is tried on the index and taken back; every link that
 * would then lead elsewhere is written anew, and the new spelling is itself tried before it is accepted.
 */

import { counted } from "../../base/counted.ts";
import type { Move, Plan, TextChange } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { homeOf } from "../../generators/common/post-conventions.ts";
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { applyEdits } from "../../markup/edit.ts";
import type { Edit, Link } from "../../markup/types.ts";
import { linkNamesOf, mayLinkTo } from "../../site/links/backlinks.ts";
import { holderViews } from "../../site/links/holders.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Resolution } from "../../site/links/resolve.ts";
import type { Change, Site, View } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { unknownAddress } from "../addresses/guesses.ts";
import { judged } from "./judge.ts";
import { placeAt } from "./leftovers.ts";
import { newTarget, type Outcome, type WatchedLink } from "./new-target.ts";
import { requireView } from "./readable.ts";

export interface Intent {
  summary: string;
  moves: Move[];
  /** The pages whose text changes in itself, by their present paths. */
  edits: Map<SitePath, { view: View; edits: Edit[] }>;
  /** A listing that gives way to another, whose address is asked for once the change is made. */
  listing?: { from: Url; to(): Url | undefined };
  /** The edited pages become drafts, or cease to be. */
  restates?: boolean;
  /** The new id of a heading, asked for likewise. */
  anchor?(path: SitePath, id: string): string;
}

/** What the index would be told. */
export function changesOf(site: Site, { moves, edits }: Intent): Change[] {
  const moved = new Map(moves.map(({ from, to }) => [from, to]));
  const arrivals = [...new Set([...moved.keys(), ...edits.keys()])]
    .filter((from) => site.source(from))
    .map((from): Change => {
      const path = moved.get(from) ?? from;
      const own = edits.get(from);
      const text = own ? applyEdits(own.view.lines.text, own.edits) : site.summary(from) && site.text(from);
      return [path, text === undefined ? { path } : parseSource(site.model, path, text)];
    });
  return [...moves.map(({ from }): Change => [from, undefined]), ...arrivals];
}

interface Watched {
  view: View;
  links: WatchedLink[];
}

/** The addresses below which a generator makes feeds and further pages, for each list that may move. */
function listsOf(site: Site, { listing }: Intent, affected: Set<SitePath>): { url: Url; path?: SitePath }[] {
  const sections = [...affected].flatMap((path) => site.page(path) ?? []).filter(({ kind }) => kind === "section");
  return [...sections, ...(listing ? [{ url: listing.from }] : [])].filter(({ url }) => url !== site.model.base);
}

/** The links in or to the files that are affected, each with where it leads now. */
function watch(site: Site, intent: Intent, affected: Set<SitePath>): Watched[] {
  const { edits, listing, anchor, restates } = intent;
  const targets = new Set([...affected, ...(anchor || restates ? edits.keys() : [])]);
  const lists = listsOf(site, intent, affected);
  const concerns = (found: Resolution): boolean =>
    found.kind === "found"
      ? targets.has(found.target.path as SitePath) || found.target.url === listing?.from
      : found.kind === "missing" && lists.some(({ url }) => found.url?.startsWith(url));
  const names = [...[...targets].flatMap((path) => linkNamesOf(site, path)), ...lists.map(({ url }) => url)];
  const linking = mayLinkTo(site, names).filter(({ page, links }) =>
    links.some((link) => concerns(resolveReference(site, link, page))),
  );
  const paths = new Set([
    ...[...targets].filter((path) => site.page(path) && !site.page(path)?.fields && !site.source(path)?.unreadable),
    ...linking.map(({ page }) => page.path),
  ]);
  const views = [...paths].sort().map((path) => edits.get(path)?.view ?? requireView(site, path));
  return [...views, ...holderViews(site)].flatMap((view) => {
    const { path } = view.page;
    const links = view.document.links.flatMap((link) => {
      const before = resolveReference(site, link, view.page);
      return "style" in before && (affected.has(path) || (restates && edits.has(path)) || concerns(before))
        ? { link, before }
        : [];
    });
    return links.length > 0 || paths.has(path) ? { view, links } : [];
  });
}

/** A link that rests on a guess can be left as it is, but never rewritten. */
function requireUntouched(intent: Intent, affected: Set<SitePath>, page: Page, { link, before }: WatchedLink): void {
  const path = before.kind === "found" ? before.target.path : undefined;
  const { fragment } = before;
  const renamed = path && fragment ? intent.anchor?.(path, fragment) : undefined;
  const goesTo = intent.moves.find(({ from }) => from === page.path)?.to ?? page.path;
  const losesFooting = !/^([/{]|\w+:)/.test(link.href) && homeOf(goesTo).folder !== homeOf(page.path).folder;
  if (!losesFooting && !(path && affected.has(path)) && (renamed ?? fragment) === fragment) return;
  const guessed = before.kind === "found" && before.target.guessed ? path : undefined;
  throw unknownAddress(guessed ?? page.path, `the link ${link.target} in ${page.path} cannot be rewritten`);
}

/** The edits to one file's links, and the links that cannot follow. */
function relinked(
  site: Site,
  intent: Intent,
  outcome: Outcome,
  affected: Set<SitePath>,
  { view, links }: Watched,
): { edits: Edit[]; stranded: Link[] } {
  const { page, source } = view;
  const from = source.packed ? site.page(outcome.moved.get(page.path) ?? page.path) : page;
  const own = intent.edits.get(page.path)?.edits ?? [];
  const [edits, stranded]: [Edit[], Link[]] = [[], []];
  for (const each of links) {
    const { link, before } = each;
    const { start, end } = link.targetSpan;
    // A value in a slot is not worth refusing a change for: it is listed if it is left behind.
    if (before.guessed && !link.slot) requireUntouched(intent, affected, page, each);
    if (before.guessed || !from || own.some((edit) => edit.start < end && start < edit.end)) continue;
    const text = newTarget(site, outcome, from, each);
    if (text === null) stranded.push(link);
    else if (text !== undefined && text !== link.target) edits.push({ start, end, text });
  }
  return { edits, stranded };
}

export function planIntent(site: Site, intent: Intent): Plan {
  const { summary, moves, edits, anchor } = intent;
  const moved = new Map(moves.map(({ from, to }) => [from, to]));
  const supposed = changesOf(site, intent);
  const readdressed = site.supposing(supposed, (paths) => paths);
  const affected = new Set([...moved.keys(), ...readdressed.filter((path) => site.source(path))]);
  const watched = watch(site, intent, affected);
  const oldLists = listsOf(site, intent, affected);
  const results = site.supposing(supposed, () => {
    const lists = oldLists.flatMap(({ url, path }): [Url, Url][] => {
      const fresh = path ? site.page(moved.get(path) ?? path)?.url : intent.listing?.to();
      return fresh ? [[url, fresh]] : [];
    });
    return watched.map((each) => ({
      view: each.view,
      ...relinked(site, intent, { moved, lists, anchor }, affected, each),
    }));
  });

  const changes = new Map<SitePath, TextChange>();
  for (const [path, own] of edits) changes.set(path, { path, before: own.view.lines.text, edits: own.edits });
  const relinks = results.filter((result) => result.edits.length > 0);
  for (const { view, edits: more } of relinks) {
    const { path } = view.page;
    changes.set(path, { path, before: view.lines.text, edits: [...(changes.get(path)?.edits ?? []), ...more] });
  }
  const places = results.flatMap(({ view: { page, lines }, stranded }) =>
    stranded.map(({ targetSpan, target }) =>
      placeAt(moved.get(page.path) ?? page.path, lines, targetSpan.start, `${target} could not be made to follow`),
    ),
  );
  const total = relinks.reduce((sum, each) => sum + each.edits.length, 0);
  const notes = [
    total > 0 ? `${summary}; ${counted(total, "link")} in ${counted(relinks.length, "file")} rewritten` : summary,
  ];
  // A plain link that was written anew has been tried already.
  const unproven = watched.filter(
    ({ links }, at) =>
      intent.restates || links.some(({ link }) => link.slot) || links.length > (results[at]?.edits.length ?? 0),
  );
  const concerned = [...affected, ...edits.keys(), ...unproven.map(({ view }) => view.page.path)];
  return judged(
    site,
    planOf(summary, { changes: [...changes.values()], moves, notes, places }),
    concerned,
    oldLists.map(({ url }) => url),
  );
}
