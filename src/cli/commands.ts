import { changeCommands } from "./changes.ts";
import { check } from "./check.ts";
import type { Command } from "./command.ts";
import { learn } from "./learn.ts";
import { list } from "./list.ts";
import { open } from "./open.ts";
import { related, search } from "./search.ts";
import { unused } from "./unused.ts";

/** Each of them reads a site. */
export const commands: Command[] = [list, check, unused, search, related, open, learn, ...changeCommands].map(
  (command) => ({
    ...command,
    options: { ...command.options, "no-cache": { description: "neither read nor write the cache" } },
  }),
);
