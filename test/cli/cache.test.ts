import { execFile } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { CLI, cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

/** Enough for a thread to read some. */
const POSTS = 1200;
const post = (nth) => `---\ntitle: Thé ${nth}\n---\n## Cup\n\n[a](/posts/${nth + 7}/#${nth % 100 ? "cup" : "cop"})\n`;

let [root, expected] = ["", ""];
beforeAll(() => {
  const posts = Array.from({ length: POSTS }, (_, nth) => [`content/posts/${nth}.md`, post(nth)]);
  root = writeTree({ "hugo.toml": 'baseURL = "https://example.org/"', ...Object.fromEntries(posts) });
  expected = cli(["check", "--json", "--no-cache", root]).stdout;
  expect(JSON.parse(expected)).toHaveLength(POSTS / 100 + 7);
});

function check(cache, program = CLI) {
  const env = { ...process.env, XDG_CACHE_HOME: cache };
  return new Promise((resolve) =>
    execFile(process.execPath, [program, "check", "--json", root], { env }, (_error, stdout, stderr) =>
      resolve(stdout + stderr),
    ),
  );
}

function copyOfProgram() {
  const folder = writeTree({});
  cpSync(dirname(CLI), folder, { recursive: true });
  return folder;
}

const sourcesIn = (cache) => {
  const folder = join(cache, "blog.nvim/sites");
  return statSync(
    join(
      folder,
      readdirSync(folder).find((name) => name.includes("sources")),
    ),
  ).ino;
};

test("writers at once leave a cache that the next run reads and does not write again", async () => {
  const cache = writeTree({});
  expect(await Promise.all([check(cache), check(cache), check(cache)])).toEqual([expected, expected, expected]);
  const written = sourcesIn(cache);
  const list = (...flags) => cli(["list", "--json", ...flags, root], { env: { XDG_CACHE_HOME: cache } }).stdout;
  expect(list()).toBe(list("--no-cache"));
  expect(await check(cache)).toBe(expected);
  expect(sourcesIn(cache)).toBe(written);
});

test("another build of ours does not take this one's cache", async () => {
  const [cache, folder] = [writeTree({}), copyOfProgram()];
  await check(cache);
  const written = sourcesIn(cache);
  const bundle = readFileSync(join(folder, "cli.bundle"), "latin1");
  const other = bundle.replace(/[\da-f]{64}(?=.{0,6}\$\{process\.version)/s, "0".repeat(64));
  expect(other === bundle).toBe(false);
  writeFileSync(join(folder, "cli.bundle"), `${other}other`, "latin1");
  expect(await check(cache, join(folder, "cli.cjs"))).toBe(expected);
  expect(sourcesIn(cache)).not.toBe(written);
});

test("where no cache can be written, nothing is said of it", async () => {
  expect(await check(join(writeTree({ file: "" }), "file"))).toBe(expected);
});

test("--no-cache writes nothing", () => {
  const cache = writeTree({});
  for (const command of ["check", "list"]) cli([command, "--no-cache", root], { env: { XDG_CACHE_HOME: cache } });
  expect(readdirSync(cache)).toEqual([]);
});

test.each([
  ["missing", rmSync],
  ["cut", (file) => writeFileSync(file, readFileSync(file).subarray(0, 5000))],
  ["another Node's", (file) => writeFileSync(file, readFileSync(file).fill(0, 4, 8))],
])("the launcher gives the same from the source if the compiled form is %s", async (_name, spoil) => {
  const folder = copyOfProgram();
  const compiled = readdirSync(folder).filter((name) => name.includes(".bundle."));
  expect(compiled).toHaveLength(3);
  for (const name of compiled) spoil(join(folder, name));
  expect(await check(writeTree({}), join(folder, "cli.cjs"))).toBe(expected);
});
