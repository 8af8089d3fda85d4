/** Filling an index from the disk. */

import { takeIn } from "../learn/early.ts";
import { learn } from "../learn/index.ts";
import { Site } from "../site.ts";
import { openBuild } from "./build.ts";
import { openCachedSetup, openSetup } from "./detect.ts";
import { savedText } from "./read-source.ts";
import { readSite } from "./readers.ts";

/** The site at `root` as it is on disk now. */
export async function loadSite(root: string, cached = false): Promise<Site> {
  const setup = cached ? openCachedSetup(root) : openSetup(root);
  const site = new Site(setup, (path) => savedText(root, path));
  const build = openBuild(setup);
  const relearn = async (): Promise<void> => site.adopt(await learn(site, build));
  for await (const changes of (await readSite(setup)).batches) await takeIn(site, changes, relearn);
  await relearn();
  return site;
}
