import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const TEA = "---\ntitle: 'Tea'  # keep\n---\n\nOne.\nTwo.\n";
const PLAIN = { "posts/2020-01-01-old_post.md": "---\ntitle: Old\n---\n", "drafts/x.md": TEA };
const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"\n' };
const today = (timeZone = undefined) => new Date().toLocaleDateString("sv", { timeZone });
const published = () => `posts/${today()}-tea.md`;

async function open(files, path = undefined, options = {}) {
  const root = writeTree(files);
  const nvim = await startNvim({ cwd: root, ...options });
  if (path) await nvim.edit(join(root, path));
  return {
    root,
    nvim,
    read: (file) => readFileSync(join(root, file), "utf8"),
    name: () => nvim.call("expand", "%:."),
    names: () =>
      nvim.lua("return vim.tbl_map(function(b) return vim.fn.fnamemodify(b.name, ':.') end, vim.fn.getbufinfo())"),
    modified: () => nvim.lua("return vim.bo.modified"),
    said: (text) => expect.poll(() => nvim.messages()).toContain(text),
  };
}

describe(":BlogNewDraft", () => {
  test("writes and opens a draft from an empty buffer, and its title stays text", async () => {
    const { nvim, name, read, modified } = await open(PLAIN);
    const title = `It's "50%" | $(echo x) \\n <cword> #`;
    await nvim.command(`BlogNewDraft ${title}`);
    expect(await name()).toBe("drafts/its_50_echo_x_n_cword.md");
    expect(read(await name())).toBe(`${(await nvim.lines()).join("\n")}\n`);
    expect([await nvim.call("line", "."), await modified()]).toEqual([6, false]);
    expect((await nvim.call("BlogFind", "is:draft")).map((page) => page.title)).toContain(title);
  });

  test("asks for a missing title, and cancelling does nothing", async () => {
    const init = "vim.ui.input = function(_, done) vim.g.asked = (vim.g.asked or 0) + 1; done(vim.g.answer) end";
    const { root, nvim, name } = await open(PLAIN, undefined, { init });
    const before = snapshot(root);
    await nvim.command("BlogNewDraft");
    expect(snapshot(root)).toEqual(before);
    await nvim.command("let g:answer = 'お茶' | BlogNewDraft");
    expect(await name()).toBe("drafts/お茶.md");
    await nvim.command("BlogNewDraft Given");
    expect(await nvim.lua("return vim.g.asked")).toBe(2);
  });

  const SECTIONS = {
    ...HUGO,
    "content/blog/a.md": "---\ntitle: A\ndate: 2024-01-01\nsummary: S\n---\n",
    "content/howto/b.org": "#+title: B\n#+date: 2024-02-01\n",
  };
  const ASKING = `vim.ui.input = function(_, done) done("Asked") end
    vim.ui.select = function(items, _, done) vim.g.offered = items; done(items[2]) end`;

  test("asks which section only without a title, and starts on the first empty value", async () => {
    const { nvim, name, said } = await open(SECTIONS, undefined, { init: ASKING });
    await nvim.command("BlogNewDraft Given");
    await said("For another section: :BlogNew howto TITLE");
    expect([await name(), await nvim.lua("return vim.g.offered == nil")]).toEqual(["content/blog/given.md", true]);
    await nvim.command("normal! iShort");
    expect(await nvim.lines()).toContain('summary: "Short"');
    await nvim.command("BlogNewDraft");
    expect([await name(), await nvim.lua("return vim.g.offered")]).toEqual([
      "content/howto/asked.org",
      ["blog", "howto"],
    ]);
  });

  test.each([
    ["BlogNewDraft ++org Tea", "content/blog/tea.org"],
    ["BlogNew ++md ++bundle howto Tea", "content/howto/tea/index.md"],
    ["BlogNew howto ++md Tea", "content/howto/tea.md"],
    ["BlogNewDraft ++i is fast", "content/blog/i-is-fast.md"],
  ])(":%s makes %s", async (command, path) => {
    const { nvim, name } = await open(SECTIONS);
    await nvim.command(command);
    expect(await name()).toBe(path);
  });

  test("takes the name of neither a file nor an unsaved buffer", async () => {
    const { root, nvim, read, said } = await open(PLAIN);
    await nvim.command("BlogNewDraft X");
    await said("drafts/x.md: it already exists");
    expect(read("drafts/x.md")).toBe(TEA);
    await nvim.command("edit drafts/y.md | call setline(1, 'mine') | enew");
    await nvim.command("BlogNewDraft Y");
    await said("drafts/y.md: ");
    expect(existsSync(join(root, "drafts/y.md"))).toBe(false);
    expect(await nvim.call("getbufline", "drafts/y.md", 1, "$")).toEqual(["mine"]);
  });
});

describe(":BlogPromoteDraft and :BlogDemotePost", () => {
  test("windows, marks and undo history follow the file, and no stale buffer remains", async () => {
    const { root, nvim, read, name, names, modified, said } = await open(PLAIN, "drafts/x.md");
    await nvim.command("call append('$', 'Three.') | 5mark a | call cursor(5, 2) | tab split | call cursor(6, 3)");
    await nvim.command("BlogPromoteDraft");
    await said(`Published ${published()} at /blog/${today().replaceAll("-", "/")}/tea/`);
    expect([read(published()), readdirSync(join(root, "drafts"))]).toEqual([`${TEA}Three.\n`, []]);
    expect([await names(), await modified(), await nvim.call("line", "'a")]).toEqual([[published()], false, 5]);
    const cursors = await nvim.lua("return vim.tbl_map(vim.api.nvim_win_get_cursor, vim.api.nvim_list_wins())");
    expect(cursors.flat()).toEqual([5, 1, 6, 2]);
    expect(await nvim.call("BlogFind", "Tea")).toMatchObject([{ path: published(), draft: false }]);
    await nvim.command("undo | write");
    expect(read(published())).toBe(TEA);
    await nvim.command("BlogDemotePost");
    await nvim.command("checktime | write");
    expect([await name(), await names(), read("drafts/tea.md")]).toEqual(["drafts/tea.md", ["drafts/tea.md"], TEA]);
    expect(await nvim.messages()).not.toMatch(/\b[EW]\d+:|WARNING|could not/);
  });

  test.each(["America/Los_Angeles", "Pacific/Auckland", "Pacific/Kiritimati", "Pacific/Pago_Pago"])(
    "the date is that of %s",
    async (TZ) => {
      const { nvim, name } = await open(PLAIN, "drafts/x.md", { env: { TZ } });
      await nvim.command("BlogPromoteDraft");
      expect(await name()).toBe(`posts/${today(TZ)}-tea.md`);
      expect(await nvim.call("BlogFind", "Tea")).toMatchObject([{ date: today(TZ) }]);
    },
  );

  test.each([
    ["CRLF and a byte-order mark", "utf8", (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`],
    ["no last line end", "utf8", (text) => text.trimEnd()],
    ["Windows-1252", "latin1", (text) => text.replace("One", "\x93Café\x94")],
    ["UTF-16", "utf16le", (text) => `\ufeff${text}`],
  ])("Hugo edits in place, with %s", async (_name, encoding, spell) => {
    const path = "content/posts/tea.md";
    const text = (fields) => Buffer.from(spell(TEA.replace("keep\n", `keep\n${fields}`)), encoding);
    const { root, nvim, modified } = await open({ ...HUGO, [path]: text("draft: true\n") }, path);
    await nvim.command("set noautoread | 3mark b | $mark a | $");
    await nvim.command("BlogPromoteDraft");
    const lines = await nvim.lines();
    const fields = lines.slice(2, lines.lastIndexOf("---")).join("\n");
    expect(fields).toContain(today());
    expect(fields).not.toContain("draft: true");
    expect(readFileSync(join(root, path))).toEqual(text(`${fields}\n`));
    expect([await nvim.call("getline", "'a"), await nvim.call("getline", "."), await modified()]).toEqual([
      "Two.",
      "Two.",
      false,
    ]);
    expect(await nvim.call("line", "'b")).toBeGreaterThan(0);
    await nvim.command("checktime | undo");
    expect([(await nvim.lines())[2], await modified()]).toEqual(["draft: true", true]);
    await nvim.command("write");
    expect(await nvim.messages()).not.toMatch(/\b[EW]\d+:|WARNING|could not/);
  });

  test("a site behind a symbolic link, with odd characters in its path", async () => {
    const outer = writeTree({});
    writeTree(PLAIN, join(outer, "my 100% [blog] | #$(x)"));
    symlinkSync("my 100% [blog] | #$(x)", join(outer, "link"));
    const nvim = await startNvim({ cwd: outer });
    await nvim.edit(join(outer, "link/drafts/x.md"));
    await nvim.command("BlogPromoteDraft");
    await nvim.command("call append('$', 'More.') | write");
    expect(readFileSync(join(outer, "link", published()), "utf8")).toBe(`${TEA}More.\n`);
    expect(await nvim.call("getbufinfo")).toHaveLength(1);
  });

  test("the wrong kind of page is neither saved nor moved", async () => {
    const { root, nvim, said } = await open({ ...PLAIN, "notes.txt": "" }, "drafts/x.md");
    const before = snapshot(root);
    await nvim.command("call append(2, 'tags: [tea')");
    await nvim.command("BlogPromoteDraft");
    await said("fix the malformed frontmatter");
    await nvim.command("edit notes.txt | call setline(1, 'x')");
    await nvim.command("BlogDemotePost");
    await said("not a post or a draft");
    expect(snapshot(root)).toEqual(before);
  });

  test.each([
    ["-R", "read-only"],
    ["-M", "writing is turned off"],
  ])("nvim %s changes nothing", async (flag, message) => {
    const { root, nvim } = await open(PLAIN, "drafts/x.md", { args: [flag] });
    const before = snapshot(root);
    await nvim.command("BlogPromoteDraft");
    await nvim.command("enew | BlogNewDraft Cups");
    await expect.poll(async () => (await nvim.messages()).split(message).length).toBeGreaterThanOrEqual(3);
    expect(snapshot(root)).toEqual(before);
  });
});

describe("update_modified", () => {
  const post = (more) => `---\ntitle: A\ndate: 2020-01-01\n${more}---\nx\n`;
  const on = { init: "vim.g.blog = { update_modified = true }" };

  async function saved(files, options, command = "normal! Goy") {
    const { nvim, read } = await open({ ...HUGO, ...files }, "content/posts/a.md", options);
    await expect.poll(() => nvim.lua('return require("blog.host.buffers").is_page(vim.fn.bufnr())')).toBe(true);
    await nvim.command(command);
    await nvim.command("write");
    return read("content/posts/a.md");
  }

  test.each([
    ["the page's own key", "updated: '2020-02-02'\n", {}, () => `updated: '${today()}'\n`],
    ["its siblings' key", "", { "content/posts/b.md": post("modDate: 2020-02-02\n") }, () => `modDate: ${today()}\n`],
    ["the generator's key", "", {}, () => `lastmod: ${today()}\n`],
    ["no key on a draft", "draft: true\n", {}, () => "draft: true\n"],
  ])("sets %s on save", async (_case, own, others, after) => {
    expect(await saved({ "content/posts/a.md": post(own), ...others }, on)).toBe(`${post(after())}y\n`);
  });

  test("is off by default, and leaves an unchanged buffer alone", async () => {
    const files = { "content/posts/a.md": post("lastmod: 2020-02-02\n") };
    expect(await saved(files, {})).toContain("2020-02-02");
    expect(await saved(files, on, "normal! G")).toContain("2020-02-02");
  });
});
