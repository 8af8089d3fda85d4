/** The places in a repository that still name what a change retires. */

import { literally } from "../../base/literally.ts";
import type { Place } from "../../edits/plan.ts";
import { matchesGlob } from "../../generators/common/glob.ts";
import { rulesIn } from "../../generators/common/redirects.ts";
import { folderOf, isImage, nameOf, type SitePath, stemOf } from "../../generators/paths.ts";
import { overlaps } from "../../markup/body.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import { Lines } from "../../markup/lines.ts";
import type { Span } from "../../markup/types.ts";
import { holderView } from "../../site/links/holders.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site } from "../../site/site.ts";

export interface Retired {
  /** Addresses at which nothing will be published any more, but for a redirect. */
  urls: string[];
  moves: { from: SitePath; to: SitePath }[];
}

const MOST_PLACES = 200;
/** On a larger site, reading every page again would take longer than all the rest. Its references are in the index. */
const MOST_SEARCHED_PAGES = 3000;

/** The shortest end of a file's old path that tells it from its new one and from any namesake. */
function tailOf(site: Site, { from, to }: Retired["moves"][0], names: Map<string, number>): string {
  const isEnough = nameOf(from) !== nameOf(to) && !names.has(nameOf(from));
  const parts = from.split("/");
  const tails = parts.map((_part, at) => parts.slice(-at - 1).join("/")).slice(isEnough ? 0 : 1);
  return tails.find((tail) => !`/${to}`.endsWith(`/${tail}`) && !site.source(tail)) ?? from;
}

/** The patterns of the retired names, and for each a word that any text with it has. */
function namesOf(site: Site, { urls, moves }: Retired): { pattern: RegExp; words: string[] } {
  const names = new Map(site.paths().map((path) => [nameOf(path), 1]));
  const addresses = urls.map((url) => url.slice(site.model.base.length).replace(/\/$/, "")).filter(Boolean);
  const tails = moves.map((move) => tailOf(site, move, names));
  // `post_url` names a post without its extension.
  const stems = moves
    .map(({ from }) => stemOf(from))
    .filter((stem, at) => /^\d{4}-\d\d-\d\d-/.test(stem) && stem !== stemOf(moves[at]?.to ?? ""));
  const spelled = (text: string): string => [...new Set([text, encodeURI(text)])].map(literally).join("|");
  const rooted = String.raw`(?<=(?:^|[^\w/.-]|//[\w.:-]{1,80}|\}\})(?:${literally(site.model.base.slice(0, -1))})?)`;
  const patterns = [
    ...addresses.map(
      (each) => `${rooted}${each.includes("/") ? "/?" : "/"}(?:${spelled(each)})(?:/(?:index\\.html)?)?`,
    ),
    ...[...tails, ...stems].map((each) => String.raw`(?<![\w.-])(?:${spelled(each)})`),
  ];
  const words = [...addresses, ...tails.map((tail) => folderOf(tail) || tail), ...stems].flatMap((each) => [
    each,
    encodeURI(each),
  ]);
  const shortest = [...new Set(words)].filter(
    (word, _at, all) => !all.some((other) => other !== word && word.includes(other)),
  );
  return { pattern: new RegExp(String.raw`(?:${patterns.join("|")})(?![\w/-]|\.\w)`, "gm"), words: shortest };
}

/** Where an old name is meant to stand: in a redirect, or in a reference that works. */
function settledIn(site: Site, path: SitePath, text: string): Span[] {
  const view = site.view(path, text) ?? holderView(site, path, text);
  const working = (view?.document.links ?? []).filter((link) => {
    const found = view && resolveReference(site, link, view.page);
    return found?.kind === "outside" || (found?.kind === "found" && found.mismatch !== "redirect");
  });
  const fields = view ? locateFields(text, view.document.frontmatter) : [];
  return [
    ...working.map(({ targetSpan }) => targetSpan),
    ...fields.filter(({ key }) => /alias|redirect_?from|guid|disqus|identifier/i.test(key)).map(({ span }) => span),
    ...rulesIn(path, text).map(({ span, toSpan }) => ({ start: span.start, end: toSpan.start })),
  ].sort((one, other) => one.start - other.start);
}

/** The index is as the change would leave it, and `changed` are the files whose text is not on the disk yet. */
export function leftovers(site: Site, retired: Retired, changed: SitePath[]): Place[] {
  if (retired.urls.length + retired.moves.length === 0) return [];
  const { pattern, words } = namesOf(site, retired);
  const gone = new Set<string>([...retired.moves.map(({ from }) => from), ...site.model.output]);
  const skips = (path: SitePath): boolean =>
    gone.has(path) || (site.pageCount > MOST_SEARCHED_PAGES && site.page(path) !== undefined);
  const paths = [...new Set([...changed, ...site.setup.filesWith(words, skips)])].sort();
  const places = paths.flatMap((path) => {
    const text = site.text(path) ?? "";
    const hits = words.some((word) => text.includes(word)) ? [...text.matchAll(pattern)] : [];
    const [settled, lines] = hits.length > 0 ? [settledIn(site, path, text), new Lines(text)] : [[]];
    return hits.flatMap(({ 0: name, index }) =>
      lines && !overlaps(settled, { start: index, end: index + name.length })
        ? placeAt(path, lines, index, `Still names ${name}`)
        : [],
    );
  });
  return [...places, ...unpicked(site, retired, skips)].slice(0, MOST_PLACES);
}

/** A template may pick a page's own file by a pattern for its name, such as `*cover*`. One place stands for each. */
function unpicked(site: Site, { moves }: Retired, skips: (path: SitePath) => boolean): Place[] {
  const renamed = moves.filter(
    ({ from, to }) => isImage(from) && nameOf(from) !== nameOf(to) && site.page(`${folderOf(from)}/index.md`),
  );
  const places = new Map<string, Place>();
  for (const path of renamed.length > 0
    ? site.setup.filesWith(["Match"], (each) => skips(each) || site.source(each) !== undefined)
    : []) {
    const text = site.text(path) ?? "";
    for (const { 1: glob = "", index } of text.matchAll(/\.(?:Get)?Match\s+(?:\(printf )?"([^"\n]*\*[^"\n]*)"/g)) {
      const lost = renamed.find(({ from, to }) => matchesGlob(glob, nameOf(from)) && !matchesGlob(glob, nameOf(to)));
      if (lost && !places.has(glob))
        places.set(glob, placeAt(path, new Lines(text), index, `Picks ${nameOf(lost.from)} by the pattern ${glob}`));
    }
  }
  return [...places.values()];
}

export function placeAt(path: SitePath, lines: Lines, offset: number, message: string): Place {
  const { line, character } = lines.toBytes(lines.position(offset));
  return { path, line: line + 1, column: character + 1, message };
}
