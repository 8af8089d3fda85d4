import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

const env = { NODE_OPTIONS: "--max-old-space-size=128" };
const SOUND = { "posts/2025-01-01-sound.md": "---\ntitle: Sound\n---\n[a](#gone)\n" };
const yaml = (text) => `---\ntitle: a\n${text}\n---\n`;
const levels = Array.from({ length: 30 }, (_, at) => `k${at + 1}: &k${at + 1} [${`*k${at}, `.repeat(9)}]`);

test.each([
  ["a file's size", "md", "a".repeat(9 << 20), "larger than 8 MB"],
  ["frontmatter's size", "md", yaml(`a: [${"{},".repeat(1 << 20)}]`), "longer than 256 kB"],
  ["YAML's brackets", "md", yaml(`a: ${"[".repeat(100_000)}`), "nested too deeply"],
  ["YAML's lists", "md", yaml(`a:\n${"- ".repeat(100_000)}`), "nested too deeply"],
  ["YAML's aliases", "md", yaml(`k0: &k0 a\n${levels.join("\n")}`), "too many values"],
  ["TOML's brackets", "md", `+++\na = ${"[".repeat(50_000)}${"]".repeat(50_000)}\n+++\n`, "nested too deeply"],
  ["JSON's braces", "md", `${'{"a":'.repeat(20_000)}1${"}".repeat(20_000)}\n`, "nested too deeply"],
  ["Djot's quotes", "dj", `${yaml("")}${"> ".repeat(100_000)}[a]{.b}`, "nested more than 100 deep"],
  ["Djot's footnote marks", "dj", yaml("") + "[^".repeat(500_000), "never closed"],
])("past the limit on %s, a file is refused and the rest are checked", (_, extension, text, cause) => {
  const path = `posts/2025-01-02-a.${extension}`;
  expect(cli(["check", "--json", writeTree({ ...SOUND, [path]: text })], { env }).json()).toMatchObject([
    { code: "broken-anchor" },
    { path, severity: "error", message: expect.stringContaining(cause) },
  ]);
});

test.each(["md", "org"])("%s that is nested without end is read no deeper", (extension) => {
  const text = `${yaml("")}${"> - ".repeat(50_000)}\n\n${"[[a][".repeat(50_000)}`;
  const pages = cli(["list", "--json", writeTree({ ...SOUND, [`drafts/a.${extension}`]: text })], { env }).json();
  expect(pages.map(({ title }) => title)).toEqual(["Sound", "a"]);
});

test("a site with too many files is refused", () => {
  const many = writeTree(Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`${at}.md`, ""])));
  const root = writeTree(SOUND);
  for (let at = 0; at < 600; at++) symlinkSync(many, join(root, `posts/${at}`));
  const { status, stderr } = cli(["check", root], { env: { NODE_OPTIONS: "--max-old-space-size=256" } });
  expect([status, stderr]).toEqual([2, expect.stringContaining("more than 300,000 files")]);
});

test("a pipe or a device with a post's name holds nothing up", () => {
  const root = writeTree(SOUND);
  execFileSync("mkfifo", [join(root, "posts/2025-01-02-pipe.md")]);
  symlinkSync("/dev/zero", join(root, "posts/2025-01-03-zero.md"));
  expect(cli(["list", "--json", root], { env }).json()).toHaveLength(1);
});
