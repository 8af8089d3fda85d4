import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI, cli } from "../support/cli.ts";
import { NVIM, startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const ODD = "drafts/a b|c %d $(e).md";
const FILES = {
  "posts/2025-01-01-tea.md": "---\ntitle: Green tea\n---\nText\n\n## Café time\n",
  [ODD]: "---\ntitle: Odd one\n---\n",
};

async function running() {
  const root = writeTree(FILES);
  const nvim = await startNvim({ cwd: root });
  const address = await nvim.call("serverstart");
  const run = (...args) => cli(args, { cwd: root, env: { NVIM: address } });
  const place = () =>
    nvim.lua(`return { vim.fn.expand("%:."), vim.fn.line("."), vim.fn.winnr("$"), vim.fn.tabpagenr() }`);
  return { root, nvim, address, run, place };
}

test("a query, an address and a file open in the running Neovim", async () => {
  const { run, place } = await running();
  expect(run("open", "odd", "one")).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(await place()).toEqual([ODD, 1, 1, 1]);
  run("open", "--split", "https://example.org/blog/2025/01/01/tea/?from=feed#caf%C3%A9-time");
  expect(await place()).toEqual(["posts/2025-01-01-tea.md", 6, 2, 1]);
  run("open", "--tab", ODD);
  expect(await place()).toEqual([ODD, 1, 1, 2]);
  run("new", "--open", "Fresh");
  expect((await place())[0]).toBe("drafts/fresh.md");
});

test("--server works from outside the site, and what is not found is named", async () => {
  const { address, run, place } = await running();
  const cwd = writeTree({});
  expect(cli(["open", "--server", address, "green"], { cwd }).status).toBe(0);
  expect((await place())[0]).toBe("posts/2025-01-01-tea.md");
  expect(run("open", "https://example.org/gone/")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("is published at"),
  });
  expect(run("open", "--server", join(cwd, "none"), "tea").stderr).toContain("no Neovim answers at");
});

test("from :terminal, --wait returns when the buffer is closed, and the terminal stays in sight", async () => {
  const { nvim, place } = await running();
  await nvim.lua(
    "vim.fn.termopen({...}, { on_exit = function(_, code) vim.g.code = code end })",
    process.execPath,
    CLI,
    "open",
    "--wait",
    "odd",
  );
  await expect.poll(place).toEqual([ODD, 1, 2, 1]);
  await nvim.lua("vim.wait(200)");
  expect(await nvim.lua("return vim.g.code")).toBe(null);
  await nvim.command("quit");
  await expect.poll(() => nvim.lua("return vim.g.code")).toBe(0);
});

test("--wait also returns when Neovim ends", async () => {
  const { root, nvim, address, place } = await running();
  const exited = once(
    spawn(process.execPath, [CLI, "open", "--wait", "--server", address, "odd"], { cwd: root }),
    "exit",
  );
  await expect.poll(async () => (await place())[0]).toBe(ODD);
  nvim.child.kill("SIGKILL");
  expect((await exited)[0]).toBe(0);
});

test("with no Neovim running, one is started", () => {
  const root = writeTree(FILES);
  const report = `call writefile([expand("%:."), line(".")], "seen") | quitall`;
  const bin = writeTree({
    nvim: `#!/bin/sh\nPATH=\${PATH#*:} exec '${NVIM}' --clean --headless --cmd 'autocmd VimEnter * ${report}' "$@"\n`,
  });
  chmodSync(join(bin, "nvim"), 0o755);
  const env = { NVIM: "", PATH: `${bin}:${process.env.PATH}` };
  expect(cli(["open", "/blog/2025/01/01/tea/#café-time"], { cwd: root, env }).status).toBe(0);
  expect(readFileSync(join(root, "seen"), "utf8")).toBe("posts/2025-01-01-tea.md\n6\n");
});
