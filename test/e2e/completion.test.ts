import { utimesSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const CMP = process.env.BLOG_TEST_CMP;
const TEA = "/blog/2025/01/02/green_tea/";
const CAFE = "/blog/2024/05/06/cafe/";
const PATIENT = { timeout: 10_000 };

async function open(options = {}) {
  const root = writeTree({
    "posts/2025-01-02-green_tea.md": "---\ntitle: Green Tea\ntags: [tea, cups]\n---\nLeaves first.\n\n## Hot water\n",
    "posts/2024-05-06-cafe.md": "---\ntitle: Café crème brûlée\ntags: [tea]\n---\nMilk.\n",
    "drafts/here.md": "---\ntitle: Here\n---\n\n",
    "images/a.png": "",
    "images/b.png": "",
  });
  utimesSync(join(root, "images/a.png"), 1000, 1000);
  const nvim = await startNvim({ cwd: root, ...options });
  await nvim.edit(join(root, "drafts/here.md"));
  const lineIs = (text) => expect.poll(() => nvim.call("getline", "."), PATIENT).toBe(text);
  return { nvim, lineIs };
}

describe("BlogComplete()", () => {
  test.each([
    [1000, 1000],
    [1001, 50],
  ])("gives, on a site of %i pages, %i", async (pages, items) => {
    const drafts = Array.from({ length: pages }, (_, at) => [`drafts/${at}.md`, "[x](/"]);
    const root = writeTree({ "blog.toml": "", ...Object.fromEntries(drafts) });
    const nvim = await startNvim({ cwd: root });
    await nvim.edit(join(root, "drafts/0.md"));
    expect(await nvim.call("BlogComplete", 1, 6)).toHaveLength(items);
  });

  test("sees unsaved text and counts bytes", async () => {
    const { nvim } = await open();
    await nvim.call("setline", 4, ["naïve 🍵 [x](/po", "![x]("]);
    const [first] = await nvim.call("BlogComplete", 4, 20);
    expect(first).toMatchObject({ label: "Green Tea", data: { kind: "Post" } });
    expect(first.textEdit).toEqual({
      newText: TEA,
      range: { start: { line: 3, character: 16 }, end: { line: 3, character: 19 } },
    });
    expect((await nvim.call("BlogComplete", 5, 6)).map(({ label }) => label)).toEqual(["b.png", "a.png"]);
    expect(await nvim.call("BlogComplete", 4, 2)).toEqual([]);
    await expect(nvim.call("BlogComplete", 0, 1)).rejects.toThrow("counted from 1");
  });

  test("gives an empty list outside a blog", async () => {
    const root = writeTree({ "notes.md": "[x](\n" });
    const nvim = await startNvim({ cwd: root, file: join(root, "notes.md") });
    expect(await nvim.call("BlogComplete", 1, 5)).toEqual([]);
  });
});

describe("omnifunc", () => {
  test("shows titles and documentation, and inserts the address", async () => {
    const { nvim, lineIs } = await open({ init: "vim.o.completeopt = 'menuone,noselect'" });
    await nvim.input("GAnaïve 🍵 [x](<C-x><C-o>");
    const items = async () => (await nvim.call("complete_info")).items;
    await expect.poll(async () => (await items())[0], PATIENT).toMatchObject({ abbr: "Green Tea", kind: "Post" });
    expect((await items())[0].info).toContain("Leaves first.");
    await nvim.input("creme");
    await expect.poll(async () => (await items()).map(({ abbr }) => abbr), PATIENT).toEqual(["Café crème brûlée"]);
    await nvim.input("<C-n><C-y>)");
    await lineIs(`naïve 🍵 [x](${CAFE})`);
  });

  test("replaces the rest of an old address, also after a reload", async () => {
    const { nvim, lineIs } = await open();
    await nvim.command("edit");
    await nvim.call("setline", 4, "[x](/green_old/) on");
    await nvim.input("4G0f_i<C-x><C-o>");
    await expect.poll(() => nvim.call("getline", ".")).toContain(TEA);
    await nvim.input("<Esc>");
    await lineIs(`[x](${TEA}) on`);
  });

  test.each([
    ["vim.cmd('autocmd FileType markdown setlocal omnifunc=Mine')", "Mine"],
    ["vim.g.blog = { omnifunc = false }", "htmlcomplete#CompleteTags"],
  ])("is left alone after %s", async (init, expected) => {
    const { nvim } = await open({ init: `vim.cmd('filetype plugin on') ${init}` });
    expect(await nvim.lua("return vim.bo.omnifunc")).toBe(expected);
  });
});

describe.skipIf(!CMP)("nvim-cmp", () => {
  const SETUP = `
    local cmp, blog = require("cmp"), require("blog.cmp")
    cmp.setup({
      sources = { { name = "blog" } },
      mapping = { ["<C-y>"] = cmp.mapping.confirm({ select = true }), ["<C-n>"] = cmp.mapping.select_next_item() },
      formatting = { format = blog.format },
      sorting = { comparators = { blog.compare } },
    })`;
  const MENU = `return vim.tbl_map(function(entry)
    local item = entry:get_vim_item(entry.offset)
    return item.kind .. " " .. item.abbr
  end, require("cmp").visible() and require("cmp").get_entries() or {})`;
  const menuIs = (nvim, rows) => expect.poll(() => nvim.lua(MENU), PATIENT).toEqual(rows);

  test("matches words with spaces and accents, documents, and goes on to a heading", async () => {
    const { nvim, lineIs } = await open({ plugins: [CMP], init: SETUP });
    await nvim.insert("GA", "naïve 🍵 [x](");
    await menuIs(nvim, ["Post Green Tea", "Post Café crème brûlée", "Tag tea", "Tag cups", "Draft Here"]);
    for (const keys of ["brûlée", " ", "cafe"]) {
      await nvim.input(keys);
      await menuIs(nvim, ["Post Café crème brûlée"]);
    }
    await nvim.input("<C-y>");
    await lineIs(`naïve 🍵 [x](${CAFE}`);

    await nvim.input(") [y](green");
    await menuIs(nvim, ["Post Green Tea"]);
    await nvim.input("<C-n>");
    const documentation = "return table.concat(require('cmp').get_selected_entry():get_documentation(), ' ')";
    await expect.poll(() => nvim.lua(documentation), PATIENT).toContain("Leaves first.");
    await nvim.input("#");
    await menuIs(nvim, ["Heading Hot water"]);
    await nvim.input("<C-y>");
    await lineIs(`naïve 🍵 [x](${CAFE}) [y](${TEA}#hot-water`);
  });

  test("registers once when nvim-cmp loads later, and serves only pages", async () => {
    const { nvim, lineIs } = await open({ plugins: [CMP] });
    expect(await nvim.lua("return package.loaded.cmp == nil")).toBe(true);
    await nvim.lua(SETUP);
    await nvim.insert("2Go", "tags: [");
    await menuIs(nvim, ["Tag tea", "Tag cups"]);
    await nvim.input("<C-y>");
    await lineIs("tags: [tea");
    await nvim.input("<Esc>:new<CR>");
    const available = `local found = {}
      for _, source in pairs(require("cmp").core.sources) do table.insert(found, source:is_available()) end
      return found`;
    await expect.poll(() => nvim.lua(available), PATIENT).toEqual([false]);
  });
});

describe("Neovim's own menu", () => {
  const options = { screen: [80, 24], init: "vim.o.completeopt = 'menuone,noinsert'" };

  test("keeps a selection through words, a space and a slip, however fast they come", async () => {
    const { nvim, lineIs } = await open(options);
    await nvim.input("GA[x](<C-x><C-o>creme cafz<BS><C-y>) and on");
    await lineIs(`[x](${CAFE}) and on`);
  });

  test("stays closed after CTRL-E", async () => {
    const { nvim, lineIs } = await open(options);
    await nvim.input("GA[x](<C-x><C-o>g<C-e>r");
    await lineIs("[x](gr");
    expect(await nvim.call("pumvisible")).toBe(0);
  });

  test("expands a shortcode", async () => {
    const nvim = await startNvim({ ...options, cwd: writeTree({ "hugo.toml": "", "content/a.md": "\n" }) });
    await nvim.edit("content/a.md");
    await nvim.input("i{{<lt> <C-x><C-o>deta<C-y>");
    await expect.poll(nvim.lines).toEqual(['{{< details summary="" >}}', "", "{{< /details >}}"]);
    await nvim.input("More");
    await expect.poll(() => nvim.call("getline", 1)).toBe('{{< details summary="More" >}}');
  });
});

const { BLOG_TEST_BLINK, BLOG_TEST_MINI } = process.env;

test.skipIf(!BLOG_TEST_BLINK || !BLOG_TEST_MINI).each(["blog", "lsp"])(
  "blink.cmp's source %s opens between the brackets of mini.pairs, and tells kinds apart",
  async (source) => {
    const init = `require("mini.pairs").setup()
      require("blink.cmp").setup({ fuzzy = { implementation = "lua" },
        sources = { default = { "${source}" }, providers = { blog = { name = "Blog", module = "blog.blink" } } } })`;
    const { nvim, lineIs } = await open({ plugins: [BLOG_TEST_BLINK, BLOG_TEST_MINI], init, screen: [100, 24] });
    await nvim.insert("GA", "[b](");
    await lineIs("[b]()");
    await expect.poll(nvim.floats).toMatch(/Here +draft/);
    const rows = (await nvim.floats()).split("\n");
    const icons = ["Green Tea", "cups", "Here"].map((label) => [...rows.find((row) => row.includes(label)).trim()][0]);
    expect(new Set(icons).size).toBe(3);
  },
);
