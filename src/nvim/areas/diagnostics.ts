import { checkSite } from "../../features/diagnostics/index.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Area } from "../area.ts";

export const diagnostics: Area = {
  commands: [{ name: "BlogCheck", description: "List the whole blog's problems", handler: "diagnostics.check" }],
  methods: {
    "diagnostics.check": async (context) =>
      checkSite(await context.settled()).map((finding) => ({
        ...finding,
        path: context.absolute(finding.path as SitePath),
      })),
  },
};
