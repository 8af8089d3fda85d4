import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const page = (body: string, fields = "") => `---\ntitle: Tea\n${fields}---\n${body}\n`;
const FILES = {
  "hugo.toml": "",
  "content/tea.md": page("## Water\n\n### Soft", "tags: [leaf]\n"),
  "content/a.md": page("🍵 [x](/tea/#water) [y](/tea/) [z](/green-pot/)"),
};

async function open(file: string, options = {}) {
  const root = writeTree(FILES);
  const nvim = await startNvim({ cwd: root, file, ...options });
  await nvim.ready();
  await expect.poll(() => nvim.lua("return #vim.lsp.get_clients({ bufnr = 0 })")).toBe(1);
  const read = (path: string) => (existsSync(join(root, path)) ? readFileSync(join(root, path), "utf8") : "");
  return { root, nvim, read, place: () => nvim.lua(`return vim.fn.expand("%:.") .. ":" .. vim.fn.line(".")`) };
}

describe("commands", () => {
  test("a rename is shown first, can be declined, and is undone byte for byte", async () => {
    const { root, nvim, read, place } = await open("content/tea.md");
    const before = snapshot(root);
    await nvim.command("BlogRename cha");
    expect(await nvim.lines()).toContain("+🍵 [x](/cha/#water) [y](/cha/) [z](/green-pot/)");
    await nvim.input("q");
    await expect.poll(place).toBe("content/tea.md:1");
    expect(snapshot(root)).toEqual(before);

    await nvim.command("BlogRename cha");
    await nvim.input("y");
    await expect.poll(place).toBe("content/cha.md:1");
    expect(read("content/cha.md")).toContain('aliases: ["/tea/"]');
    await nvim.command("BlogUndo");
    expect([await place(), snapshot(root), await nvim.lua("return vim.bo.modified")]).toEqual([
      "content/tea.md:1",
      before,
      false,
    ]);
  });

  test("a file that changes while the plan is shown stops it", async () => {
    const { root, nvim } = await open("content/tea.md");
    await nvim.command("BlogRename cha");
    const before = snapshot(writeTree({ "content/a.md": page("Other [y](/tea/)") }, root));
    await nvim.input("y");
    await expect.poll(() => nvim.messages()).toContain("content/a.md: it has changed");
    expect(snapshot(root)).toEqual(before);
  });

  test("a linking buffer with unsaved edits gets its link, keeps them, and stays unsaved", async () => {
    const { nvim, read } = await open("content/a.md");
    await nvim.command("call append(4, 'Unsaved [w](/tea/)') | split content/tea.md");
    await nvim.command("BlogRename! cha");
    const other = () => nvim.lua("return { vim.fn.getbufline(1, 5)[1], vim.bo[1].modified }");
    expect([await other(), read("content/a.md")]).toEqual([["Unsaved [w](/cha/)", true], FILES["content/a.md"]]);
    await nvim.command("BlogUndo");
    expect(await other()).toEqual(["Unsaved [w](/tea/)", true]);
  });

  test("headings, tags, new pages and their undoing", async () => {
    const { nvim, read } = await open("content/tea.md");
    await nvim.command("5 | BlogRenameHeading! Hot | water");
    expect(read("content/a.md")).toContain("/tea/#hot--water");
    await nvim.command("BlogRenameTag! leaf Loose leaf");
    expect(await nvim.lines()).toContain("tags: [Loose leaf]");
    await nvim.command("BlogNew ++bundle notes My note");
    expect(read("content/notes/my-note/index.md")).toContain("My note");
    await nvim.command("BlogUndo");
    expect([
      read("content/notes/my-note/index.md"),
      await nvim.call("bufexists", "content/notes/my-note/index.md"),
    ]).toEqual(["", 0]);
  });

  test("pictures, from a file and from the clipboard", async () => {
    const outside = writeTree({ "My $(cup).png": "bytes", xclip: "#!/bin/sh\nprintf '\\211PNGpasted'\n" });
    chmodSync(join(outside, "xclip"), 0o755);
    const { nvim, read } = await open("content/tea.md", {
      env: { PATH: outside + delimiter + process.env.PATH, WAYLAND_DISPLAY: "none" },
    });
    await nvim.command(`6 | BlogInsertImage ${outside}/My $(cup).png`);
    expect(read("static/images/my-cup.png")).toBe("bytes");
    await nvim.command("call append('$', '') | $ | BlogPasteImage A pot");
    expect(read("static/images/a-pot.png")).toContain("PNGpasted");
    expect((await nvim.lines()).slice(5)).toEqual([
      expect.stringMatching(/^!\[My .*\]\(\/images\/my-cup\.png\)$/),
      "### Soft",
      "![A pot](/images/a-pot.png)",
    ]);
  });

  test("a picture from the clipboard of Windows, in WSL too", async () => {
    const script = `#!/bin/sh\ncase "$*" in *-STA*GetImage*) printf '%s\\r\\n' "${btoa("\x89PNGwindows")}";; esac\n`;
    const outside = writeTree({ "powershell.exe": script });
    chmodSync(join(outside, "powershell.exe"), 0o755);
    const { nvim, read } = await open("content/tea.md", { env: { PATH: outside + delimiter + process.env.PATH } });
    await nvim.command("$ | BlogPasteImage pot");
    expect(read("static/images/pot.png")).toMatch(/PNGwindows$/);
  });

  test("the next start offers to finish a change that was killed", async () => {
    const root = writeTree(FILES);
    const killer = writeTree({
      "kill.cjs": 'require("node:fs").linkSync = () => process.kill(process.pid, "SIGKILL");',
    });
    cli(["rename", "content/tea.md", "cha"], {
      cwd: root,
      env: { NODE_OPTIONS: `--require ${JSON.stringify(join(killer, "kill.cjs"))}` },
    });
    const init = "vim.ui.select = function(items, options, choose) vim.notify(options.prompt) choose(items[1]) end";
    const nvim = await startNvim({
      cwd: root,
      file: "content/a.md",
      init,
      env: { XDG_STATE_HOME: process.env.XDG_STATE_HOME },
    });
    await expect.poll(() => nvim.messages()).toMatch(/was interrupted[\s\S]*Finished: Renamed content\/tea\.md/);
    expect(existsSync(join(root, "content/cha.md"))).toBe(true);
  });
});

describe("Neovim's own keys", () => {
  const listed = (nvim, list = "getqflist()") =>
    nvim.lua(`return vim.tbl_map(function(item) return item.text end, vim.fn.${list})`);

  test("CTRL-] and K", async () => {
    const { nvim, place } = await open("content/a.md");
    await nvim.input("4GfyK");
    const floating = `for _, window in ipairs(vim.api.nvim_list_wins()) do
      if vim.api.nvim_win_get_config(window).relative ~= "" then return vim.fn.getbufline(vim.fn.winbufnr(window), 1, "$") end
    end`;
    await expect.poll(async () => String(await nvim.lua(floating))).toContain("Tags: leaf");
    await nvim.input("0fx<C-]>");
    await expect.poll(place).toBe("content/tea.md:5");
  });

  test("references, backlinks and symbols", async () => {
    const { nvim } = await open("content/tea.md");
    await nvim.command("5 | lua vim.lsp.buf.references()");
    await expect
      .poll(() => nvim.lua("return vim.tbl_map(function(item) return item.col end, vim.fn.getqflist())"))
      .toEqual([6]);
    await nvim.command("cclose | BlogBacklinks");
    expect(await listed(nvim)).toHaveLength(2);
    await nvim.command("cclose | lua vim.lsp.buf.workspace_symbol('@leaf')");
    await expect.poll(() => listed(nvim)).toEqual([expect.stringContaining("Tea")]);
    await nvim.command("cclose | lua vim.lsp.buf.document_symbol({ loclist = true })");
    await expect
      .poll(() => listed(nvim, "getloclist(0)"))
      .toEqual([expect.stringContaining("Water"), expect.stringContaining("Soft")]);
  });

  test("rename, on a link to a heading and on a link to a page", async () => {
    const { nvim, read } = await open("content/a.md");
    await nvim.command("exe 'normal 4G0fx' | lua vim.lsp.buf.rename('Steam')");
    await expect.poll(() => read("content/tea.md")).toContain("## Steam");
    await nvim.command("exe 'normal 4G0fy' | lua vim.lsp.buf.rename('cha')");
    await expect.poll(async () => (await nvim.lines())[3]).toBe("🍵 [x](/cha/#steam) [y](/cha/) [z](/green-pot/)");
  });

  test("a code action creates a draft for a missing target", async () => {
    const { nvim, read } = await open("content/a.md");
    await nvim.command(
      "4 | lua vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.command end })",
    );
    await expect.poll(() => read("content/a.md")).toContain("[z](/posts/green-pot/)");
    expect(read("content/posts/green-pot.md")).toContain("Green pot");
  });

  test("a file manager's move fixes links", async () => {
    const { root, nvim } = await open("content/a.md");
    await nvim.lua(
      `local from, to = ...
      local client = vim.lsp.get_clients({ name = "blog" })[1]
      assert(client.server_capabilities.workspace.fileOperations.willRename)
      local files = { { oldUri = vim.uri_from_fname(from), newUri = vim.uri_from_fname(to) } }
      local edit = vim.lsp.buf_request_sync(0, "workspace/willRenameFiles", { files = files }, 20000)[client.id].result
      vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)`,
      join(root, "content/tea.md"),
      join(root, "content/old/tea.md"),
    );
    expect((await nvim.lines())[3]).toBe("🍵 [x](/old/tea/#water) [y](/old/tea/) [z](/green-pot/)");
  });

  const offered = (nvim) =>
    nvim.lua(`local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = { line = 3, character = 13 } }
      return select(2, next(vim.lsp.buf_request_sync(0, "textDocument/completion", params, 20000))).result.items`);

  test("completion counts UTF-16, and no diagnostic is shown twice", async () => {
    const { nvim } = await open("content/a.md");
    expect((await offered(nvim))[0].textEdit).toMatchObject({ newText: "water", range: { start: { character: 13 } } });
    await expect.poll(async () => (await nvim.diagnostics()).map(({ code }) => code)).toEqual(["broken-link"]);
  });

  test.skipIf(!process.env.BLOG_TEST_CMP)("completion gives way to the nvim-cmp source", async () => {
    const init = `require("cmp").setup({ sources = { { name = "blog" } } })`;
    expect(await offered((await open("content/a.md", { plugins: [process.env.BLOG_TEST_CMP], init })).nvim)).toEqual(
      [],
    );
  });

  test.skipIf(!process.env.BLOG_TEST_BLINK).each([["'blog'"], ["'lsp'"], ["'lsp', 'blog'"]])(
    "blink.cmp with %s offers each item once",
    async (sources) => {
      const init = `require("blink.cmp").setup({ fuzzy = { implementation = "lua" },
      sources = { default = { ${sources} }, providers = { blog = { name = "Blog", module = "blog.blink" } } } })`;
      const { nvim } = await open("content/a.md", { plugins: [process.env.BLOG_TEST_BLINK], init });
      await nvim.insert("Go", "é🍵 [w](/tea/#");
      const labels = "return vim.tbl_map(function(item) return item.label end, require('blink.cmp').get_items())";
      await expect.poll(() => nvim.lua(labels)).toEqual(["Water", "Soft"]);
      await nvim.input("<C-y>");
      await expect.poll(() => nvim.call("getline", ".")).toBe("é🍵 [w](/tea/#water");
    },
  );
});
