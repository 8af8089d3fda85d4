import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const ODD = "drafts/a b|c %d #e $(f) $HOME.md";
const FILES = {
  "posts/2025-01-01-tea.md": "---\ntitle: Green tea\ntags: [Hot Drinks]\nseries: basics\n---\nSteep it.\n",
  "posts/2025-02-01-japan.md": "---\ntitle: 日本🍵\ntags: [Hot Drinks, travel]\n---\n",
  "standalone/here.md": "---\ntitle: Here\n---\nSee é.\n",
  [ODD]: "---\ntitle: Odd one\n---\nOdd words.\n",
};
const TEA_LINK = "[Green tea](/blog/2025/01/01/tea/)";

async function editing(options = {}) {
  const root = writeTree(FILES);
  const nvim = await startNvim({ cwd: root, ...options });
  await nvim.edit(join(root, "standalone/here.md"));
  await nvim.call("cursor", 4, 5);
  return { nvim, file: () => nvim.call("expand", "%:.") };
}

test("BlogFind() gives pages as `list` does, unsaved titles included", async () => {
  const { nvim } = await editing();
  expect(await nvim.call("BlogFind", "")).toHaveLength(4);
  expect(await nvim.call("BlogFind", "", 2)).toMatchObject([{ path: ODD }, { date: "2025-02-01" }]);
  expect(await nvim.call("BlogFind", "zzzz")).toEqual([]);
  await nvim.call("setline", 2, "title: Kettles");
  const empty = { url_from: "routes", tags: [], series: [], aliases: [], anchors: [] };
  expect(await nvim.call("BlogFind", "kettels")).toEqual([
    {
      path: "standalone/here.md",
      url: "/here/",
      title: "Kettles",
      date: null,
      draft: false,
      state: "published",
      kind: "page",
      ...empty,
    },
  ]);
  await expect(nvim.call("BlogFind", "", -1)).rejects.toThrow("whole number");
  expect(await nvim.call("getcompletion", "BlogFind @h", "cmdline")).toEqual(["@Hot_Drinks"]);
});

describe("through vim.ui.select", () => {
  const init = `
    vim.ui.select = function(rows, options, choose)
      vim.g.offered = vim.tbl_map(options.format_item, rows)
      choose(rows[1])
    end`;

  test("rows line up, and an odd file name opens as text", async () => {
    const { nvim, file } = await editing({ init });
    await nvim.command("BlogFind");
    await expect.poll(file).toBe(ODD);
    expect(await nvim.lua("return vim.g.offered")).toEqual([
      "draft  Odd one",
      "       日本🍵     2025-02-01  @Hot Drinks @travel",
      "       Green tea  2025-01-01  @Hot Drinks          #basics",
      "       Here",
    ]);
    expect(await nvim.lines()).toContain("Odd words.");
  });

  test("a tag shows its posts, and drafts only drafts", async () => {
    const { nvim, file } = await editing({ init });
    await nvim.command("BlogTags");
    await expect.poll(file).toBe("posts/2025-02-01-japan.md");
    expect(await nvim.lua("return vim.g.offered")).toHaveLength(2);
    await nvim.command("BlogDrafts");
    await expect.poll(() => nvim.lua("return vim.g.offered")).toEqual(["draft  Odd one"]);
  });

  test("a bang inserts a link after the cursor", async () => {
    const { nvim } = await editing({ init });
    await nvim.command("BlogFind! grene");
    await expect.poll(() => nvim.lines()).toContain(`See é${TEA_LINK}.`);
  });

  test("no match, and a link with no page to put it in, give a message", async () => {
    const { nvim } = await editing({ init });
    await nvim.command("BlogFind zzzz | quit");
    await expect.poll(() => nvim.messages()).toContain("nothing matches zzzz | quit");
    await nvim.input(":enew<CR>:BlogFind! tea<CR>");
    await expect.poll(() => nvim.messages()).toContain("can only be inserted into a page");
  });
});

const { BLOG_TEST_NVIM = "nvim", BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY } = process.env;
const tooOld = () => /^NVIM v0\.10\./.test(execFileSync(BLOG_TEST_NVIM, ["--version"], { encoding: "utf8" }));

describe.skipIf(!BLOG_TEST_TELESCOPE || !BLOG_TEST_PLENARY || tooOld())("through telescope", () => {
  const options = { plugins: [BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY], init: "vim.o.columns = 160 vim.o.lines = 40" };
  const screen = (nvim) => nvim.floats();

  async function picking(keys, shown) {
    const opened = await editing(options);
    await opened.nvim.input(keys);
    await expect.poll(() => screen(opened.nvim)).toContain(shown);
    return opened;
  }

  test("typing narrows the rows and the preview follows", async () => {
    const { nvim, file } = await picking(":Telescope blog<CR>", "Odd words.");
    await nvim.input("@hot grene");
    await expect.poll(() => screen(nvim)).toContain("Steep it.");
    expect(await screen(nvim)).not.toContain("日本");
    await nvim.input("<CR>");
    await expect.poll(file).toBe("posts/2025-01-01-tea.md");
  });

  test("Enter right after typing chooses among the rows for what was typed", async () => {
    const { nvim, file } = await picking(":BlogFind<CR>", "Odd words.");
    await nvim.input("green<CR>");
    await expect.poll(file).toBe("posts/2025-01-01-tea.md");
  });

  test("a draft with an odd name opens in a split", async () => {
    const { nvim, file } = await picking(":Telescope blog drafts<CR>", "Odd words.");
    expect(await screen(nvim)).not.toContain("Green tea");
    await nvim.input("<C-v>");
    await expect.poll(file).toBe(ODD);
    await expect.poll(() => nvim.call("winnr", "$")).toBe(2);
  });

  test("a tag leads to its posts", async () => {
    const { nvim, file } = await picking(":Telescope blog tags<CR>", "Hot Drinks  2 posts");
    await nvim.input("<CR>");
    await expect.poll(() => screen(nvim)).toContain("#basics");
    await nvim.input("green<CR>");
    await expect.poll(file).toBe("posts/2025-01-01-tea.md");
  });

  test("the insert key links to each marked row", async () => {
    const { nvim } = await picking(":BlogFind @hot<CR>", "title: 日本");
    await nvim.input("<Tab><Tab><C-l>");
    await expect.poll(() => nvim.lines()).toContain(`See é[日本🍵](/blog/2025/02/01/japan/), ${TEA_LINK}.`);
  });

  test.each(["A <Cmd>BlogFind green<CR>", "A <C-o>:BlogFind green<CR>"])("typing goes on after %s", async (keys) => {
    const { nvim } = await picking(keys, "Steep it.");
    await nvim.input("<C-l>");
    await expect.poll(() => nvim.lines()).toContain(`See é. ${TEA_LINK}`);
    await nvim.input("!");
    await expect.poll(() => nvim.lines()).toContain(`See é. ${TEA_LINK}!`);
  });
});

test("a title with half a surrogate pair, or that only spells one, arrives in Neovim", async () => {
  const root = writeTree({ "posts/2025-01-01-a.md": '---\ntitle: "a \\ud83d b \\\\ud83d 🍵"\n---\n' });
  const nvim = await startNvim({ cwd: root });
  expect(await nvim.call("BlogFind", "")).toMatchObject([{ title: "a \ufffd b \\ud83d 🍵" }]);
});
