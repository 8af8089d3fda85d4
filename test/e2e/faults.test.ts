import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const POST = "posts/2025-01-01-tea.md";
const FILES = { [POST]: "---\ntitle: Tea\n---\nText.\n", "drafts/other.md": "---\ntitle: Other\n---\nOld\n" };
const titles = async (nvim) => (await nvim.call("BlogFind", "")).map(({ title }) => title);
const codes = async (nvim) => (await nvim.diagnostics()).map(({ code }) => code);
const pidOf = async (nvim) => (await nvim.call("BlogStatus")).pid;

async function editing(root = writeTree(FILES), options = {}) {
  const nvim = await startNvim({ cwd: root, ...options });
  await nvim.edit(POST);
  return nvim;
}

test("the host is killed 100 times during typing, and no key is lost", { timeout: 240_000 }, async () => {
  const nvim = await editing();
  await nvim.input("Go");
  let [typed, killed] = ["", 0];
  for (let round = 0; round < 100; round++) {
    await expect.poll(() => pidOf(nvim), { interval: 5 }).toSatisfy((pid) => pid && pid !== killed);
    // Two in three die before they have said a word.
    if (round % 3 === 0) await nvim.ready();
    killed = await pidOf(nvim);
    await nvim.input(`w${round}`);
    process.kill(killed, "SIGKILL");
    await nvim.input(" ");
    typed += `w${round} `;
  }
  await nvim.input("[a](#gone)<Esc>");
  await expect.poll(() => codes(nvim)).toEqual(["broken-anchor"]);
  expect((await nvim.lines()).at(-1)).toBe(`${typed}[a](#gone)`);
  expect(await nvim.messages()).toBe("");
});

test("a host that keeps dying is given up after a few tries, with one message, until :BlogRestart", async () => {
  const folder = writeTree({
    broken: "",
    "preload.cjs": `const fs = require("fs");
      if (fs.existsSync(__dirname + "/broken") && /host/.test(process.argv[1])) {
        fs.appendFileSync(__dirname + "/starts", "x");
        throw new Error("no good");
      }`,
  });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(folder, "preload.cjs"))}` };
  const nvim = await startNvim({ cwd: writeTree(FILES), file: POST, env });
  await expect.poll(() => nvim.messages()).toContain("keeps stopping");
  await nvim.input("Gomore<Esc>:sleep 300m<CR>");
  expect(await nvim.messages()).toMatch(/^blog\.nvim: the host keeps stopping[^\n]*$/);
  expect(readFileSync(join(folder, "starts"), "utf8")).toBe("xxxxx");
  rmSync(join(folder, "broken"));
  await nvim.command("BlogRestart");
  await nvim.ready();
  await nvim.command("BlogLog");
  expect((await nvim.lines()).join("\n")).toContain("no good");
});

test("with a hung host, typing and saving go on, functions time out, and :BlogRestart mends it", async () => {
  const root = writeTree(FILES);
  const nvim = await editing(root, { init: "vim.g.blog = { timeout = 200, debounce = 0 }" });
  const pid = await pidOf(nvim);
  process.kill(pid, "SIGSTOP");
  onTestFinished(() => void nvim.lua("vim.uv.kill(..., 'sigkill')", pid));
  // Far more than a pipe holds.
  for (let round = 0; round < 5; round++) {
    await nvim.call("append", "$", "word ".repeat(40_000));
    await expect(nvim.call("BlogFind", "")).rejects.toThrow("did not answer within 200 ms");
  }
  await expect(nvim.call("BlogComplete")).rejects.toThrow("did not answer");
  await expect(nvim.call("BlogDefinition")).rejects.toThrow("did not answer");
  await nvim.input("2GA time<Esc>:write<CR>");
  await expect.poll(() => readFileSync(join(root, POST), "utf8").slice(0, 20)).toContain("Tea time");
  await nvim.command("BlogRestart");
  await nvim.ready();
  await expect.poll(() => titles(nvim)).toEqual(["Other", "Tea time"]);
});

test("the site's folder is removed and comes back", async () => {
  const [root, copy] = [writeTree(FILES), writeTree({ ...FILES, "drafts/new.md": "---\ntitle: New\n---\n" })];
  const nvim = await startNvim();
  await nvim.edit(join(root, POST));
  const pid = await pidOf(nvim);
  await nvim.call("setline", 2, "title: Typed");
  rmSync(root, { recursive: true });
  await expect.poll(() => titles(nvim)).toEqual(["Typed"]);
  cpSync(copy, root, { recursive: true });
  await expect.poll(() => titles(nvim)).toEqual(["New", "Other", "Typed"]);
  writeTree({ "drafts/new.md": "---\ntitle: Newer\n---\n" }, root);
  await expect.poll(() => titles(nvim)).toContain("Newer");
  expect(await pidOf(nvim)).toBe(pid);
});

test("two Neovims on one site see each other's saves, and neither loses the other's work", async () => {
  const root = writeTree(FILES);
  const env = { XDG_STATE_HOME: writeTree({}) };
  const [one, other] = [await editing(root, { env }), await editing(root, { env })];
  await other.edit("drafts/other.md");
  await other.call("setline", 4, "[a](/blog/2025/01/01/tea/)");
  await other.command("write");
  await expect.poll(() => one.lua(`return #require("blog.host").call("lsp.backlinks")`)).toBe(1);

  await one.command("BlogRename! oolong");
  await other.command("checktime");
  expect((await other.lines()).at(-1)).toBe("[a](/blog/2025/01/01/oolong/)");
  await expect.poll(() => other.call("BlogFind", "tea")).toMatchObject([{ url: "/blog/2025/01/01/oolong/" }]);
  await expect.poll(() => codes(other)).toEqual([]);

  await other.call("append", "$", "Later work.");
  await other.command("write");
  await one.command("BlogUndo");
  await expect.poll(() => one.messages()).toContain("drafts/other.md");
  expect(readFileSync(join(root, "drafts/other.md"), "utf8")).toContain("oolong/)\nLater work.");
});

test("when the system refuses watches, one warning names the remedy, and saves still count", async () => {
  const preload = `require("fs").watch = () => { throw Object.assign(new Error("no space"), { code: "ENOSPC" }); };`;
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(writeTree({ "a.cjs": preload }), "a.cjs"))}` };
  const nvim = await editing(undefined, { env });
  await expect.poll(() => nvim.messages()).toContain("max_user_watches");
  await nvim.command("silent write drafts/copy.md");
  expect(await titles(nvim)).toEqual(["Tea", "Other", "Tea"]);
  expect((await nvim.messages()).split("\n")).toHaveLength(1);
});
