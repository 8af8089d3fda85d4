import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { NVIM, PLUGIN_ROOT, startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const POST = "posts/2025-01-01-tea.md";
const blog = (files = {}) => writeTree({ [POST]: "---\ntitle: Tea\n---\nText.\n", ...files });
const children = (nvim) => nvim.lua("return vim.api.nvim_get_proc_children(vim.fn.getpid())");
const titles = async (nvim) => (await nvim.call("BlogFind", "")).map(({ title }) => title);
const health = async (nvim) => {
  await nvim.command("checkhealth blog");
  await expect.poll(async () => (await nvim.lines()).join("\n")).toContain("Neovim is recent");
  return (await nvim.lines()).join("\n");
};

function isRunning(pid: number) {
  try {
    return !execFileSync("ps", ["-o", "stat=", "-p", String(pid)], { encoding: "utf8" }).startsWith("Z");
  } catch {
    return false;
  }
}

/** Makes the host run this script first. */
const preloading = (script: string) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(join(writeTree({ "preload.cjs": script }), "preload.cjs"))}`,
});

test("the first blog buffer starts the host, with no set-up", async () => {
  const root = blog();
  const nvim = await startNvim({ file: join(root, POST) });
  await nvim.ready();
  const [pid] = await children(nvim);
  expect(await nvim.call("BlogStatus")).toEqual({ ready: true, root, generator: "plain", pages: 1, pid });
  expect(await nvim.messages()).toBe("");
});

test("Markdown outside a blog is left alone", async () => {
  const nvim = await startNvim({ file: join(writeTree({ "notes.md": "[a](gone.md)" }), "notes.md") });
  expect(await nvim.call("BlogStatus")).toEqual({ ready: false, root: null, generator: null, pages: 0, pid: null });
  expect(await children(nvim)).toEqual([]);
  expect(await nvim.call("maparg", "gd", "n")).toBe("");
});

test("one host serves several sites, one of them reached through a link", async () => {
  const [one, other] = [blog(), blog({ "drafts/a.md": "" })];
  const link = join(writeTree({}), "link");
  symlinkSync(other, link);
  const nvim = await startNvim();
  await nvim.edit(join(one, POST));
  await nvim.edit(join(link, POST));
  expect(await nvim.call("BlogStatus")).toMatchObject({ root: other, pages: 2 });
  await nvim.edit(join(one, POST));
  expect(await nvim.call("BlogStatus")).toMatchObject({ root: one, pages: 1 });
  expect(await children(nvim)).toHaveLength(1);
});

test("a plugin that is loaded late finds the open buffers", async () => {
  const nvim = await startNvim({ file: join(blog(), POST), init: "vim.g.loaded_blog = true" });
  await nvim.command("unlet g:loaded_blog | runtime plugin/blog.lua");
  await expect.poll(() => nvim.call("maparg", "gd", "n")).not.toBe("");
});

test("an unsaved buffer counts until it is reloaded or unloaded", async () => {
  const root = blog();
  const nvim = await startNvim({ cwd: root, file: POST });
  await nvim.call("setline", 2, "title: Typed");
  expect(await titles(nvim)).toEqual(["Typed"]);
  await nvim.command("edit!");
  expect(await titles(nvim)).toEqual(["Tea"]);
  await nvim.call("setline", 2, "title: Again");
  expect(await titles(nvim)).toEqual(["Again"]);
  await nvim.command("bwipeout!");
  expect(await titles(nvim)).toEqual(["Tea"]);
});

test.each(["kill", "BlogRestart"])("after %s, a new host has the unsaved buffers", async (how) => {
  const nvim = await startNvim({ file: join(blog(), POST) });
  await nvim.ready();
  await nvim.call("setline", 2, "title: Typed");
  const { pid } = await nvim.call("BlogStatus");
  if (how === "kill") process.kill(pid, "SIGKILL");
  else await nvim.command(how);
  await expect.poll(() => nvim.call("BlogStatus")).toSatisfy((status) => status.ready && status.pid !== pid);
  expect(await titles(nvim)).toEqual(["Typed"]);
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test.each(["quits", "is killed"])("the host ends when Neovim %s", async (how) => {
  const nvim = await startNvim({ file: join(blog(), POST) });
  await nvim.ready();
  const { pid } = await nvim.call("BlogStatus");
  expect(isRunning(pid)).toBe(true);
  if (how === "quits") nvim.input(":qa!<CR>");
  else nvim.child.kill("SIGKILL");
  await expect.poll(() => isRunning(pid)).toBe(false);
});

test("stray output and errors in the host are shown and logged, and the next request is answered", async () => {
  const env = preloading(`process.on("SIGUSR2", () => { console.log("stray words"); throw new Error("thrown"); });`);
  const nvim = await startNvim({ file: join(blog(), POST), env });
  await nvim.ready();
  const { pid } = await nvim.call("BlogStatus");
  process.kill(pid, "SIGUSR2");
  await expect.poll(() => nvim.messages()).toContain("stray words");
  expect(await titles(nvim)).toEqual(["Tea"]);
  expect(await nvim.call("BlogStatus")).toMatchObject({ pid });
  await nvim.command("BlogLog");
  expect((await nvim.lines()).join("\n")).toMatch(/stray words[\s\S]*Error: thrown/);
});

test("what a host says as it starts is shown once it answers", async () => {
  const nvim = await startNvim({ file: join(blog(), POST), env: preloading(`console.error("early words");`) });
  await nvim.ready();
  await expect.poll(() => nvim.messages()).toBe("blog.nvim: the host says: early words (:BlogLog)");
});

test("a script can chain commands", () => {
  const root = blog();
  const commands = ["BlogNewDraft Green tea", "BlogPromoteDraft", "call writefile([expand('%:t')], 'name')", "q"];
  const args = [
    "--clean",
    "--headless",
    "--cmd",
    "let &rtp = $PLUGIN . ',' . &rtp",
    ...commands.map((each) => `+${each}`),
  ];
  execFileSync(NVIM, args, {
    cwd: root,
    env: { ...process.env, PLUGIN: PLUGIN_ROOT },
    stdio: "ignore",
    timeout: 50_000,
  });
  expect(readFileSync(join(root, "name"), "utf8")).toMatch(/^\d{4}-\d\d-\d\d-green_tea\.md\n$/);
});

test("a wrong option is named, and its default stays", async () => {
  const nvim = await startNvim({ init: `require("blog").setup({ picker = "fzf", keys = { got = "x" } })` });
  await expect.poll(() => nvim.messages()).toMatch(/option picker must be one of "auto"/);
  expect(await nvim.messages()).toContain("there is no option keys.got");
  expect(await nvim.lua(`return require("blog.config").get().picker`)).toBe("auto");
});

describe(":checkhealth blog", () => {
  test("names the site and what is wrong with its settings", async () => {
    const root = blog();
    const nvim = await startNvim({ file: join(root, POST) });
    await nvim.ready();
    writeTree({ "blog.toml": "\n=" }, root);
    await expect.poll(() => nvim.messages()).toContain("blog.toml:2:");
    const report = await health(nvim);
    expect(report).toContain(`${root}: plain, 1 pages`);
    expect(report).toContain("blog.toml:2:");
  });

  test("explains a missing Node, as the first blog buffer does, once", async () => {
    const nvim = await startNvim({ file: join(blog(), POST), init: `vim.g.blog = { node = "no-such-node" }` });
    await nvim.command("write");
    expect((await nvim.messages()).match(/Node was not found/g)).toHaveLength(1);
    expect(await health(nvim)).toContain('Node was not found as "no-such-node"');
  });

  test("explains a missing build", async () => {
    const root = writeTree({});
    for (const folder of ["lua", "plugin"]) cpSync(join(PLUGIN_ROOT, folder), join(root, folder), { recursive: true });
    expect(await health(await startNvim({ root }))).toContain("the host is not built; run :BlogBuild");
  });

  test("explains an old Neovim", async () => {
    const nvim = await startNvim();
    await nvim.lua(`local has = vim.fn.has
      vim.fn.has = function(name) return name == "nvim-0.10.4" and 0 or has(name) end`);
    await nvim.command("checkhealth blog");
    await expect.poll(async () => (await nvim.lines()).join("\n")).toContain("Neovim 0.10.4 or later is needed");
  });
});

describe("with the Node provider's manifest", () => {
  async function withManifest(init: string, options = {}) {
    const env = { NVIM_RPLUGIN_MANIFEST: join(writeTree({}), "rplugin.vim") };
    const provider = `vim.g.node_host_prog = ${JSON.stringify(join(PLUGIN_ROOT, "node_modules/neovim/bin/cli.js"))}\n`;
    await (await startNvim({ env, init: provider })).command("UpdateRemotePlugins");
    expect(readFileSync(env.NVIM_RPLUGIN_MANIFEST, "utf8")).toContain("BlogNewDraft");
    return startNvim({ env, init: provider + init, ...options });
  }

  test.each([
    ["read after the plugin", "", "dist/host.cjs"],
    ["read before the plugin", `vim.cmd("runtime plugin/rplugin.vim")`, "dist/host.cjs"],
    ["and the option host", `vim.g.blog = { host = "provider" }`, "neovim/bin/cli.js"],
    ["alone", "vim.g.loaded_blog = true", "neovim/bin/cli.js"],
  ])("%s, there is one host and everything works", async (_how, init, program) => {
    const root = blog();
    const nvim = await withManifest(init, { cwd: root, file: POST });
    await nvim.ready();
    await nvim.command(String.raw`BlogNewDraft A  "b" \ c`);
    expect(await titles(nvim)).toEqual([String.raw`A  "b" \ c`, "Tea"]);
    const { pid } = await nvim.call("BlogStatus");
    expect(await children(nvim)).toEqual([pid]);
    expect(execFileSync("ps", ["-o", "args=", "-p", String(pid)], { encoding: "utf8" })).toContain(program);
  });
});
