import { memoizeBy } from "../../base/memoize.ts";
import { Counts } from "../../features/list/counts.ts";
import { type Layout, tableOf } from "../../features/list/table.ts";
import type { Site } from "../../site/site.ts";
import type { Area } from "../area.ts";
import type { Context } from "../context.ts";

const countsOf = memoizeBy((site: Site) => new Counts(site));

/** Answers once the table would differ from the one that was drawn at `version`, and all is counted. */
async function wait(context: Context, { version }: { version: number }): Promise<void> {
  const { site } = context;
  while (context.site === site && site.version === version && countsOf(site).version === version)
    await context.workspace.nextChange();
  await countsOf(await context.settled()).countAll();
}

export const list: Area = {
  commands: [
    {
      name: "BlogList",
      description: "Show the whole blog as a table",
      handler: "list.open",
      nargs: "*",
      complete: "finder.complete",
    },
  ],
  methods: {
    async "list.table"(context, layout: Layout) {
      const counts = countsOf(await context.settled());
      const { lines, paths, ...rest } = tableOf(counts, layout);
      // Lua compares the text whole, and splits the paths only when it needs one.
      const joined = { text: lines.join("\n"), paths: paths.join("\0") };
      return { ...rest, ...joined, root: counts.site.root, version: counts.version };
    },
    "list.wait": wait,
  },
};
