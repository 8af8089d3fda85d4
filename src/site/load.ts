/** Filling an index from the disk. */

import { join } from "node:path";
import { type SitePath, sitePath } from "../generators/paths.ts";
import type { SiteModel } from "../generators/types.ts";
import { openSetup, type Setup } from "./detect.ts";
import { isFile, readText, UnreadableError } from "./disk.ts";
import { readAll } from "./readers.ts";
import { scan } from "./scan.ts";
import { Site } from "./site.ts";

/** A file's saved text, or undefined if it has none that can be read. */
export function savedText(root: string, path: SitePath): string | undefined {
  try {
    return readText(root, path)?.text;
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}

/** With those first that the addresses of others depend on. */
export function governorsFirst(model: SiteModel, paths: Iterable<SitePath>): SitePath[] {
  const [governing, others]: [SitePath[], SitePath[]] = [[], []];
  for (const path of paths) (model.governs(path).length > 0 ? governing : others).push(path);
  return governing.sort((one, other) => one.length - other.length).concat(others);
}

/** Every file of the site. */
export async function scanSite({ root, model, ignores }: Setup): Promise<SitePath[]> {
  const found = await Promise.all(model.folders.map((folder) => scan(root, folder, ignores)));
  // A generator may take in a single file as it does a folder.
  const single = model.folders.map((folder) => sitePath(folder)).filter((path) => isFile(join(root, path)));
  return governorsFirst(model, new Set(([] as SitePath[]).concat(...found, single)));
}

/** The site at `root` as it is on disk now. */
export async function loadSite(root: string): Promise<Site> {
  const setup = openSetup(root);
  const site = new Site(setup, (path) => savedText(root, path));
  for (const changes of readAll(setup, await scanSite(setup))) site.update(changes);
  return site;
}
