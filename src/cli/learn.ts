import { statSync } from "node:fs";
import { BlogError } from "../base/errors.ts";
import { planLearned, planLesson } from "../features/change/learn.ts";
import { carryOut, DRY_RUN } from "./changes.ts";
import { type Command, DIR_OPTION, folderOption } from "./command.ts";
import { openAnyPage, openSite } from "./open-site.ts";
import { printable } from "./output.ts";

export const learn: Command = {
  name: "learn",
  operands: "[FILE URL]",
  count: [0, 2],
  summary: "Write what was learned into blog.toml, or the rule that one post's address shows",
  options: { ...DRY_RUN, ...DIR_OPTION },
  async run(invocation) {
    const [file, url] = invocation.operands;
    if (file !== undefined && url === undefined && !statSync(file, { throwIfNoEntry: false })?.isDirectory()) {
      throw new BlogError("give both a post's file and its address: blog-nvim learn FILE URL");
    }
    const taught = file !== undefined && url !== undefined ? { ...(await openAnyPage(file)), url } : undefined;
    const site = taught?.site ?? (await openSite(file ?? folderOption(invocation)));
    const plan = taught ? await planLesson(site, taught.page, taught.url) : planLearned(site);
    // The diff alone does not show what the rule means.
    if (invocation.options["dry-run"])
      for (const note of plan.notes.slice(1)) process.stdout.write(`${printable(note)}\n`);
    return carryOut(site, plan, invocation);
  },
};
