/** Loads the site given, with learning or without, and prints the milliseconds since the process began. */
import { openSetup } from "../../src/site/disk/detect.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { readSite } from "../../src/site/disk/readers.ts";
import { Site } from "../../src/site/site.ts";

async function withoutLearning(root: string): Promise<Site> {
  const site = new Site(openSetup(root), () => undefined);
  for await (const changes of (await readSite(site.setup)).batches) site.update(changes);
  return site;
}

const [root = ".", learning] = process.argv.slice(2);
void (learning ? loadSite : withoutLearning)(root).then((site) => {
  const from = site.pages()[0]?.urlFrom;
  console.log(JSON.stringify({ from, time: performance.now() }));
});
