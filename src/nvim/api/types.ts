import type { Context } from "../context.ts";
import type { Handler } from "../editor.ts";

export interface CommandSpec {
  name: string;
  description: string;
  /** Gets the table that `nvim_create_user_command` gives. */
  handler: Handler;
  nargs?: "?" | "*" | "+" | "1";
  bang?: boolean;
  range?: boolean;
  complete?: "file" | Handler;
}

/** One feature's share of the table that feeds plugin/blog.lua, the Node provider and the host. */
export interface Api {
  commands?: CommandSpec[];
  /** Vim functions. The handler gets their arguments. */
  functions?: { name: string; description: string; handler: Handler }[];
  /** The handler gets the buffer's number, and the event's data. */
  autocmds?: { events: string[]; patterns: string[]; handler: Handler }[];
  plugs?: { name: string; modes: string[]; handler: Handler }[];
  /** What Lua can ask the host. Each method declares the type of its own parameters. */
  methods: Record<string, (context: Context, params: never) => unknown>;
}
