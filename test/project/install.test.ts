import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { PLUGIN_ROOT, startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const POST = "posts/2025-01-01-tea.dj";
/** Its nested YAML and its Djot need the libraries that are loaded on demand. */
const FILES = { [POST]: "---\ntitle: Tea\nmore:\n  a: b\n---\n_[a](#gone)_\n" };
const AUTHOR = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];

const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
const npm = (cwd, ...args) => run(cwd, "npm", ...args, "--prefer-offline", "--no-audit", "--no-fund");

async function expectWorking(plugin: string, program: string) {
  const blog = writeTree(FILES);
  const { status, stdout } = spawnSync(program, ["check"], { cwd: blog, encoding: "utf8" });
  expect([status, stdout]).toEqual([1, expect.stringContaining("[broken-anchor]")]);

  const nvim = await startNvim({ root: plugin, cwd: blog, init: "vim.ui.open = function(url) vim.g.opened = url end" });
  await nvim.edit(POST);
  await expect.poll(() => nvim.diagnostics()).toMatchObject([{ code: "broken-anchor" }]);
  await nvim.command("BlogPreview");
  expect((await fetch(`${await nvim.lua("return vim.g.opened")}client.js`)).status).toBe(200);
}

// These ask npm's registry for the dependencies.
describe.skipIf(!process.env.BLOG_TEST_INSTALL)("installing", { timeout: 300_000 }, () => {
  const home = join(writeTree({}), "a b é");
  const [repository, clone] = [writeTree({}), join(home, "blog.nvim")];

  beforeAll(() => {
    const files = run(PLUGIN_ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files.filter((each) => each && existsSync(join(PLUGIN_ROOT, each)))) {
      cpSync(join(PLUGIN_ROOT, file), join(repository, file));
    }
    for (const args of [["init"], ["add", "."], ["commit", "-m", "All"]]) run(repository, "git", ...AUTHOR, ...args);
    run(repository, "git", "clone", repository, clone);
    npm(clone, "run", "setup", "--ignore-scripts", "--");
  }, 300_000);

  test("a clone and its one build command, which leaves the clone clean", async () => {
    await expectWorking(clone, join(clone, "dist/cli.cjs"));
    expect(run(clone, "git", "status", "--short")).toBe("");
  });

  test("the released build command works too", () => {
    rmSync(join(clone, "dist"), { recursive: true });
    npm(clone, "ci", "--omit=dev");
    expect(run(clone, "dist/cli.cjs", "--version")).toMatch(/^\d/);
  });

  test("a build that is older than the source is noticed, and :BlogBuild mends it", async () => {
    const source = join(clone, "src/features/diagnostics/links.ts");
    const text = readFileSync(source, "utf8");
    onTestFinished(() => {
      writeFileSync(source, text);
      npm(clone, "run", "build", "--");
    });
    writeFileSync(source, text.replace("No heading or id", "NO HEADING OR ID"));
    const nvim = await startNvim({ root: clone, cwd: writeTree(FILES), file: POST });
    await expect.poll(nvim.messages).toContain("the build is older than the source; run :BlogBuild");
    await nvim.command("checkhealth blog");
    await expect.poll(async () => (await nvim.lines()).join("\n")).toMatch(/ERROR.*older than the source/);
    await nvim.command("close | BlogBuild");
    await expect.poll(nvim.diagnostics).toMatchObject([{ message: expect.stringContaining("NO HEADING OR ID") }]);
  });

  const LAZY = process.env.BLOG_TEST_LAZY;
  test.skipIf(!LAZY)(
    "lazy.nvim builds it by its name alone, and the README's late loading keeps diagnostics",
    async () => {
      const [, late] = /\{ "OWNER\/blog.nvim", (event = .*) \}/.exec(
        readFileSync(join(PLUGIN_ROOT, "README.md"), "utf8"),
      );
      const [root, blog] = [writeTree({}), writeTree(FILES)];
      for (const more of ["", late]) {
        const spec = `{ url = "${pathToFileURL(repository)}", name = "blog.nvim", ${more} }`;
        const init = `require("lazy").setup({ ${spec} }, { performance = { rtp = { reset = false } }, root = "${root}", lockfile = "${root}/lock.json", headless = { log = false, task = false, process = false } })`;
        const env = { npm_config_ignore_scripts: "true", npm_config_prefer_offline: "true" };
        const nvim = await startNvim({ root: LAZY, cwd: blog, file: POST, init, env, screen: [80, 24] });
        const codes = "return vim.tbl_map(function(each) return each.code end, vim.diagnostic.get())";
        await expect.poll(() => nvim.lua(codes)).toEqual(["broken-anchor"]);
      }
    },
  );

  test.each([
    ["npm pack", () => join(clone, npm(clone, "pack").trim().split("\n").at(-1))],
    ["a git URL", () => `git+${pathToFileURL(repository)}`],
  ])("from %s", async (_, source) => {
    const project = join(writeTree({ "a b/package.json": "{}" }), "a b");
    writeTree({ ".npmrc": "allow-git=root" }, project);
    npm(project, "install", source());
    await expectWorking(join(project, "node_modules/blog.nvim"), join(project, "node_modules/.bin/blog-nvim"));
  });

  test("the documented hook stops a commit with a broken link", () => {
    const [, hook] = /```sh\n(#!.*?)```/s.exec(readFileSync(join(PLUGIN_ROOT, "docs/install.md"), "utf8"));
    const blog = writeTree({ ...FILES, "package.json": "{}", ".gitignore": "node_modules" });
    npm(blog, "install", clone);
    run(blog, "git", "init");
    chmodSync(join(writeTree({ ".git/hooks/pre-commit": hook }, blog), ".git/hooks/pre-commit"), 0o755);
    run(blog, "git", "add", ".");
    expect(() => run(blog, "git", ...AUTHOR, "commit", "-m", "Tea")).toThrow("broken-anchor");
    writeTree({ [POST]: "---\ntitle: Tea\n---\n" }, blog);
    expect(run(blog, "git", ...AUTHOR, "commit", "-am", "Tea")).toContain("Tea");
  });
});
