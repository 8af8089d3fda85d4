import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const FILES = {
  "posts/2024-01-01-tea.md":
    "---\ntitle: Green tea\ntags: [drinks]\n---\nSteep it [now](/images/no.png).\n```\na b\n```\n",
  "posts/2025-02-01-japan.md": "---\ntitle: 日本🍵 é\ntags: [drinks, 旅]\n---\n抹茶です\n",
  "posts/2999-01-01-later.md": "---\ntitle: Later\n---\none two three four five\n",
  "drafts/a|b %.md": "---\ntitle: Odd one\n---\nWord\n",
};
const HEADER = 4;

async function listing(init = "") {
  const root = writeTree(FILES);
  const nvim = await startNvim({ cwd: root, init: `vim.o.columns = 100\n${init}` });
  await nvim.command("BlogList");
  const cells = async () => (await nvim.lines()).slice(HEADER).map((line) => line.split(/ {2,}/));
  const titles = async () => (await cells()).map(([title]) => title);
  await expect.poll(async () => (await nvim.lines())[0]).toContain("words: 13");
  return { root, nvim, cells, titles };
}

test("it shows every page, newest first, under a summary and a chart", async () => {
  const { nvim, cells } = await listing();
  const [summary, chart] = await nvim.lines();
  expect(summary).toBe("2 published · 1 in draft · 1 scheduled · words: 13 · problems: 1 · ? for keys");
  expect(chart).toMatch(/^2024-01 [▁-█ ]+ 2025-02$/);
  expect(await cells()).toEqual([
    ["Odd one", "draft", "1"],
    ["Later", "scheduled", "2999-01-01", "5"],
    ["日本🍵 é", "published", "2025-02-01", "drinks, 旅", "4"],
    ["Green tea", "published", "2024-01-01", "drinks", "3", "1"],
  ]);
});

test("columns line up as Neovim measures them, and follow the window's width", async () => {
  const { nvim } = await listing();
  const widths = (pattern) =>
    nvim.lua(
      `local pattern = ...
      return vim.tbl_map(function(line) return vim.fn.strdisplaywidth(vim.fn.matchstr(line, pattern)) end,
        vim.fn.getline(${HEADER + 1}, "$"))`,
      pattern,
    );
  expect(new Set(await widths("^.*\\ze\\(draft\\|scheduled\\|published\\)")).size).toBe(1);
  expect(Math.max(...(await widths(".*")))).toBe(100);
  await nvim.input(":set columns=50<CR>");
  await expect.poll(async () => Math.max(...(await widths(".*")))).toBe(50);
});

test("keys choose states, filter and sort", async () => {
  const { nvim, titles } = await listing('vim.ui.input = function(_, done) done("@drinks") end');
  for (const [key, expected] of [
    ["d", ["Odd one"]],
    ["p", ["日本🍵 é", "Green tea"]],
    ["a", ["Odd one", "Later", "日本🍵 é", "Green tea"]],
    ["g5", ["Later", "日本🍵 é", "Green tea", "Odd one"]],
    ["g5", ["Odd one", "Green tea", "日本🍵 é", "Later"]],
    ["g1", ["Green tea", "Later", "Odd one", "日本🍵 é"]],
    ["f", ["Green tea", "日本🍵 é"]],
    ["ra", ["Green tea", "Later", "Odd one", "日本🍵 é"]],
  ]) {
    await nvim.input(key);
    await expect.poll(titles).toEqual(expected);
  }
});

test.each(["<CR>", "o"])("%s opens a page, and the list can be returned to", async (key) => {
  const { nvim, titles } = await listing();
  await nvim.input(key);
  await expect.poll(() => nvim.call("expand", "%:.")).toBe("drafts/a|b %.md");
  await nvim.call("setline", 2, "title: Unsaved");
  await nvim.command("BlogList is:draft");
  await expect.poll(titles).toEqual(["Unsaved"]);
});

test("it follows the disk, and the cursor keeps to its page", async () => {
  const { root, nvim, titles } = await listing();
  await nvim.input("G");
  writeTree({ "posts/2025-06-01-new.md": "---\ntitle: New\n---\n" }, root);
  await expect.poll(titles).toContain("New");
  expect(await nvim.call("getline", ".")).toMatch(/^Green tea/);
  rmSync(join(root, "posts/2999-01-01-later.md"));
  await expect.poll(titles).not.toContain("Later");
});

test("keys promote, demote, rename, undo and create", async () => {
  const { root, nvim, cells, titles } = await listing('vim.ui.input = function(_, done) done("oolong") end');
  const stateOf = async (title) => (await cells()).find((row) => row[0] === title)?.[1];
  await nvim.input("P");
  await expect.poll(() => stateOf("Odd one")).toBe("published");
  await nvim.input("/Odd<CR>D");
  await expect.poll(() => stateOf("Odd one")).toBe("draft");

  await nvim.input("/Green<CR>R");
  await expect.poll(async () => (await nvim.lines()).join("\n")).toContain("2024-01-01-oolong.md");
  await nvim.input("y");
  await expect.poll(() => existsSync(join(root, "posts/2024-01-01-oolong.md"))).toBe(true);
  await expect.poll(titles).toHaveLength(4);
  await nvim.input("U");
  await expect.poll(() => existsSync(join(root, "posts/2024-01-01-tea.md"))).toBe(true);
  await expect.poll(() => nvim.lua("return vim.bo.filetype")).toBe("bloglist");

  await nvim.input("c");
  await expect.poll(() => nvim.call("expand", "%:.")).toBe("drafts/oolong.md");
});

test("? shows the keys, s asks for the server, and q closes", async () => {
  const { nvim } = await listing();
  await nvim.input("?");
  await expect.poll(() => nvim.call("getline", 1)).toMatch(/<CR> o +open/);
  await nvim.input("qs");
  await expect.poll(() => nvim.messages()).toContain("give its command under [serve]");
  await nvim.input("q");
  await expect.poll(() => nvim.lua("return vim.bo.filetype")).toBe("");
  await nvim.command("BlogList");
  await expect.poll(() => nvim.lines()).toHaveLength(HEADER + 4);
});

test("of a long list only what is near is drawn, and the rest when it is reached or searched", async () => {
  const posts = Array.from({ length: 2100 }, (_, at) => [
    `posts/2025-01-01-${1000 + at}.md`,
    `---\ntitle: N${1000 + at}\n---\n`,
  ]);
  const nvim = await startNvim({ cwd: writeTree(Object.fromEntries(posts)), screen: [100, 24] });
  await nvim.command("BlogList");
  expect([await nvim.call("line", "$"), await nvim.call("getline", "$")]).toEqual([2104, ""]);
  await expect.poll(() => nvim.call("getline", HEADER + 1)).toMatch(/^N1000 .* 0$/);
  await nvim.input("G");
  await expect.poll(() => nvim.call("getline", ".")).toMatch(/^N3099 /);
  await nvim.input("/N2100<CR><CR>");
  await expect.poll(() => nvim.call("expand", "%:t")).toBe("2025-01-01-2100.md");
});
