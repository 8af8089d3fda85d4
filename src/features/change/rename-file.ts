/** Giving another name or place to a picture, any other file that is no page, or a folder. */
import { posix } from "node:path";
import { BlogError } from "../../base/errors.ts";
import type { Move, Plan } from "../../edits/plan.ts";
import { below, extensionOf, folderOf, nameOf, type SitePath, sitePath } from "../../generators/paths.ts";
import type { Site } from "../../site/site.ts";
import { planMoves } from "./rename.ts";

/** The move of a file, or those of the files in a folder. */
export function movesBelow(site: Site, from: SitePath, to: SitePath): Move[] {
  const inner = from === "" || site.source(from) ? [] : site.paths(from).sort();
  return inner.length > 0
    ? inner.map((path) => ({ from: path, to: sitePath(to, below(from, path) ?? "") }))
    : [{ from, to }];
}

/** `typed` is a name, which keeps the extension if it has none, or a path as for a page. */
export function planFileRename(site: Site, from: SitePath, typed: string): Plan {
  const wanted = typed.trim().replaceAll("\\", "/");
  if (wanted === "") throw new BlogError("a new name is needed");
  const start = wanted.startsWith(".") || !wanted.includes("/") ? folderOf(from) : "";
  const path = posix.normalize(sitePath(start, below(site.root, wanted) ?? wanted));
  if (/^(\.\.(\/|$)|\/)/.test(path)) throw new BlogError(`${typed}: it is outside the site`);
  const isFolder = !site.source(from) && site.paths(from).length > 0;
  const extension = isFolder || /^\.[a-z][a-z\d]{1,4}$/i.test(extensionOf(path)) ? "" : extensionOf(from);
  const to = sitePath(path.endsWith("/") ? posix.join(path, nameOf(from)) : path + extension);
  if (to === from) throw new BlogError(`${from} has that name already`);
  if (below(from, to) !== undefined) throw new BlogError(`${from} cannot be moved into itself`);
  const moves = movesBelow(site, from, to);
  for (const move of moves) {
    if (site.source(move.to)) throw new BlogError(`${move.to}: it already exists`);
    if (site.source(move.from) && !site.covers(move.to))
      throw new BlogError(`${move.to}: the site would not publish a file there`);
  }
  return planMoves(site, { summary: `Renamed ${from} to ${to}`, moves, edits: new Map() }, isFolder ? [from] : []);
}
