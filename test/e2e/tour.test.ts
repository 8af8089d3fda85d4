import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CLI } from "../support/cli.ts";
import { PLUGIN_ROOT, startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const TOUR = "posts/2025-01-06-a_tour_of_blog_nvim.md";
const text = readFileSync(join(PLUGIN_ROOT, "example", TOUR), "utf8");
const { BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY } = process.env;

test.for([
  { name: "no plugin", plugins: [] },
  { name: "telescope", plugins: [BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY] },
])("the tour works to the letter at 80 columns, with $name", async ({ plugins }, { skip }) => {
  skip(!plugins.every(Boolean));
  const root = writeTree({});
  cpSync(join(PLUGIN_ROOT, "example"), root, { recursive: true });
  const program = writeTree({});
  cpSync(join(writeTree({ run: `#!/bin/sh\nexec node "${CLI}" "$@"\n` }), "run"), join(program, "blog-nvim"));
  const nvim = await startNvim({
    cwd: root,
    file: TOUR,
    screen: [80, 24],
    env: {
      BLOG_START_PLUGINS: JSON.stringify([writeTree({}), ...plugins]),
      PATH: `${program}:${dirname(process.execPath)}:${process.env.PATH}`,
    },
    init: `dofile(${JSON.stringify(join(PLUGIN_ROOT, "scripts/init.lua"))})
      vim.o.shell = "sh" vim.ui.open = function(url) vim.g.opened = url end`,
  });
  await nvim.call("setfperm", join(program, "blog-nvim"), "rwxr-xr-x");
  await nvim.ready();

  const done = new Set();
  const file = () => nvim.call("expand", "%:.");
  const isAt = (path) => expect.poll(file).toEqual(expect.stringContaining(path));
  const put = async (words) => expect(await nvim.call("search", `\\V${words}`, "cw")).toBeGreaterThan(0);
  /** Types what the tour has in backquotes. */
  async function type(...steps) {
    for (const step of steps) {
      expect(text).toContain(`\`${step}\``);
      done.add(step);
      const keys = step.replace(/CTRL-(.) ?/g, "<C-$1>");
      await nvim.input(step.startsWith(":") ? `${keys}<CR>` : keys);
    }
  }
  async function choose(row) {
    if (plugins.length > 0) await expect.poll(nvim.floats).toContain(row);
    else await expect.poll(nvim.mode).toMatch(/^[cr]/);
    await nvim.input(plugins.length > 0 ? "<CR>" : "1<CR>");
  }
  async function back() {
    for (let jumps = 0; jumps < 5 && (await file()) !== TOUR; jumps++) await type("CTRL-O");
    await isAt(TOUR);
  }
  const marks = async () => (await nvim.diagnostics()).filter(({ severity }) => severity === 1).length;

  await put("this link");
  await type("gd");
  await isAt("brewing_green_tea");
  expect(await nvim.call("getline", ".")).toMatch(/Water/);
  await back();

  await expect.poll(marks).toBe(1);
  await put("link is broken");
  await type(":lua vim.lsp.buf.code_action()");
  await expect.poll(nvim.mode).toMatch(/^[cr]/);
  await nvim.input("1<CR>");
  await expect.poll(marks).toBe(0);
  await type(":BlogCheck");
  await nvim.input(":cclose<CR>");

  await put("the blog's tags");
  await nvim.input("ji");
  await type("[tea](", "CTRL-X CTRL-O", "green tea", "CTRL-Y", ")");
  await expect.poll(() => nvim.call("getline", ".")).toBe("[tea](/blog/2025/02/03/brewing_green_tea/)");
  await nvim.input("<Esc>");

  for (const [step, row, path] of [
    [":BlogFind oolnog", "Oolong", "oolong"],
    [":BlogFind @travel", "night train", "night_train"],
    [":BlogFind #basics", "Oolong", "oolong"],
    [":BlogDrafts", "kettles", "kettles"],
    [":BlogSearch steeping", "steep", "brewing_green_tea"],
  ]) {
    await type(step);
    await choose(row);
    await isAt(path);
    await expect.poll(nvim.floats).toBe("");
    await back();
  }

  await put("water for green tea");
  await nvim.input("v4e");
  await type(":BlogRelated");
  await choose("Brewing");
  await expect.poll(() => nvim.call("getline", ".")).toContain("*[water for green tea](/blog/2025/02/03/");

  await type(":BlogList");
  await expect.poll(() => nvim.lua("return vim.bo.filetype")).toBe("bloglist");
  await type("?");
  await expect.poll(nvim.floats).toContain("promote");
  await type("q", "q");
  await isAt(TOUR);

  await type(":BlogPreview");
  await expect.poll(() => nvim.lua("return vim.g.opened")).toContain("http://127.0.0.1");
  await type(":terminal");
  await nvim.input("i");
  await type("blog-nvim open oolong");
  await nvim.input("<CR>");
  await isAt("oolong");
  await expect.poll(nvim.mode).toBe("n");
  await back();

  await type(":BlogNewDraft My first cup");
  await isAt("drafts/my_first_cup");
  await type(":BlogPromoteDraft");
  await expect.poll(file).toMatch(/^posts.*my_first_cup/);
  await type(":BlogDemotePost");
  await isAt("drafts/my_first_cup");
  await back();

  await put("[a week in Oslo]");
  await type("K");
  await expect.poll(nvim.floats).toContain("Oslo");
  await type("gd");
  await isAt("a_week_in_oslo");
  await type(":BlogBacklinks");
  await expect.poll(() => nvim.lua("return vim.bo.buftype")).toBe("quickfix");
  await type(":BlogRename a fortnight in Oslo");
  await expect.poll(nvim.floats).toContain("+");
  await type("y");
  await isAt("a_fortnight_in_oslo");
  await type(":BlogUndo");
  await isAt("a_week_in_oslo");

  expect(existsSync(join(root, "posts/2025-03-10-a_week_in_oslo.md"))).toBe(true);
  expect(await nvim.mode()).toBe("n");
  // The example has no generator to serve it, and the tags are the finder's tests' to follow.
  const commands = text.match(/(?<=`):Blog[^`]*/g).filter((step) => !done.has(step));
  expect(commands).toEqual([":BlogFind", ":BlogTags", ":BlogServe"]);
});

test("a long message, or two, ask for no Enter, and go at the next key", async () => {
  const nvim = await startNvim({ cwd: writeTree({ "blog.toml": "" }), screen: [80, 24] });
  const long = `one ${"long ".repeat(30)}line`;
  for (const code of [
    `log.info('${long}')`,
    "log.warn('two\\nlines')",
    "log.info('a') log.error('b')",
    `log.error('${long}')`,
  ]) {
    await nvim.input(`:lua local log = require('blog.ui.log') ${code}<CR>`);
    await expect.poll(nvim.floats).toMatch(/line|a\n.*b$/);
    expect(await nvim.mode()).toBe("n");
    await nvim.input("0");
    await expect.poll(nvim.floats).toBe("");
  }
  expect(await nvim.messages()).toContain(long);
});
