import { statSync } from "node:fs";
import { join } from "node:path";
import { counted } from "../base/counted.ts";
import { unusedFiles } from "../features/links/unused.ts";
import { type Command, JSON_OPTION } from "./command.ts";
import { openSite } from "./open-site.ts";
import { printable, printJson, printLines } from "./output.ts";

export const unused: Command = {
  name: "unused",
  operands: "[DIR]",
  count: [0, 1],
  summary: "List the pictures and files that nothing names; deletes nothing",
  options: JSON_OPTION,
  async run({ operands: [folder], options }) {
    const site = await openSite(folder);
    const paths = unusedFiles(site);
    if (options.json) {
      const sizeOf = (path: string): number => statSync(join(site.root, path), { throwIfNoEntry: false })?.size ?? 0;
      printJson(paths.map((path) => ({ path, url: site.placement(path)?.served?.[0] ?? null, bytes: sizeOf(path) })));
    } else {
      printLines(paths.map(printable));
      process.stderr.write(`${counted(paths.length, "unused file")}\n`);
    }
    return 0;
  },
};
