import { checkSite } from "../../features/diagnostics/index.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Api } from "./types.ts";

export const diagnostics: Api = {
  commands: [
    { name: "BlogCheck", description: "List the whole blog's problems", handler: "commands.diagnostics.check" },
  ],
  methods: {
    "diagnostics.check": async (context) =>
      checkSite(await context.settled()).map((finding) => ({
        ...finding,
        path: context.absolute(finding.path as SitePath),
      })),
  },
};
