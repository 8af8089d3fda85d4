import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { built, NAMES, post, unknownSite } from "../support/addresses.ts";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

const CHAI = "content/posts/chai.md";

function siteAt(files) {
  const cwd = writeTree(files);
  const run = (...args: string[]) => cli(args, { cwd });
  const addressOf = (path: string) =>
    run("list", "--json")
      .json()
      .find((page) => page.path === path);
  return { cwd, run, addressOf, settings: () => readFileSync(join(cwd, "blog.toml"), "utf8") };
}

test("one address teaches its folder's rule and the site's host, and can be undone", () => {
  const { cwd, run, addressOf, settings } = siteAt(unknownSite(["/2020/nope/"]));
  expect(run("check")).toMatchObject({ status: 0, stdout: "" });
  expect(run("check").stderr.match(/addresses in content\/posts\/ are unknown.*learn FILE URL/g)).toHaveLength(1);
  const args = ["learn", CHAI, "https://example.org/2027/on-chai-tea/?ref=x#top"];
  expect(run(...args, "--dry-run").stdout).toContain('+"content/posts" = "/:year/:title/"');
  expect(existsSync(join(cwd, "blog.toml"))).toBe(false);

  expect(run(...args).stdout.match(/^content\/posts\/(\w+)\.md is then at \/202\d\/on-\1-tea\//gm)).toHaveLength(2);
  expect(settings()).toBe('base_url = "https://example.org/"\n\n[urls]\n"content/posts" = "/:year/:title/"\n');
  expect(addressOf("content/posts/mate.md")).toMatchObject({ url: "/2026/on-mate-tea/", url_from: "settings" });
  expect(run("check")).toMatchObject({ status: 1, stderr: "1 error\n" });
  run("undo");
  expect(addressOf(CHAI).url_from).toBe("guess");
});

test.each([
  [
    '# Mine\r\nignore = ["x"] # why\r\n',
    '# Mine\r\nignore = ["x"] # why\r\n\r\n[urls]\r\n"content/posts" = "/p/:slug/"\r\n',
  ],
  [
    '[urls]\nnotes = "/n/:slug/" # a\n[checks]',
    '[urls]\nnotes = "/n/:slug/" # a\n"content/posts" = "/p/:slug/"\n[checks]',
  ],
  ["[urls]\n'content/posts' = '/old/:slug/' # b", `[urls]\n'content/posts' = "/p/:slug/" # b`],
  ['urls = { notes = "/n/:slug/" }', 'urls = { notes = "/n/:slug/", "content/posts" = "/p/:slug/" }'],
  ["[urls]\n[checks]\n", '[urls]\n"content/posts" = "/p/:slug/"\n[checks]\n'],
  [
    '[kinds.post]\nfolder = "content/posts"\nurl = "/old/:slug/"',
    '[kinds.post]\nfolder = "content/posts"\nurl = "/p/:slug/"',
  ],
])("keeps what is in blog.toml: %j", (before, after) => {
  const { run, settings } = siteAt(unknownSite([], { "blog.toml": before }));
  expect(run("learn", CHAI, "localhost:8000/p/chai/").status).toBe(0);
  expect(settings()).toBe(after);
});

test.each([
  [{ "a/index.md": "category: Hot Drinks", "b.md": "category: Food" }, "/hot-drinks/a/", "/food/b/"],
  [{ "a.md": "shortId: 1a2b", "b.md": "shortId: 9z" }, "/p/1a2b.html", "/p/9z.html"],
  [{ "a.md": "layout: blog", "b.md": "layout: wide" }, "/blog/a", "/blog/b"],
  [{ "a.md": "slug: thé", "b.md": "" }, "/th%C3%A9/", "/b/"],
  [{ "a.md": "", "b.md": "permalink: /own/" }, "/p/a/", "/own/"],
])("a pattern can name any field: %j", (posts, taught, other) => {
  const files = Object.entries(posts).map(([name, fields]) => [`posts/${name}`, post(fields)]);
  const { run, addressOf } = siteAt({ "gatsby-config.js": "", ...Object.fromEntries(files) });
  expect(run("learn", files[0][0], taught).status).toBe(0);
  expect(addressOf("posts/b.md")).toMatchObject({ url: other, url_from: "settings" });
});

test.each([
  [{ "hugo.toml": "" }, "content/posts/a.md"],
  [{ "_config.yml": "" }, "_posts/2024-01-01-a.md"],
  [{}, "posts/2024-01-01-a.md"],
])("teaches %j too, and the posts stay posts", (files, path) => {
  const { run, addressOf } = siteAt({ ...files, [path]: post(), [path.replace("a.md", "b.md")]: post() });
  run("learn", path, "/read/a/");
  expect(addressOf(path.replace("a.md", "b.md"))).toMatchObject({ url: "/read/b/", kind: "post" });
});

test("refuses a pattern under which two posts would clash", () => {
  const { run } = siteAt({ "gatsby-config.js": "", "posts/a.md": post("id: x1"), "posts/a-fr.md": post("id: x1") });
  expect(run("learn", "posts/a.md", "/x1/").stderr).toContain("would put both posts/a.md and posts/a-fr.md at /x1/");
});

test("with no argument it writes what the build showed, for a checkout that has none", () => {
  const build = built("public", [...NAMES.map((name) => `/p/${name}/`), "/tags/tea/"]);
  const { cwd, run, settings } = siteAt(unknownSite(["/tags/tea/", "/p/nope/"], build));
  const before = run("check").stdout;
  expect(before).toMatch(/^[^\n]*error: Nothing is published at \/p\/nope\/[^\n]*\n$/);
  run("learn");
  const written = settings();
  expect(written).toBe('generated = ["/tags/tea/"]\n\n[urls]\n"content/posts" = "/p/:slug/"\n');
  expect(run("learn").stdout).toContain("nothing to write");
  rmSync(join(cwd, "public"), { recursive: true });
  expect([run("check").stdout, settings()]).toEqual([before, written]);
});

test.each([
  [[], "The addresses in content/posts/ are unknown"],
  [[CHAI], "give both"],
  [[CHAI, "chai"], '"chai" is not an address'],
  [
    [CHAI, "/p/mate/"],
    `no pattern explains /p/mate/: it is not made of the name, folders, title, date and fields of ${CHAI}`,
  ],
  [[CHAI, "/1999/chai/"], "no pattern explains /1999/chai/"],
  [["content/posts/own.md", "/own/"], "has its own permalink"],
  [["gatsby-config.js", "/a/"], "it is not a page of the blog"],
])("learn %j writes nothing, and says why", (args, message) => {
  const { cwd, run } = siteAt(unknownSite([], { "content/posts/own.md": post("permalink: /own/") }));
  expect(run("learn", ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(existsSync(join(cwd, "blog.toml"))).toBe(false);
});
