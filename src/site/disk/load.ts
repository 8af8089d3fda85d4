/** Filling an index from the disk. */

import { learn } from "../learn/index.ts";
import { Site } from "../site.ts";
import { openBuild } from "./build.ts";
import { openSetup } from "./detect.ts";
import { savedText } from "./read-source.ts";
import { readSite } from "./readers.ts";

/** The site at `root` as it is on disk now. */
export async function loadSite(root: string): Promise<Site> {
  const setup = openSetup(root);
  const site = new Site(setup, (path) => savedText(root, path));
  for (const changes of (await readSite(setup)).batches) site.update(changes);
  site.adopt(await learn(site, openBuild(setup)));
  return site;
}
