import { readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { bufferChanges } from "../../src/edits/buffers.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const inspect = async (nvim, file) => (await nvim.lua("return require('blog.edits').inspect(...)", [file])).buffers;
const follow = (nvim, ticks, steps) => nvim.lua("return require('blog.edits').follow(...)", ticks, steps);

test("an edit does to a buffer what it does to the text", async () => {
  const nvim = await startNvim();
  const symbols = fc.array(fc.constantFrom("a", "é", "🍵", "\n"), { maxLength: 5 }).map((all) => all.join(""));
  const agrees = async (head, old, tail, text) => {
    const before = (head + old + tail).replace(/(?<!\n)$/, "\n");
    const edits = [{ start: head.length, end: head.length + old.length, text }];
    const plan = { creates: [], moves: [], notes: [], changes: [{ path: "a", before, edits }] };
    const [change] = bufferChanges(plan, new Map([["a", { text: before }]]));
    await nvim.call("nvim_buf_set_lines", 0, 0, -1, true, before.split("\n").slice(0, -1));
    await nvim.lua("require('blog.edits.buffer').edit(0, ...)", change.edits);
    expect((await nvim.lines()).join("\n")).toBe(applyEdits(before, edits).replace(/\n$/, ""));
  };
  await fc.assert(fc.asyncProperty(symbols, symbols, symbols, symbols, agrees), { seed: 1, numRuns: 200 });
});

test("a moved file's unsaved work stays unsaved, and an unloaded buffer follows too", async () => {
  const root = writeTree({ "a.md": "one\n", "b.md": "two\n" });
  const nvim = await startNvim({ cwd: root });
  await nvim.command("edit a.md | call append(1, 'mine') | badd b.md");
  const ticks = await inspect(nvim, join(root, "a.md"));
  const steps = [
    { buf: ticks[0].buf, file: join(root, "a.md"), to: join(root, "c.md"), edits: [] },
    { buf: false, file: join(root, "b.md"), to: join(root, "d.md"), edits: [] },
  ];
  for (const { file, to } of steps) renameSync(file, to);
  await follow(nvim, ticks, steps);
  expect(await nvim.call("getbufinfo")).toMatchObject([
    { name: join(root, "c.md"), changed: 1 },
    { name: join(root, "d.md"), listed: 1 },
  ]);
  expect(readFileSync(join(root, "c.md"), "utf8")).toBe("one\n");
  await nvim.command("write");
  expect(readFileSync(join(root, "c.md"), "utf8")).toBe("one\nmine\n");
});

test("typing between the check and the change stops it", async () => {
  const root = writeTree({ "a.md": "one\n" });
  const nvim = await startNvim({ cwd: root });
  await nvim.command("edit a.md");
  const ticks = await inspect(nvim, join(root, "a.md"));
  await nvim.call("setline", 1, "typed");
  const step = { buf: ticks[0].buf, file: join(root, "a.md"), to: join(root, "c.md"), edits: [] };
  expect(await follow(nvim, ticks, [step])).toContain("edited in the meantime");
  expect(await nvim.call("bufname")).toBe("a.md");
});
