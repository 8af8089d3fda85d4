import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished } from "vitest";
import { connect } from "../../src/nvim/connect.ts";
import { writeTree } from "./site.ts";

export const PLUGIN_ROOT = fileURLToPath(new URL("../..", import.meta.url)).replace(/[\\/]$/, "");
export const NVIM = process.env.BLOG_TEST_NVIM || "nvim";

const PRELUDE = `
_G.notified = {}
vim.o.swapfile = false
for _, folder in ipairs(vim.json.decode(vim.env.TEST_RUNTIMEPATH)) do vim.opt.runtimepath:prepend(folder) end
`;
const NOTIFY = "vim.notify = function(message) table.insert(_G.notified, message) end\n";

/** A real Neovim with the plugin and nothing of the user's. It is closed when the test ends. */
export async function startNvim(
  options: {
    cwd?: string;
    file?: string;
    init?: string;
    plugins?: string[];
    env?: object;
    args?: string[];
    root?: string;
    /** Attaches a screen of this many columns and lines, and leaves vim.notify alone. */
    screen?: [number, number];
  } = {},
) {
  const home = writeTree({ "init.lua": PRELUDE + (options.screen ? "" : NOTIFY) + (options.init ?? "") });
  const folders = Object.fromEntries(
    ["CONFIG", "DATA", "STATE", "CACHE"].map((name) => [`XDG_${name}_HOME`, join(home, name)]),
  );
  const runtimepath = JSON.stringify([options.root ?? PLUGIN_ROOT, ...(options.plugins ?? [])]);
  const args = ["--embed", "--headless", "-i", "NONE", "-u", join(home, "init.lua"), ...(options.args ?? [])];
  const child = spawn(NVIM, options.file ? [...args, "--", options.file] : args, {
    cwd: options.cwd ?? home,
    env: { ...process.env, ...folders, TEST_RUNTIMEPATH: runtimepath, ...options.env },
    stdio: ["pipe", "pipe", "ignore"],
  });
  const exited = once(child, "exit");
  child.stdin.on("error", () => {});
  onTestFinished(async () => {
    child.stdin.end();
    const timer = setTimeout(() => child.kill("SIGKILL"), 3000);
    await exited;
    clearTimeout(timer);
  });

  const client = connect({ proc: child });
  const lua = (code: string, ...values: unknown[]) => client.request("nvim_exec_lua", [code, values]);
  const call = (name: string, ...values: unknown[]) => client.request("nvim_call_function", [name, values]);
  const ready = () => expect.poll(async () => (await call("BlogStatus")).ready).toBe(true);
  await expect.poll(() => lua("return vim.v.vim_did_enter")).toBe(1);
  if (options.screen) await client.request("nvim_ui_attach", [...options.screen, { ext_linegrid: true }]);
  return {
    /** The text of all floating windows. */
    floats: () =>
      lua(`local texts = {}
        for _, win in ipairs(vim.api.nvim_list_wins()) do
          if vim.api.nvim_win_get_config(win).relative ~= "" then
            table.insert(texts, table.concat(vim.fn.getbufline(vim.fn.winbufnr(win), 1, "$"), "\\n"))
          end
        end
        return table.concat(texts, "\\n")`),
    /** `r` at "Press ENTER", where no other request is answered. */
    mode: async () => (await client.request("nvim_get_mode", [])).mode,
    child,
    client,
    exited,
    lua,
    call,
    ready,
    command: (ex: string) => client.request("nvim_command", [ex]),
    input: (keys: string) => client.request("nvim_input", [keys]),
    /** Completion engines pass over whatever is typed before they have seen Insert mode begin. */
    async insert(entering: string, keys: string) {
      await client.request("nvim_input", [entering]);
      await expect.poll(() => call("mode")).toBe("i");
      await lua("vim.wait(100)");
      await client.request("nvim_input", [keys]);
    },
    async edit(file: string) {
      await lua("vim.cmd.edit(vim.fn.fnameescape(...))", file);
      await ready();
    },
    lines: () => lua("return vim.api.nvim_buf_get_lines(0, 0, -1, false)"),
    messages: () =>
      lua(`vim.wait(1) return vim.trim(table.concat(_G.notified, "\\n") .. "\\n" .. vim.fn.execute("messages"))`),
    diagnostics: () => lua("return vim.diagnostic.get(0)"),
  };
}
