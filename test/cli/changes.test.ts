import { execFileSync } from "node:child_process";
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const FILES = {
  "hugo.toml": "",
  "content/old/index.md": "---\ntitle: Old\n---\nOwn words.\n",
  "content/old/p.png": "picture",
  "content/a.md": "---\ntitle: A\n---\n[x](/old/)\n",
};
const RENAME = ["rename", "content/old/index.md", "new"];

function renamed() {
  const cwd = writeTree(FILES);
  expect(cli(RENAME, { cwd }).status).toBe(0);
  return cwd;
}

test("--dry-run changes nothing, and prints the diff that git would apply", () => {
  const cwd = writeTree(FILES);
  const { stdout } = cli([...RENAME, "--dry-run"], { cwd });
  expect(snapshot(cwd)).toEqual(snapshot(writeTree(FILES)));
  execFileSync("git", ["apply"], { cwd, input: stdout });
  expect(snapshot(cwd)).toEqual(snapshot(renamed()));
});

test("new, promote and demote", () => {
  const cwd = writeTree({ "blog.toml": "" });
  expect(cli(["new", "Green", "tea"], { cwd }).stdout).toBe("Created drafts/green_tea.md\n");
  expect(cli(["promote", "drafts/green_tea.md", "2020-01-02"], { cwd }).stdout).toContain(
    "at /blog/2020/01/02/green_tea/",
  );
  expect(cli(["demote", "posts/2020-01-02-green_tea.md"], { cwd }).stdout).toBe(
    "drafts/green_tea.md is a draft again\n",
  );
  expect(cli(["new", "series", "Cups"], { cwd }).stdout).toBe("Created series/cups.md\n");
  expect(cli(["promote", "drafts/green_tea.md", "01/02/2020"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("01/02/2020"),
  });
});

test("undo refuses, naming the file, to destroy later work", () => {
  const cwd = renamed();
  appendFileSync(join(cwd, "content/a.md"), "Later.\n");
  const before = snapshot(cwd);
  expect(cli(["undo"], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("content/a.md: it has changed"),
  });
  expect(snapshot(cwd)).toEqual(before);
});

/** Makes the process die at its nth change to the site. */
const KILLER = `const fs = require("node:fs");
let left = Number(process.env.KILL_AT);
for (const name of ["mkdirSync", "rmdirSync", "linkSync", "renameSync", "unlinkSync", "fsyncSync"]) {
  const real = fs[name];
  fs[name] = (...args) => (left-- === 0 ? process.kill(process.pid, "SIGKILL") : real(...args));
}`;

test.each(["finish", "roll-back"])(
  "after a kill at any step each file is whole, and recover can %s",
  { timeout: 180_000 },
  (direction) => {
    const [before, after] = [snapshot(writeTree(FILES)), snapshot(renamed())];
    const NODE_OPTIONS = `--require ${JSON.stringify(join(writeTree({ "killer.cjs": KILLER }), "killer.cjs"))}`;
    let recovered = 0;
    for (let step = 0; ; step++) {
      const cwd = writeTree(FILES);
      if (cli(RENAME, { cwd, env: { NODE_OPTIONS, KILL_AT: String(step) } }).status === 0) break;
      expect(readFileSync(join(cwd, "content/a.md"), "utf8")).toMatch(/^---\ntitle: A\n---\n\[x\]\(\/(old|new)\/\)\n$/);
      const { status, stderr } = cli(["recover", direction], { cwd });
      if (status === 0) recovered++;
      else expect(stderr).toContain("no change was interrupted");
      expect(status === 0 ? [direction === "finish" ? after : before] : [before, after]).toContainEqual(snapshot(cwd));
    }
    expect(recovered).toBeGreaterThan(8);
  },
);
