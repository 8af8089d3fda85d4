/** Filling an index from the disk. */

import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { type SitePath, sitePath } from "../generators/paths.ts";
import { openSetup, type Setup } from "./detect.ts";
import { isFile, readText, UnreadableError } from "./disk.ts";
import { scan } from "./scan.ts";
import { type Change, Site } from "./site.ts";
import { SLICE_MILLISECONDS } from "./slices.ts";
import { readSource } from "./source.ts";

/** A file's saved text, or undefined if it has none that can be read. */
export function savedText(root: string, path: SitePath): string | undefined {
  try {
    return readText(root, path)?.text;
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}

/** Every file of the site, with those first that the addresses of others depend on. */
export async function scanSite({ root, model, ignores }: Setup): Promise<SitePath[]> {
  const found = await Promise.all(model.folders.map((folder) => scan(root, folder, ignores)));
  const governing: SitePath[] = [];
  const others: SitePath[] = [];
  // A generator may take in a single file as it does a folder.
  found.push(model.folders.map((folder) => sitePath(folder)).filter((path) => isFile(join(root, path))));
  for (const path of new Set(found.flat())) (model.governs(path).length > 0 ? governing : others).push(path);
  return [...governing.sort((one, other) => one.length - other.length), ...others];
}

/** Updates the index a few files at a time, letting other work in between. It stops if `proceed` returns false. */
export async function updateInSlices(
  site: Site,
  paths: SitePath[],
  read: (path: SitePath) => Change[1],
  proceed: (done: number) => boolean,
): Promise<void> {
  let changes: Change[] = [];
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (const [index, path] of paths.entries()) {
    changes.push([path, read(path)]);
    if (performance.now() < deadline && changes.length < 200) continue;
    site.update(changes);
    changes = [];
    await setImmediate();
    if (!proceed(index + 1)) return;
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
  site.update(changes);
}

/** The site at `root` as it is on disk now. */
export async function loadSite(root: string): Promise<Site> {
  const setup = openSetup(root);
  const site = new Site(setup, (path) => savedText(root, path));
  const paths = await scanSite(setup);
  site.update(paths.map((path) => [path, readSource(root, setup.model, path)]));
  return site;
}
