import { changeCommands } from "./changes.ts";
import { check } from "./check.ts";
import type { Command } from "./command.ts";
import { list } from "./list.ts";

export const commands: Command[] = [list, check, ...changeCommands];
