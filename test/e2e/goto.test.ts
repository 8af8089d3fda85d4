import { join } from "node:path";
import { expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const TEA = "posts/2025-01-01-tea.md";
const ODD = "drafts/a b|c %d #e $(f) $HOME.md";
const RECORD = `
  vim.ui.open = function(target) vim.g.opened = target return {} end
  vim.ui.select = function(rows, options) vim.g.offered = vim.tbl_map(options.format_item, rows) end
`;

async function editing(text, init = "") {
  const root = writeTree({
    [TEA]: "---\ntitle: Tea\ntags: [Green Tea]\n---\n\n## Brewing\n\n日本🍵 <a id='cup'></a>\n",
    [ODD]: "Odd.\n",
    "drafts/here.md": `${text}\n`,
    "images/cup.png": Buffer.from([0x89, 0x50, 0x4e, 0x47, 0]),
    "files/notes.txt": "Notes.\n",
    "files/setup.exe": Buffer.from([0x4d, 0x5a, 0]),
  });
  const nvim = await startNvim({ cwd: root, init: RECORD + init });
  await nvim.edit(join(root, "drafts/here.md"));
  const where = () => nvim.lua(`return vim.fn.expand("%:.") .. ":" .. vim.fn.line(".")`);
  return { nvim, root, where };
}

test("gd follows an unsaved link, CTRL-O comes back, and the work stays even with 'nohidden'", async () => {
  const { nvim, where } = await editing("One", "vim.o.hidden = false");
  await expect.poll(() => nvim.call("maparg", "gd", "n")).toBe("<Plug>(blog-goto)");
  await nvim.input("o[t](/blog/2025/01/01/tea/#brewing)\u001bgd");
  await expect.poll(where).toBe(`${TEA}:6`);
  await nvim.input("<C-o>");
  await expect.poll(where).toBe("drafts/here.md:2");
  expect(await nvim.lines()).toEqual(["One", "[t](/blog/2025/01/01/tea/#brewing)"]);
  expect(await nvim.lua("return vim.bo.modified")).toBe(true);
});

test("a reference leads to its definition and on to the post, each a jump", async () => {
  const { nvim, where } = await editing("[t][tea]\n\n[tea]: /blog/2025/01/01/tea/");
  for (const [keys, place] of [
    [":BlogGoto<CR>", "drafts/here.md:3"],
    [":BlogGoto<CR>", `${TEA}:1`],
    ["<C-o>", "drafts/here.md:3"],
    ["<C-o>", "drafts/here.md:1"],
  ]) {
    await nvim.input(keys);
    await expect.poll(where).toBe(place);
  }
});

test.each([
  [`[t](${encodeURIComponent(ODD.slice("drafts/".length))})`, ODD],
  ["[t](/files/notes.txt)", "files/notes.txt"],
])("%s opens %s in a buffer", async (text, path) => {
  const { nvim, where } = await editing(text);
  await nvim.command("BlogGoto");
  await expect.poll(where).toBe(`${path}:1`);
  expect((await nvim.lines())[0]).toMatch(/^(Odd|Notes)\.$/);
});

test("pictures and web addresses open outside; programs, other schemes and broken links give a message", async () => {
  const links = [
    "/files/setup.exe",
    "file:///tmp/tea",
    "/blog/2025/01/01/gone/",
    "/images/cup.png",
    "https://example.org",
  ];
  const { nvim, root } = await editing(links.map((link) => `[t](${link})`).join("\n"));
  const opened = async (line) => {
    await nvim.command(`call cursor(${line}, 1) | BlogGoto`);
    return nvim.lua(`return vim.g.opened or ""`);
  };
  for (const line of [1, 2, 3]) expect(await opened(line)).toBe("");
  await expect.poll(() => nvim.messages()).toMatch(/is a program[\s\S]*not a web or mail[\s\S]*Broken link/);
  expect(await opened(4)).toBe(join(root, "images/cup.png"));
  expect(await opened(5)).toBe("https://example.org");
});

test.each([
  ["---\ntags: [Green Tea]\n---", 2],
  ["[the tag](/blog/tags/green_tea/)", 1],
])("%j offers the tag's posts", async (text, count) => {
  const { nvim } = await editing(text);
  await nvim.command(`call cursor(${count}, 9) | BlogGoto`);
  await expect.poll(() => nvim.lua("return vim.g.offered")).toHaveLength(count);
});

test("BlogDefinition() counts bytes from 1, and gives v:null for nothing", async () => {
  const { nvim, root } = await editing("日本🍵 [t](/blog/2025/01/01/tea/#cup)\n[t](https://example.org)");
  const place = await nvim.call("BlogDefinition", 1, 12);
  expect(place).toEqual({ path: join(root, TEA), line: 8, column: expect.any(Number) });
  expect(place.column).toBeGreaterThanOrEqual(12);
  for (const call of ["BlogDefinition()", "BlogDefinition(1, 11)", "BlogDefinition(2, 1)", "BlogDefinition(99, 1)"]) {
    expect(await nvim.call("eval", `string(${call})`)).toBe("v:null");
  }
  await nvim.command("enew");
  expect(await nvim.call("eval", "string(BlogDefinition())")).toBe("v:null");
});

test.each([
  ['vim.keymap.set("n", "gd", "G")', "G"],
  ['vim.cmd("autocmd BufReadPost * nnoremap <buffer> gd gg")', "gg"],
  ['vim.g.blog = { keys = { ["goto"] = false } }', ""],
])("gd is left alone after %s", async (init, mapping) => {
  const { nvim } = await editing("Words.", init);
  await expect.poll(() => nvim.lua(`return require("blog.host.buffers").is_page(vim.fn.bufnr())`)).toBe(true);
  expect(await nvim.call("maparg", "gd", "n")).toBe(mapping);
});
