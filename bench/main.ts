/** `npm run bench` */
import { rmSync } from "node:fs";
import { requireView } from "../src/features/change/relink.ts";
import { planRename } from "../src/features/change/rename.ts";
import { sitePath } from "../src/generators/paths.ts";
import { loadSite } from "../src/site/load.ts";
import { writeSite } from "./site.ts";

const [POSTS, LINKING, RUNS] = [10_000, 500, 11];

async function main(): Promise<void> {
  const root = writeSite(POSTS, LINKING);
  try {
    const site = await loadSite(root);
    const view = requireView(site, sitePath(site.paths().find((path) => path.endsWith("-0.md")) ?? ""));
    const times = Array.from({ length: RUNS }, () => {
      const start = performance.now();
      const { changes } = planRename(site, view, "renamed");
      if (changes.length !== LINKING + 1) throw new Error(`the plan changes ${changes.length} files`);
      return Math.round(performance.now() - start);
    });
    const median = times.toSorted((one, other) => one - other)[RUNS >> 1];
    console.log(
      `Planning a rename with ${LINKING} incoming links among ${POSTS} posts: ${median} ms (first run ${times[0]} ms)`,
    );
  } finally {
    rmSync(root, { recursive: true });
  }
}

void main();
