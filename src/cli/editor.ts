/** Showing a file in the Neovim that is running, or in a new one. */
import { once } from "node:events";
import { createConnection } from "node:net";
import type { NeovimClient } from "neovim";
import { BlogError, messageOf } from "../base/errors.ts";
import type { Invocation, Option } from "./command.ts";

export const EDITOR_OPTIONS: Record<string, Option> = {
  server: { value: "ADDRESS", description: "the Neovim to use, if not the one in $NVIM" },
  split: { description: "open in a new window" },
  tab: { description: "open in a new tab" },
  wait: { description: "return only when the buffer is closed" },
};

/** It needs no plugin in that Neovim. A terminal is never covered, as the command may be running in it. */
const SHOW = `local file, line, how, channel = ...
local buf = vim.fn.bufadd(file)
local function is_ordinary(window)
  local kind = vim.bo[vim.api.nvim_win_get_buf(window)].buftype
  return kind == "" and vim.api.nvim_win_get_config(window).relative == "" and not vim.wo[window].winfixbuf
end
local windows = { vim.api.nvim_get_current_win(), unpack(vim.api.nvim_tabpage_list_wins(0)) }
local window = vim.iter(windows):find(is_ordinary)
vim.cmd.stopinsert()
if how == "tab" then
  vim.cmd("tab split")
elseif how == "split" or not window then
  vim.api.nvim_open_win(0, true, { split = "above", win = -1 })
else
  vim.api.nvim_set_current_win(window)
end
vim.cmd("hide buffer " .. buf)
vim.bo[buf].buflisted = true
if line > 0 then
  vim.fn.cursor(line, 1)
end
if channel > 0 then
  vim.api.nvim_create_autocmd({ "BufHidden", "BufDelete", "BufWipeout" }, {
    buffer = buf,
    once = true,
    callback = function() pcall(vim.rpcnotify, channel, "closed") end,
  })
end`;

export interface Editor {
  /** Its working directory, if it is running already. */
  folder?: string;
  /** `line` counts from 1. */
  show(file: string, line?: number): Promise<number>;
  close(): void;
}

const newEditor: Editor = {
  async show(file, line) {
    const { spawnSync } = process.getBuiltinModule("node:child_process");
    const { error, status } = spawnSync("nvim", [...(line ? [`+${line}`] : []), "--", file], { stdio: "inherit" });
    if (error) throw new BlogError(`Neovim could not be started: ${error.message}`);
    return status === 0 ? 0 : 2;
  },
  close() {},
};

export async function findEditor({ options }: Invocation): Promise<Editor> {
  const address = typeof options.server === "string" ? options.server : process.env.NVIM;
  if (!address) return newEditor;
  const [, host, port] = /^\[?([^/\\]*?)\]?:(\d+)$/.exec(address) ?? [];
  const socket = port ? createConnection(Number(port), host) : createConnection(address);
  try {
    await once(socket, "connect");
  } catch (error) {
    if (!options.server) return newEditor;
    throw new BlogError(`no Neovim answers at ${address}: ${messageOf(error)}`);
  }
  // The client is loaded only here, so that the other commands do not pay for it.
  const { connect } = await import("../nvim/connect.ts");
  const nvim: NeovimClient = connect({ reader: socket, writer: socket });
  const gone = new Promise<void>((done) => socket.on("close", done).on("error", () => {}));
  const ask = (method: string, ...args: unknown[]): Promise<unknown> =>
    Promise.race([nvim.request(method, args), gone]);
  return {
    folder: (await ask("nvim_call_function", "getcwd", [])) as string | undefined,
    async show(file, line = 0) {
      const closed = once(nvim, "notification");
      // Closing the window is how one says "done", so a wait gets a window of its own.
      const how = options.tab ? "tab" : options.split || options.wait ? "split" : "here";
      await ask("nvim_exec_lua", SHOW, [file, line, how, options.wait ? await nvim.channelId : 0]);
      if (options.wait) await Promise.race([closed, gone]);
      return 0;
    },
    close: () => socket.end(),
  };
}
