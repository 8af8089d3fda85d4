import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const { BLOG_TEST_SNACKS, BLOG_TEST_FZF, BLOG_TEST_MINI } = process.env;
const ODD = "drafts/a b|c %d #e $(f).md";
const FILLERS = Array.from({ length: 300 }, (_, at) => [`posts/2025-03-01-n${at}.md`, `---\ntitle: Note ${at}\n---\n`]);
const FILES = {
  ...Object.fromEntries(FILLERS),
  "posts/2020-01-01-tea.md": "---\ntitle: Green tea\ntags: [hot]\n---\nIntro.\n\nSteep it.\n",
  "posts/2020-02-01-japan.md": "---\ntitle: Japan\ntags: [hot]\n---\nIslands.\n",
  "standalone/here.md": "---\ntitle: Here\n---\nSee é.\n",
  [ODD]: "---\ntitle: Odd one\n---\nOdd words.\n",
};
const [TEA, JAPAN] = ["[Green tea](/blog/2020/01/01/tea/)", "[Japan](/blog/2020/02/01/japan/)"];

async function editing(options) {
  const root = writeTree(FILES);
  const nvim = await startNvim({ cwd: root, screen: [160, 40], ...options });
  await nvim.edit(join(root, "standalone/here.md"));
  await nvim.call("cursor", 4, 5);
  return { nvim, file: () => nvim.call("expand", "%:.") };
}

describe.each([
  { name: "snacks.picker", folder: BLOG_TEST_SNACKS, init: 'require("snacks").setup({})', markTwo: "<Tab><Tab>" },
  { name: "fzf-lua", folder: BLOG_TEST_FZF, init: 'require("fzf-lua").setup({})', markTwo: "<Tab><Tab>" },
  {
    name: "mini.pick",
    folder: BLOG_TEST_MINI,
    init: 'require("mini.pick").setup()',
    markTwo: "<C-x><C-n><C-x>",
    preview: "<Tab>",
  },
])("through $name", ({ folder, init, markTwo, preview = "" }) => {
  const withPlugin = test.skipIf(!folder);
  async function picking(keys, shown) {
    const opened = await editing({ plugins: [folder], init });
    await opened.nvim.input(keys);
    await expect.poll(opened.nvim.floats).toContain(shown);
    return opened;
  }

  withPlugin("the query is ours, reaches past the first rows, and has a preview", async () => {
    const { nvim, file } = await picking(":BlogFind<CR>", "Odd one");
    expect(await nvim.floats()).not.toContain("Green tea");
    await nvim.input("@hot grene");
    await expect.poll(nvim.floats).toMatch(/Green tea {2}2020/);
    await nvim.input(preview);
    await expect.poll(nvim.floats).toContain("Steep it.");
    await nvim.input("<CR>");
    await expect.poll(file).toBe("posts/2020-01-01-tea.md");
  });

  withPlugin("Enter right after typing chooses for what was typed", async () => {
    const { nvim, file } = await picking(":BlogFind<CR>", "Odd one");
    await nvim.input("japan<CR>");
    await expect.poll(file).toBe("posts/2020-02-01-japan.md");
  });

  withPlugin("a draft with an odd name opens in a split", async () => {
    const { nvim, file } = await picking(":BlogFind is:draft<CR>", "Odd one");
    await expect.poll(nvim.floats).not.toContain("Note");
    await nvim.input("<C-v>");
    await expect.poll(file).toBe(ODD);
    await expect.poll(() => nvim.call("winnr", "$")).toBe(2);
  });

  withPlugin("the insert key links to each marked row, in our order", async () => {
    const { nvim } = await picking(":BlogFind @hot<CR>", "Green tea");
    await nvim.input(`${markTwo}<C-l>`);
    await expect.poll(nvim.lines).toContain(`See é${JAPAN}, ${TEA}.`);
  });

  withPlugin("a search goes to the quickfix list, with its lines", async () => {
    const { nvim } = await picking(":BlogSearch steeping<CR>", "Green tea");
    await nvim.input("<C-q>");
    await expect.poll(() => nvim.call("getqflist")).toMatchObject([{ lnum: 7, text: "Green tea Steep it." }]);
  });

  withPlugin("a tag leads to its posts", async () => {
    const { nvim, file } = await picking(":BlogTags<CR>", "2 posts");
    await nvim.input("<CR>");
    await expect.poll(nvim.floats).toMatch(/Japan.*@hot/);
    await nvim.input("<CR>");
    await expect.poll(file).toBe("posts/2020-02-01-japan.md");
  });

  withPlugin("a related post becomes a link, and typing goes on", async () => {
    const { nvim } = await picking("A <Cmd>BlogRelated islands<CR>", "Japan");
    await nvim.input("<CR>");
    await expect.poll(nvim.lines).toContain(`See é. ${JAPAN}`);
    await expect.poll(nvim.mode).toBe("i");
    await nvim.input("!");
    await expect.poll(nvim.lines).toContain(`See é. ${JAPAN}!`);
  });
});

describe("with no picker", () => {
  test("it asks for a query, and its list fits the screen", async () => {
    const { nvim, file } = await editing({ screen: [80, 24] });
    await nvim.input(":BlogFind<CR>");
    await expect.poll(() => nvim.call("getcmdtype")).toBe("@");
    await nvim.input("note 29<CR>1<CR>");
    await expect.poll(file).toBe("posts/2025-03-01-n29.md");
    expect(await nvim.mode()).toBe("n");
  });

  test("given a query it asks nothing, and says that the list is cut", async () => {
    const init = "vim.ui.select = function(rows, options) vim.g.offered = { #rows, options.prompt } end";
    const { nvim } = await editing({ screen: [80, 24], init });
    await nvim.command("BlogFind note");
    expect(await nvim.lua("return vim.g.offered")).toEqual([19, "Posts, the first 19"]);
  });
});
