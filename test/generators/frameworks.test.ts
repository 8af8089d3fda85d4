import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { planDemotion } from "../../src/features/change/publish.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { findRoot } from "../../src/site/disk/detect.ts";
import { addressesOf, complaintsOf, linking, post } from "../support/addresses.ts";
import { siteOf, writeTree } from "../support/site.ts";

const PELICAN = "Title: Green Tea\nDate: 2024-05-06\nTags: hot, green\n\nText\n";

test.each([
  [{ "next.config.js": "", "app/blog/[slug]/page.tsx": "" }, "data/blog/a.mdx", "/blog/a routes"],
  [{ "next.config.js": "trailingSlash: true", "app/(x)/[slug]/page.js": "" }, "public/a/index.md", "/a/ routes"],
  [{ "package.json": '{"dependencies":{"next":"1"}}', "pages/posts/[id].js": "" }, "_posts/a.md", "/posts/a routes"],
  [{ "next.config.js": "", "pages/[year]/[slug].js": "" }, "posts/a.md", "/2024/a routes"],
  [{ "next.config.js": "", "pages/blog/[slug].js": "" }, "posts/2024-01-01-a.md", "/blog/a guess"],
  [{ "next.config.js": "withMDX()" }, "app/blog/a/page.mdx", "/blog/a routes"],
  [{ "svelte.config.js": "", "src/routes/blog/[slug]/+page.svelte": "" }, "src/lib/posts/a.svx", "/blog/a routes"],
  [{ "nuxt.config.ts": "", "pages/articles/[...slug].vue": "" }, "content/articles/x/a.md", "/articles/x/a routes"],
  [{ "gatsby-config.js": "" }, "content/blog/a/index.md", "/blog/a/ guess"],
  [{ "_quarto.yml": "" }, "posts/a/index.qmd", "/posts/a/ routes"],
  [{ "_quarto.yml": "site-url: https://example.org/b" }, "posts/a.Rmd", "/b/posts/a.html routes"],
  [{ ".vitepress/config.ts": "cleanUrls: true" }, "posts/a.md", "/posts/a routes"],
  [{ "mkdocs.yml": "" }, "docs/a.md", "/a/ routes"],
  [{ "mkdocs.yml": "plugins:\n  - blog:\n      blog_dir: log" }, "docs/log/posts/a.md", "/log/2024/01/01/t/ routes"],
  [
    { "mkdocs.yml": "use_directory_urls: false\nplugins:\n  - blog" },
    "docs/blog/posts/a.md",
    "/blog/2024/01/01/t.html routes",
  ],
  [
    { "next.config.js": "", "app/log/[slug]/page.js": "" },
    "app/log/_articles/contributing-to-x.md",
    "/log/contributing-to-x routes",
  ],
  [{ "docusaurus.config.js": "" }, "blog/2023/05-06-a.md", "/blog/2023/05/06/a routes"],
  [{ "pelicanconf.py": "ARTICLE_URL = 'p/{date:%Y}/{slug}/'" }, "content/a.md", "/p/2024/t/ routes"],
  [{ "site.hs": "import Hakyll" }, "posts/2024-01-02-a.md", "/posts/2024-01-02-a.html routes"],
  [{ "site.hs": "import Hakyll\ncustomRoute" }, "posts/a.md", "/posts/a.html guess"],
  [{ "build.py": "" }, "articles/a.mdoc", "/articles/a/ guess"],
  [{ "publish.py": "" }, "posts/a.md", "/posts/a/ guess"],
  [{ "Cargo.toml": "" }, "posts/2024-01-02-a.md", "/blog/2024/01/02/a/ routes"],
])("with %j, %s is at %s", async (files, path, address) => {
  const site = await siteOf({ ...files, [path]: post(), "README.md": "# About this repository" });
  expect(addressesOf(site)).toEqual({ [path]: address });
});

test.each([
  { "package.json": "{}", "README.md": post(), "docs/guide.md": post(), "notes/2024-01-01-call.md": post() },
  { "next.config.js": "", "README.md": "# App", "docs/a.md": post(), "notes/a.md": post(), "src/README.md": "# S" },
  { "journal/2024-01-01.md": post(), "blog/ideas.md": post() },
  { Makefile: "", "blog/hugo.toml": "", "blog/content/a.md": post() },
])("is no blog: %j", (files) => {
  expect(findRoot(writeTree(files))).toBeUndefined();
});

test.each([
  [{ "_config.yml": "", "blog/_posts/2024-01-01-a.md": post() }, "blog"],
  [{ "astro.config.mjs": "", "src/layouts/a.astro": "", "src/content/posts/a.md": post() }, "src/content/posts"],
  [{ "next.config.js": "", "content/posts/2024-01-01-a.md": post() }, "content"],
])("a folder with no settings of its own is a part of the site above it: %j", (files, folder) => {
  const root = writeTree(files);
  expect(findRoot(join(root, folder))).toBe(root);
});

test("bundles, fields, headings, nested dates and other formats", async () => {
  const site = await siteOf({
    "blog.toml": '[kinds.post]\nfolder = "blog"\nurl = "/b/:slug/"',
    "blog/a/index.md": post("", `![A cup](cup.png) ${linking("/b/a/cup.png", "/b/welcome/", "/b/r/#x", "/b/no/")}`),
    "blog/a/cup.png": "",
    "blog/b.md": post("slug: welcome"),
    "blog/c.md": post("permalink: /own.html"),
    "blog/h.qmd": "---\ndate:\n  created: 2023-02-03\n---\n# In a heading",
    "blog/k.md": "---\ntitle: K\nupdatedAt: 2024-06-06\npublishedAt: 2022-02-03\n---",
    "blog/r.rst": "Rest\n====\n\n:date: 2021-02-03\n",
  });
  expect(site.pages().map(({ url, title, date }) => `${url} ${title} ${date}`)).toEqual([
    "/b/a/ T 2024-01-01",
    "/b/welcome/ T 2024-01-01",
    "/own.html T 2024-01-01",
    "/b/h/ In a heading 2023-02-03",
    "/b/k/ K 2022-02-03",
    "/b/r/ Rest 2021-02-03",
  ]);
  expect(complaintsOf(site)).toEqual(["warning /b/r/#x", "error /b/no/"]);
});

test("MDX may export its fields, which are read and never rewritten", async () => {
  const text = "export const metadata = {\n  title: 'Tea',\n  date: '2024.05.06',\n  og: run(),\n}\n\nText";
  const site = await siteOf({ "next.config.js": "", "app/[slug]/page.js": "", "app/_posts/a.mdx": text });
  expect(site.pages()).toMatchObject([{ url: "/a", title: "Tea", date: "2024-05-06" }]);
  const view = site.view("app/_posts/a.mdx");
  expect(planRename(site, view, "b").moves).toEqual([{ from: "app/_posts/a.mdx", to: "app/_posts/b.mdx" }]);
  expect(() => planDemotion(site, view)).toThrow("never run or rewritten");
});

test("a framework's routes and static folder tell what is dead", async () => {
  const live = ["/about", "/blog/a.html", "/cup.png", "/tags/tea", "/blog/moved"];
  const site = await siteOf({
    "next.config.js": "",
    "vercel.json": '{ "redirects": [{ "source": "/blog/moved" }] }',
    ...Object.fromEntries(["about", "blog/[slug]", "tags/[tag]"].map((route) => [`app/${route}/page.tsx`, ""])),
    "public/cup.png": "",
    "posts/a.md": post("", `${linking(...live, "/blog/nope")} ![x](/nope.png)`),
  });
  expect(complaintsOf(site)).toEqual([
    "warning /tags/tea",
    "warning /blog/moved",
    "error /blog/nope",
    "error /nope.png",
  ]);
});

describe("Pelican", () => {
  test("has fields with no fence, and marks links to files", async () => {
    const site = await siteOf({
      "pelicanconf.py": "",
      "content/tea.md": PELICAN,
      "content/b.md": `Title: B\nSlug: bee\n\n${linking("{filename}/tea.md", "{static}/images/a.png", "{filename}no.md")}`,
      "content/images/a.png": "",
    });
    expect(site.page("content/tea.md")).toMatchObject({ url: "/green-tea.html", tags: ["hot", "green"] });
    expect(complaintsOf(site)).toEqual(["error {filename}no.md"]);
    const renamed = (path: string, name: string) =>
      planRename(site, site.view(path), name).changes.map(({ before, edits }) => applyEdits(before, edits));
    expect(renamed("content/tea.md", "cup").join()).toContain("({filename}/cup.md)");
    expect(renamed("content/b.md", "wasp")[0]).toMatch(/^Title: B\nSlug: wasp\n\n/);
  });

  test("other generators take such lines for text", async () => {
    expect((await siteOf({ "hugo.toml": "", "content/a.md": PELICAN })).pages()[0].title).toBe("");
  });
});

test.each([
  ["/* /index.html 200", "/", "/posts/nope/"],
  ["/blog/* /:splat 200", "/blog/", "/blog/posts/nope/"],
])("the host's rule %s hides no dead link", async (rule, base, link) => {
  const files = {
    "hugo.toml": `baseURL = "${base}"`,
    "static/_redirects": rule,
    "content/posts/a.md": post("", linking(link)),
  };
  expect(complaintsOf(await siteOf(files))).toEqual([`error ${link}`]);
});
