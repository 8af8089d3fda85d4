import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, linking, NAMES, post, unknownSite } from "../support/addresses.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

async function editing(files) {
  const cwd = writeTree(files);
  const nvim = await startNvim({ cwd, file: "content/posts/links.md" });
  await nvim.ready();
  const chai = async () => (await nvim.call("BlogFind", "chai")).map(({ url, url_from }) => `${url} ${url_from}`)[0];
  return { cwd, nvim, chai };
}

test("says once that addresses are unknown, and :BlogLearn ends that", async () => {
  const { cwd, nvim, chai } = await editing(unknownSite(["/p/nope/"]));
  await nvim.edit("content/posts/mate.md");
  await nvim.edit("content/posts/links.md");
  expect((await nvim.messages()).match(/addresses are unknown.*:BlogLearn/g)).toHaveLength(1);
  expect(await nvim.diagnostics()).toEqual([]);
  await nvim.command("BlogLearn http://localhost:8000/p/links/#a|b");
  await expect.poll(chai).toBe("/p/chai/ settings");
  await expect.poll(nvim.diagnostics).toMatchObject([{ code: "broken-link", severity: 1 }]);
  expect(readFileSync(join(cwd, "blog.toml"), "utf8")).toBe('[urls]\n"content/posts" = "/p/:slug/"\n');
  expect(await nvim.messages()).toMatch(/is then at \/p\/\w+\/.*is then at \/p\/\w+\//s);
});

test("links teach once they are saved, and a build as soon as it is there", async () => {
  const { cwd, nvim, chai } = await editing(unknownSite());
  await nvim.call("append", "$", linking(...NAMES.map((name) => `/p/${name}/`)).split("\n"));
  // The health check learns anew, whatever has been saved.
  await nvim.command("checkhealth blog");
  await expect.poll(async () => (await nvim.lines()).join("\n")).toMatch(/content\/posts\/ \(9 pages\): .*a guess/);
  await nvim.command("quit");
  expect(await chai()).toBe("/posts/chai/ guess");
  await nvim.command("write");
  await expect.poll(chai).toBe("/p/chai/ links");
  writeTree(built("public", ["/", ...NAMES.map((name) => `/read/${name}/`)]), cwd);
  await expect.poll(chai).toBe("/read/chai/ build");
});

test.each([
  ["package.json", "README.md", false],
  ["package.json", "docs/guide.md", false],
  ["next.config.js", "notes/2024-01-01-call.md", false],
  ["next.config.js", "src/README.md", false],
  ["next.config.js", "public/tea/index.md", true],
  ["Makefile", "articles/tea.qmd", true],
])("beside %s, Node starts for %s: %s", async (marker, file, starts) => {
  const nvim = await startNvim({ cwd: writeTree({ [marker]: "{}", [file]: post() }), file });
  if (starts) await nvim.ready();
  expect((await nvim.call("BlogStatus")).pid !== null).toBe(starts);
});
