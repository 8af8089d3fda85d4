/** `npm run bench` times the index's work at 10,000 posts; `npm run bench -- related DIR...` measures `related`. */
import { rmSync } from "node:fs";
import { requireView } from "../src/features/change/relink.ts";
import { planRename } from "../src/features/change/rename.ts";
import { relatedPages } from "../src/features/search/related.ts";
import { searchPages, snippetOf, termsOfQuery } from "../src/features/search/search.ts";
import { TextIndex } from "../src/features/search/text-index.ts";
import { sitePath } from "../src/generators/paths.ts";
import { loadSite } from "../src/site/load.ts";
import { measureRelated } from "./related.ts";
import { writeSite } from "./site.ts";

const [POSTS, LINKING, RUNS] = [10_000, 500, 11];

function time(what: string, work: () => unknown): void {
  const times = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    work();
    return Math.round(performance.now() - start);
  });
  console.log(`${what}: ${times.toSorted((one, other) => one - other)[RUNS >> 1]} ms (first run ${times[0]} ms)`);
}

async function measureSpeed(): Promise<void> {
  const root = writeSite(POSTS, LINKING);
  try {
    const site = await loadSite(root);
    const view = requireView(site, sitePath(site.paths().find((path) => path.endsWith("-0.md")) ?? ""));
    time(`Planning a rename with ${LINKING} incoming links`, () => {
      const { changes } = planRename(site, view, "renamed");
      if (changes.length !== LINKING + 1) throw new Error(`the plan changes ${changes.length} files`);
    });
    const index = await TextIndex.of(site);
    const query = "green kettle";
    time("A search, with 50 snippets", () =>
      searchPages(site, index, query)
        .slice(0, 50)
        .map(({ page }) => snippetOf(site, page, termsOfQuery(index, query))),
    );
    time("The posts related to one", () => relatedPages(site, index, view));
  } finally {
    rmSync(root, { recursive: true });
  }
}

async function main([what, ...roots]: string[]): Promise<void> {
  if (what !== "related") return measureSpeed();
  for (const root of roots) await measureRelated(root);
}

void main(process.argv.slice(2));
