import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const { BLOG_TEST_OIL: OIL, BLOG_TEST_MINI: MINI, BLOG_TEST_SNACKS: SNACKS } = process.env;
const page = (body = "", fields = "") => `---\ntitle: T\n${fields}---\n${body}\n`;
const [A, N, L, OTHER] = ["a", "n", "l", "other"].map((name) => `content/posts/${name}.md`);
const SITE = { "hugo.toml": "", [A]: page("Mine"), [L]: page("[a](/posts/a/)"), [OTHER]: page("[a](/posts/a/)") };
const MOVED = page("Mine", 'aliases: ["/posts/a/"]\n');

async function open(files, path, options = {}) {
  const root = writeTree(files);
  const nvim = await startNvim({ cwd: root, ...options });
  await nvim.edit(join(root, path));
  const read = (file) => (existsSync(join(root, file)) ? readFileSync(join(root, file), "utf8") : undefined);
  const unsaved = () =>
    nvim.lua(
      "return vim.tbl_map(function(b) return vim.fs.basename(b.name) end, vim.fn.getbufinfo({ bufmodified = 1 }))",
    );
  const attached = () => expect.poll(() => nvim.lua('return #vim.lsp.get_clients({ name = "blog" })')).toBe(1);
  return { root, nvim, read, unsaved, attached, said: (text) => expect.poll(() => nvim.messages()).toContain(text) };
}

describe("a file that another program has changed is not taken for its buffer's own", () => {
  test.each([
    ["unsaved", "normal! Gounsaved", ""],
    [
      "unsaved, after the warning was waved off",
      "normal! Gounsaved",
      "autocmd FileChangedShell * ++once let v:fcs_choice = ''",
    ],
    ["saved, with 'noautoread'", "set noautoread | autocmd FileChangedShell * let v:fcs_choice = ''", ""],
  ])("%s", async (_case, edit, waving) => {
    const { root, nvim, read, said } = await open(SITE, A);
    await nvim.command(edit);
    appendFileSync(join(root, A), "From elsewhere\n");
    for (const command of waving ? [waving, "checktime"] : []) await nvim.command(command);
    await nvim.command("BlogRename! n");
    await said(`${A}: another program has changed it`);
    expect([read(A), read(N)]).toEqual([`${SITE[A]}From elsewhere\n`, undefined]);
    await nvim.command("edit! | BlogRename! n");
    expect(read(N)).toContain("From elsewhere");
  });
});

test(":BlogRename moves the buffer's own file, or one that is named, and fills the quickfix list", async () => {
  const files = {
    ...SITE,
    [A]: page("![x](/cup.svg)"),
    "static/cup.svg": "<svg/>",
    "layouts/a.html": '\n<img src="/pot.svg">',
  };
  const { root, nvim, read, said } = await open(files, "static/cup.svg");
  await nvim.command("BlogRename! pot");
  expect([await nvim.call("expand", "%:."), read(A)]).toEqual(["static/pot.svg", page("![x](/pot.svg)")]);
  await nvim.edit(join(root, A));
  await nvim.command("BlogRename! static/pot.svg mug");
  await said("1 place needs a look");
  expect(await nvim.lines()).toContain("![x](/mug.svg)");
  expect(await nvim.call("getqflist")).toMatchObject([{ lnum: 2, text: "Still names /pot.svg" }]);
});

test(":BlogRetitle, :BlogUndo, :BlogRedo and :BlogHistory", async () => {
  const { nvim, read, said } = await open(SITE, A);
  await nvim.command("BlogRetitle! N");
  await nvim.command("BlogUndo");
  await said(`Undone: Retitled ${A} as "N"`);
  await nvim.command("BlogRedo");
  expect([await nvim.call("expand", "%:."), read(N)]).toEqual([N, MOVED.replace("T", '"N"')]);
  await nvim.command("BlogHistory");
  expect(await nvim.lines()).toEqual([expect.stringContaining("Retitled")]);
});

test("a menu in the settings is checked, completed and followed", async () => {
  const { root, nvim } = await open(
    { ...SITE, "hugo.toml": '[[menu.main]]\nurl = "/posts/a/"\n[[menu.main]]\nurl = "/posts/oth"\n' },
    "hugo.toml",
  );
  await expect.poll(async () => (await nvim.diagnostics()).map(({ lnum }) => lnum)).toEqual([3]);
  expect((await nvim.call("BlogComplete", 4, 18))[0].textEdit.newText).toBe("/posts/other/");
  expect(await nvim.call("BlogDefinition", 2, 10)).toMatchObject({ path: join(root, A) });
});

describe("a file manager's move ends as :BlogRename does", () => {
  const oil = (autosave) => ({
    plugins: [OIL],
    init: `require("oil").setup({ skip_confirm_for_simple_edits = true, lsp_file_methods = { autosave_changes = ${autosave} } })`,
    async move(nvim) {
      await nvim.command("split content/posts/");
      await expect.poll(async () => (await nvim.lines()).join()).toContain("a.md");
      await nvim.command(String.raw`%s/ a\.md$/ n.md/ | write`);
    },
  });
  const mini = {
    plugins: [MINI],
    init: 'require("mini.files").setup(); vim.fn.confirm = function() return 1 end',
    move: (nvim) =>
      nvim.lua(
        String.raw`MiniFiles.open("content/posts"); vim.cmd([[doautocmd TextChanged | %s/a\.md$/n.md/ | doautocmd TextChanged]]); MiniFiles.synchronize(); MiniFiles.close()`,
      ),
  };
  const snacks = {
    plugins: [SNACKS],
    init: 'require("snacks").setup()',
    move: (nvim) => nvim.lua(`Snacks.rename.rename_file({ from = "${A}", to = "${N}" })`),
  };

  for (const [name, { move, ...options }] of Object.entries({
    oil: oil(false),
    "oil with autosave": oil(true),
    "mini.files": mini,
    snacks,
  })) {
    test.skipIf(!options.plugins[0])(`in ${name}`, async () => {
      const { root, nvim, read, unsaved, attached, said } = await open(SITE, L, options);
      const before = snapshot(root);
      await attached();
      await nvim.command("normal! Gounsaved");
      await nvim.command(`hide edit ${A}`);
      await move(nvim);
      await said(`Renamed ${A} to ${N}`);
      expect([read(A), read(N), read(OTHER)]).toEqual([undefined, MOVED, page("[a](/posts/n/)")]);
      const waiting = await unsaved();
      expect(waiting).toEqual(name === "oil with autosave" ? [] : ["l.md"]);
      if (waiting.length > 0) await said(`Still to be written: ${L}`);
      await nvim.command("wall");
      expect([read(A), read(L)]).toEqual([undefined, page("[a](/posts/n/)\nunsaved")]);
      expect(await nvim.messages()).not.toMatch(/E\d+:/);

      await nvim.command("BlogUndo");
      await said(`Undone: Renamed ${A} to ${N}`);
      expect(read(L)).toBe(page("[a](/posts/a/)\nunsaved"));
      writeTree({ [L]: SITE[L] }, root);
      expect(snapshot(root)).toEqual(before);
    });
  }

  test.skipIf(!OIL)("in oil, for a bundle with unsaved words", async () => {
    const { move: _move, ...options } = oil(false);
    const files = {
      ...SITE,
      [L]: page("![a](/posts/b/x.png)"),
      "content/posts/b/index.md": page(),
      "content/posts/b/x.png": "",
    };
    const { nvim, read, attached, said } = await open(files, "content/posts/b/index.md", options);
    await attached();
    await nvim.command("normal! Gounsaved");
    await nvim.command("split content/posts/");
    await expect.poll(async () => (await nvim.lines()).join()).toContain("b/");
    await nvim.command("%s# b/$# c/# | write");
    await said("Still to be written: content/posts/c/index.md");
    await nvim.command("wall");
    expect([read("content/posts/b/index.md"), read("content/posts/c/index.md"), read(L)]).toEqual([
      undefined,
      page("\nunsaved", 'aliases: ["/posts/b/"]\n'),
      page("![a](/posts/c/x.png)"),
    ]);
  });
});
