import { chmodSync, readFileSync, readlinkSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { applyPlan } from "../../src/edits/apply.ts";
import { disk } from "../../src/edits/files.ts";
import { inverse, perform } from "../../src/edits/operations.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const plan = (parts) => ({ creates: [], changes: [], moves: [], notes: [], ...parts });
const change = (path, before, old, text) => {
  const start = before.indexOf(old);
  return { path, before, edits: [{ start, end: start + old.length, text }] };
};
const read = (root, path) => readFileSync(join(root, path), "utf8");
const failure = (code) => Object.assign(new Error(code), { code });

const mixed = plan({
  creates: [{ path: "new/deep/c.md", text: "new\n" }],
  changes: [change("a.md", "green tea\n", "green", "black"), change("b.md", "cup\n", "cup", "mug")],
  moves: [
    { from: "a.md", to: "posts/a.md" },
    { from: "link.md", to: "posts/link.md" },
  ],
});
function mixedSite() {
  const root = writeTree({ "a.md": "green tea\n", "b.md": "cup\n" });
  symlinkSync("b.md", join(root, "link.md"));
  chmodSync(join(root, "a.md"), 0o640);
  return root;
}

describe("on disk", () => {
  test("creates, edits and moves, keeping modes and symbolic links, and the inverses undo it", async () => {
    const root = mixedSite();
    const before = snapshot(root);
    const done = await applyPlan(mixed, { root });
    const texts = ["new/deep/c.md", "posts/a.md", "posts/link.md"].map((path) => read(root, path));
    expect(texts).toEqual(["new\n", "black tea\n", "mug\n"]);
    expect(statSync(join(root, "posts/a.md")).mode & 0o777).toBe(0o640);
    expect(readlinkSync(join(root, "posts/link.md"))).toBe("../b.md");
    expect(Object.keys(snapshot(root)).filter((path) => !path.includes("/"))).toEqual(["b.md", "new", "posts"]);
    for (const operation of done.reverse()) perform(inverse(operation), disk);
    expect(snapshot(root)).toEqual(before);
  });

  test("edits through a symbolic link", async () => {
    const root = mixedSite();
    await applyPlan(plan({ changes: [change("link.md", "cup\n", "cup", "pot")] }), { root });
    expect([readlinkSync(join(root, "link.md")), read(root, "b.md")]).toEqual(["b.md", "pot\n"]);
  });

  test.each([
    ["mixed line ends", (word) => Buffer.from(`\ufeffcafé\r\n${word}\nend`)],
    ["UTF-16", (word) => Buffer.from(`\ufeffcafé\r\n${word}\r\nend`, "utf16le")],
    ["Latin-1", (word) => Buffer.from(`café\n${word}\nend`, "latin1")],
  ])("keeps every other byte: %s", async (_name, bytes) => {
    const root = writeTree({ "a.md": bytes("tea") });
    await applyPlan(plan({ changes: [change("a.md", "café\ntea\nend", "tea", "thé")] }), { root });
    expect(readFileSync(join(root, "a.md"))).toEqual(bytes("thé"));
  });

  test("appends after a last line end that only the buffer had", async () => {
    const root = writeTree({ "a.org": "one" });
    const edits = [{ start: 4, end: 4, text: "two\n" }];
    await applyPlan(plan({ changes: [{ path: "a.org", before: "one\n", edits }] }), { root });
    expect(read(root, "a.org")).toBe("one\ntwo\n");
  });

  test.each([
    [{ creates: [{ path: "b.md", text: "" }] }, "b.md: it already exists"],
    [{ creates: [{ path: "B.md", text: "" }] }, "B.md: it already exists as b.md"],
    [{ moves: [{ from: "a.md", to: "b.md" }] }, "b.md: it already exists"],
    [{ moves: [{ from: "gone.md", to: "c.md" }] }, "gone.md: it does not exist"],
    [{ moves: [{ from: "a.md", to: "../a.md" }] }, "../a.md: it is outside the site"],
    [{ creates: [{ path: "x/../../c.md", text: "" }] }, "outside the site"],
    [{ changes: [change("a.md", "older tea\n", "tea", "x")] }, "a.md: it has changed since this was planned"],
    [{ changes: [change("locked.md", "tea\n", "tea", "x")] }, "locked.md: it is read-only"],
  ])("refuses %j", async (parts, message) => {
    const outer = writeTree({ "site/a.md": "tea\n", "site/b.md": "cup\n", "site/locked.md": "tea\n" });
    chmodSync(join(outer, "site/locked.md"), 0o444);
    const before = snapshot(outer);
    await expect(applyPlan(plan(parts), { root: join(outer, "site") })).rejects.toThrow(message);
    expect(snapshot(outer)).toEqual(before);
  });

  test.each([{ creates: [{ path: "c.md", text: "ours" }] }, { moves: [{ from: "a.md", to: "c.md" }] }])(
    "loses a race for a name without overwriting: %j",
    async (parts) => {
      const root = mixedSite();
      const duplicate = (from, to) => {
        writeTree({ "c.md": "theirs" }, root);
        disk.duplicate(from, to);
      };
      await expect(applyPlan(plan(parts), { root, files: { ...disk, duplicate } })).rejects.toThrow("already exists");
      expect([read(root, "c.md"), read(root, "a.md")]).toEqual(["theirs", "green tea\n"]);
    },
  );

  test("a failure of any one file operation leaves all or nothing", async () => {
    const finished = mixedSite();
    await applyPlan(mixed, { root: finished });
    let refusals = 0;
    for (let failing = 0, calls = 1; failing <= calls; failing++) {
      const root = mixedSite();
      const before = snapshot(root);
      let spare: string | undefined;
      calls = 0;
      const faulty = ([name, real]) => [
        name,
        (...args) => {
          if (calls++ !== failing) return real(...args);
          if (name === "remove" && args[0].endsWith(".tmp")) spare = args[0].slice(root.length + 1);
          throw failure("ENOSPC");
        },
      ];
      const files = Object.fromEntries(Object.entries(disk).map(faulty));
      const outcome = await applyPlan(mixed, { root, files }).catch((error) => error);
      const { [spare]: _spare, ...after } = snapshot(root);
      expect(after).toEqual(outcome instanceof Error ? before : snapshot(finished));
      if (!(outcome instanceof Error)) continue;
      expect(outcome.message).toMatch(/^[\w/.]+: the disk is full$/);
      refusals++;
    }
    expect(refusals).toBeGreaterThan(30);
  });
});

describe("with buffers", () => {
  const editor = (open, follow = async (_changes) => {}) => ({
    inspect: async () => new Map(Object.entries(open)),
    follow,
  });

  test("an unsaved file is edited in its buffer alone, in bytes", async () => {
    const root = mixedSite();
    const followed = [];
    const buffers = editor({ "b.md": { text: "🍵 cup\n", modified: true } }, async (all) => void followed.push(...all));
    await applyPlan(plan({ changes: [change("b.md", "🍵 cup\n", "cup", "mug")] }), { root, buffers });
    expect(read(root, "b.md")).toBe("cup\n");
    const range = { start: { line: 0, character: 5 }, end: { line: 0, character: 8 } };
    expect(followed).toEqual([{ path: "b.md", edits: [{ range, text: "mug" }] }]);
  });

  test("the disk is put back if the buffers cannot follow", async () => {
    const root = mixedSite();
    const before = snapshot(root);
    const buffers = editor({}, () => Promise.reject(new Error("edited in the meantime")));
    await expect(applyPlan(mixed, { root, buffers })).rejects.toThrow("edited in the meantime");
    expect(snapshot(root)).toEqual(before);
  });

  test("putting back never destroys what another program has written since", async () => {
    const root = mixedSite();
    const buffers = editor({}, async () => {
      writeTree({ "b.md": "theirs" }, root);
      throw new Error("stop");
    });
    await expect(applyPlan(mixed, { root, buffers })).rejects.toThrow("Not all could be put back: b.md");
    expect([read(root, "b.md"), read(root, "a.md")]).toEqual(["theirs", "green tea\n"]);
  });
});
