import { changeCommands } from "./changes.ts";
import { check } from "./check.ts";
import type { Command } from "./command.ts";
import { learn } from "./learn.ts";
import { list } from "./list.ts";
import { open } from "./open.ts";
import { related, search } from "./search.ts";

export const commands: Command[] = [list, check, search, related, open, learn, ...changeCommands];
