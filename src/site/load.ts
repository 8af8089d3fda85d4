/** Filling an index from the disk. */

import type { SitePath } from "../generators/paths.ts";
import { openSetup } from "./detect.ts";
import { readText, UnreadableError } from "./disk.ts";
import { readSite } from "./readers.ts";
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

/** The site at `root` as it is on disk now. */
export async function loadSite(root: string): Promise<Site> {
  const setup = openSetup(root);
  const site = new Site(setup, (path) => savedText(root, path));
  for (const changes of (await readSite(setup)).batches) site.update(changes);
  return site;
}
