import { renameSync, rmSync, symlinkSync } from "node:fs";
import { rename } from "node:fs/promises";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { pageRecord } from "../../src/features/pages/record.ts";
import { findRoot } from "../../src/site/disk/detect.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { LiveSite } from "../../src/site/live/index.ts";
import { watchInThread } from "../../src/site/live/threaded-watch.ts";
import { describeFailure } from "../../src/site/live/watch.ts";
import { writeTree } from "../support/site.ts";

const page = (title, body = "") => `---\ntitle: ${title}\ntags: [${title}]\n---\n${body}\n`;

async function follow(files, watch = watchInThread(resolve("dist/watcher.cjs"))) {
  const root = writeTree(files);
  const warnings = [];
  const live = new LiveSite(root, { changed() {}, warn: (message) => warnings.push(message) }, watch);
  onTestFinished(() => live.close());
  await live.settled().catch(() => {});
  return { root, live, warnings };
}

function snapshot(site) {
  const groups = site.addresses.groups().map(({ url, members }) => `${url} ${members.size}`);
  const pages = site.pages().map((each) => pageRecord(site, each));
  return JSON.stringify([site.paths().sort(), pages, site.pageCount, groups.sort(), checkSite(site)], null, 1);
}

async function expectFresh({ root, live }) {
  const fresh = snapshot(await loadSite(root));
  await expect.poll(() => snapshot(live.site), { timeout: 20_000, interval: 200 }).toBe(fresh);
}

test("three quick saves by delete and create", async () => {
  const blog = await follow({ "posts/2025-01-01-a.md": page("a") });
  for (const title of ["b", "c", "d"]) {
    rmSync(join(blog.root, "posts/2025-01-01-a.md"));
    writeTree({ "posts/2025-01-01-a.md": page(title) }, blog.root);
    await new Promise((done) => setTimeout(done, 15));
  }
  await expectFresh(blog);
  expect(blog.live.site.pages()[0].title).toBe("d");
});

test("a checkout that changes 2,000 files", async () => {
  const posts = (from, title) =>
    Object.fromEntries(
      Array.from({ length: 1500 }, (_, at) => [
        `content/s${(from + at) % 9}/p${from + at}.md`,
        page(`${title}${at % 7}`),
      ]),
    );
  const blog = await follow({ "hugo.toml": "", ...posts(0, "old") });
  writeTree(posts(500, "new"), blog.root);
  rmSync(join(blog.root, "content/s1"), { recursive: true });
  renameSync(join(blog.root, "content/s2"), join(blog.root, "content/moved"));
  await expectFresh(blog);
});

test("a program that writes each file under another name first, as `sed -i` does", async () => {
  const posts = Array.from({ length: 8000 }, (_, at) => [`content/${at}.md`, page("old")]);
  const blog = await follow({ "hugo.toml": "", ...Object.fromEntries(posts) });
  // The second of these can only be seen by a watch that is ready.
  for (const path of ["content/first.md", "content/second.md"]) {
    writeTree({ [path]: page("new") }, blog.root);
    await expectFresh(blog);
  }
  for (const [path] of posts.slice(0, 2000)) {
    writeTree({ [`${path}.part`]: page("new") }, blog.root);
    renameSync(join(blog.root, `${path}.part`), join(blog.root, path));
  }
  await expectFresh(blog);
});

test("a seeded storm of creates, renames and deletes", async () => {
  const blog = await follow({ "hugo.toml": "", "content/keep.md": page("keep") });
  const name = fc.constantFrom("a", "b", "c", "a/a", "a/b", "b/c/d").map((folder) => `content/${folder}`);
  const file = fc.tuple(name, fc.constantFrom("index", "_index", "x", "y")).map((parts) => `${parts.join("/")}.md`);
  const step = fc.tuple(fc.nat(5), fc.oneof(file, name), file, name);
  for (const [at, [kind, from, path, folder]] of fc.sample(step, { seed: 7, numRuns: 1500 }).entries()) {
    const [source, target] = [from, from.endsWith(".md") ? path : folder].map((each) => join(blog.root, each));
    if (kind < 3) writeTree({ [path]: page(`t${at % 9}`, "[a](/a/x/)") }, blog.root);
    else if (kind === 3) rmSync(source, { recursive: true, force: true });
    // Some cannot be done, such as moving a folder into itself.
    else await rename(source, target).catch(() => {});
    if (at % 300 === 299) await expectFresh(blog);
  }
});

test("a checkout of more files than the system queues events for", async () => {
  const blog = await follow({ "hugo.toml": "", "content/posts/a.md": page("a") });
  writeTree({ "content/posts/b.md": page("b") }, blog.root);
  await expectFresh(blog);
  const posts = Array.from({ length: 10_000 }, (_, at) => [`content/posts/${at}.md`, page("many")]);
  writeTree({ ...Object.fromEntries(posts), "content/late/a.md": page("late") }, blog.root);
  await expect.poll(() => blog.live.site.pageCount, { timeout: 50_000 }).toBe(10_003);
  writeTree({ "content/late/b.md": page("later") }, blog.root);
  await expect.poll(() => blog.live.site.pageCount).toBe(10_004);
});

test("a loop of links that is made while the site is watched", async () => {
  const blog = await follow({ "posts/a/2025-01-01-a.md": page("a"), "posts/b/keep": "" });
  symlinkSync("../b", join(blog.root, "posts/a/to"));
  symlinkSync("..", join(blog.root, "posts/b/up"));
  writeTree({ "posts/2025-01-02-b.md": page("b") }, blog.root);
  await expectFresh(blog);
});

test("an index file that comes and goes changes what its neighbours are", async () => {
  const blog = await follow({ "hugo.toml": "", "content/trip/part.md": page("part") });
  writeTree({ "content/trip/index.md": page("trip") }, blog.root);
  await expect.poll(() => blog.live.site.pages().map(({ url }) => url)).toEqual(["/trip/"]);
  rmSync(join(blog.root, "content/trip/index.md"));
  await expect.poll(() => blog.live.site.pages().map(({ url }) => url)).toEqual(["/trip/part/"]);
});

test("settings are followed, and the last good ones stay in force", async () => {
  const { root, live, warnings } = await follow({ "posts/2025-01-01-a.md": page("a") });
  const url = () => live.site.pages()[0].url;
  writeTree({ "blog.toml": '[kinds.post]\nurl = "/p/:slug/"' }, root);
  await expect.poll(url).toBe("/p/a/");
  writeTree({ "blog.toml": "[kinds.post]\nurl = " }, root);
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/^blog\.toml:2: .*last good settings/)]);
  writeTree({ "posts/2025-01-02-b.md": page("b") }, root);
  await expect.poll(url).toBe("/p/b/");
  writeTree({ "blog.toml": '[kinds.post]\nurl = "/q/:slug/"' }, root);
  await expect.poll(url).toBe("/q/b/");
  expect(live.problem).toBeUndefined();
});

test("a site that starts with bad settings loads once they are mended", async () => {
  const { root, live } = await follow({ "blog.toml": "=", "posts/2025-01-01-a.md": page("a") });
  await expect(live.settled()).rejects.toThrow("blog.toml:1:");
  writeTree({ "blog.toml": "" }, root);
  await expect.poll(() => live.site?.pageCount).toBe(1);
});

test("an unsaved buffer overlays its file until it is lifted", async () => {
  const { root, live } = await follow({ "posts/2025-01-01-a.md": page("saved") });
  const titles = async () => (await live.settled()).pages().map(({ title }) => title);
  live.overlay("posts/2025-01-01-a.md", page("typed"));
  live.overlay("drafts/new.md", page("new"));
  writeTree({ "posts/2025-01-01-a.md": page("outside") }, root);
  live.refresh(["posts/2025-01-01-a.md"]);
  expect(await titles()).toEqual(["typed", "new"]);
  live.overlay("posts/2025-01-01-a.md", undefined);
  live.overlay("drafts/new.md", undefined);
  expect(await titles()).toEqual(["outside"]);
});

test.each([
  ["ENOSPC", "max_user_watches"],
  ["EMFILE", "ulimit -n"],
])("a watcher that fails with %s gives one warning, and saves still count", async (code, remedy) => {
  const failing = ({ root, failed }) => {
    failed(describeFailure(root, Object.assign(new Error(code), { code })));
    return async () => {};
  };
  const { root, live, warnings } = await follow({ "posts/2025-01-01-a.md": page("a") }, failing);
  writeTree({ "posts/2025-01-01-a.md": page("b"), "blog.toml": '[kinds.post]\nurl = "/p/:slug/"' }, root);
  live.refresh(["posts/2025-01-01-a.md", "blog.toml"]);
  expect((await live.settled()).pages()).toMatchObject([{ title: "b", url: "/p/a/" }]);
  expect(warnings).toEqual([expect.stringContaining(remedy)]);
});

test.each([
  [1, 2],
  [99, 6],
])("a watch that is disturbed %i times as it begins is started %i times", async (disturbances, starts) => {
  const begun = [];
  const shaky = ({ since, ready }) => {
    ready([], begun.push(since) <= disturbances);
    return async () => {};
  };
  await follow({ "posts/2025-01-01-a.md": page("a") }, shaky);
  await expect.poll(() => begun.length).toBe(starts);
  await new Promise((done) => setTimeout(done, 600));
  expect(begun).toEqual(Array(starts).fill(begun[0]));
});

test("a watcher's thread that cannot run gives one warning", async () => {
  const { warnings } = await follow({ "posts/2025-01-01-a.md": page("a") }, watchInThread(resolve("dist/gone.cjs")));
  await expect.poll(() => warnings).toEqual([expect.stringMatching(/^Cannot watch all of .*gone\.cjs/s)]);
});

test("symbolic links are followed, but not round a loop", async () => {
  const root = writeTree({ "posts/a/2025-01-01-a.md": page("a"), "posts/b/keep": "" });
  symlinkSync(writeTree({ "2025-01-02-b.md": page("b") }), join(root, "posts/linked"));
  symlinkSync("..", join(root, "posts/a/up"));
  symlinkSync("self.md", join(root, "posts/self.md"));
  expect((await loadSite(root)).pages().map(({ path }) => path)).toEqual([
    "posts/linked/2025-01-02-b.md",
    "posts/a/2025-01-01-a.md",
  ]);
});

test("the root is the nearest site, unless that is only a folder of a larger one", () => {
  const root = writeTree({
    "hugo.toml": "",
    "content/posts/2025-01-01-a.md": page("a"),
    "other/posts/2025-01-01-a.md": page("a"),
  });
  expect(findRoot(join(root, "content/posts"))).toBe(root);
  expect(findRoot(join(root, "other/posts"))).toBe(join(root, "other"));
  expect(findRoot(writeTree({ "posts/notes.md": "" }))).toBeUndefined();
});
