import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const POST = "posts/2025-01-01-tea.md";
const page = (body: string) => `---\ntitle: Tea\n---\n${body}\n`;
const codes = async (nvim) => (await nvim.diagnostics()).map(({ code }) => code);
const quickfix = (nvim) =>
  nvim.lua(`return vim.tbl_map(function(item)
    return { vim.fn.fnamemodify(vim.fn.bufname(item.bufnr), ":t"), item.lnum, item.col }
  end, vim.fn.getqflist())`);

test("a broken link is marked as it is typed, in bytes, and unmarked when mended", async () => {
  const nvim = await startNvim({ file: join(writeTree({ [POST]: page("") }), POST) });
  await nvim.input("Gi日本🍵 [t](gone.md)");
  await expect
    .poll(() => nvim.diagnostics())
    .toMatchObject([{ lnum: 3, col: 11, end_col: 23, code: "broken-link", source: "blog", severity: 1 }]);
  await nvim.input("<Esc>ci(/blog/2025/01/01/tea/<Esc>");
  await expect.poll(() => codes(nvim)).toEqual([]);
});

test("a change to another file is followed, on disk or in its buffer", async () => {
  const other = "posts/2025-01-02-cups.md";
  const root = writeTree({ [POST]: page("[t](/blog/2025/01/02/cups/#clay)") });
  const nvim = await startNvim({ cwd: root, file: POST });
  await expect.poll(() => codes(nvim)).toEqual(["broken-link"]);
  writeTree({ [other]: page("") }, root);
  await expect.poll(() => codes(nvim)).toEqual(["broken-anchor"]);
  await nvim.command(`split ${other} | call setline(4, '## Clay') | wincmd p`);
  await expect.poll(() => codes(nvim)).toEqual([]);
  await nvim.command(`bdelete! ${other}`);
  rmSync(join(root, other));
  await expect.poll(() => codes(nvim)).toEqual(["broken-link"]);
});

test("malformed frontmatter is marked each time that it is opened, and the page stays listed", async () => {
  const root = writeTree({ [POST]: "---\ntitle: Tea\ntags: [tea\n---\n" });
  const nvim = await startNvim({ cwd: root });
  for (let times = 0; times < 2; times++) {
    await nvim.edit(join(root, POST));
    await expect.poll(() => codes(nvim)).toEqual(["malformed-frontmatter"]);
    expect(await nvim.call("BlogFind", "tea")).toHaveLength(1);
    await nvim.command("bwipeout");
  }
});

test(":BlogCheck fills the quickfix list, unsaved text included", async () => {
  const root = writeTree({ [POST]: page(""), "drafts/a | b.md": page("é [t](gone.md)") });
  const nvim = await startNvim({ cwd: root, file: POST });
  await nvim.call("setline", 4, "![x](/images/gone.png)");
  await nvim.command("BlogCheck");
  expect(await quickfix(nvim)).toEqual([
    ["a | b.md", 4, 4],
    ["2025-01-01-tea.md", 4, 1],
  ]);
});

test("nvim -q reads what blog-nvim check prints", async () => {
  const root = writeTree({ [POST]: page("é [t](gone.md)") });
  writeFileSync(join(root, "errors"), cli(["check", root]).stdout);
  const nvim = await startNvim({ cwd: root, args: ["-q", "errors"] });
  expect(await quickfix(nvim)).toEqual([["2025-01-01-tea.md", 4, 4]]);
});
