import { describe, expect, test } from "vitest";
import { planNewDraft } from "../../src/features/change/new-page.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { localNow } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { addressesOf, complaintsOf, linking, post } from "../support/addresses.ts";
import { siteOf } from "../support/site.ts";

const route = (posts: string, parameter = "post.id") =>
  `---\n${posts}\nexport const getStaticPaths = () => posts.map((post) => ({ params: { slug: ${parameter} } }));\n---`;
const collection = (name: string, base: string) =>
  `const ${name} = defineCollection({ loader: glob({ pattern: "**/*.md", base: ${base} }) });\nexport const collections = { ${name} };`;
const rewritten = (plan) => plan.changes.map(({ before, edits }) => applyEdits(before, edits)).join("");

describe("Astro", () => {
  test("follows a constant to a collection's folder", async () => {
    const site = await siteOf({
      "astro.config.mjs": "",
      "src/content.config.ts": `const FOLDER = "src/data/tea";\n${collection("blog", `\`./$\{FOLDER}\``)}`,
      "src/pages/posts/[...slug].astro": route('const posts = await getCollection("blog");'),
      "src/data/tea/a.md": post("", linking("/posts/nope/")),
    });
    expect(addressesOf(site)).toEqual({ "src/data/tea/a.md": "/posts/a/ routes" });
    expect(complaintsOf(site)).toEqual(["error /posts/nope/"]);
  });

  test("follows a helper to a route's collection, and a dead link teaches it nothing", async () => {
    const site = await siteOf({
      "astro.config.mjs": "",
      "src/content.config.ts": collection("entry", '"./src/content/entry"'),
      "src/posts.ts": 'export const all = () => getCollection("entry");',
      "src/pages/read/[...slug].astro": route('import { all } from "../../posts";\nconst posts = await all();'),
      "src/content/entry/a.md": post("", linking("/read/b/", "/entry/b/")),
      "src/content/entry/b.md": post(),
    });
    expect(complaintsOf(site)).toEqual(["error /entry/b/"]);
    const plan = planRename(site, site.view("src/content/entry/b.md"), "c");
    expect(rewritten(plan)).toContain(linking("/read/c/", "/entry/b/"));
  });

  test("a parameter that code makes is a guess below its route, and other routes are still known", async () => {
    const site = await siteOf({
      "astro.config.mjs": "",
      "src/pages/blog/[slug].astro": route('const posts = await getCollection("blog");', "slugOf(post)"),
      "src/content/blog/a.md": post("", linking("/blog/anything/", "/nowhere/")),
    });
    expect(addressesOf(site)).toEqual({ "src/content/blog/a.md": "/blog/a/ guess" });
    expect(complaintsOf(site)).toEqual(["error /nowhere/"]);
  });

  test("Starlight shows a page in the languages that lack it, and a rename keeps a link's language", async () => {
    const site = await siteOf({
      "astro.config.mjs": 'starlight({ locales: { root: { label: "English" }, es: { label: "ES" } } })',
      "src/content.config.ts": "export const collections = { docs: defineCollection({ loader: docsLoader() }) };",
      "src/content/docs/guide.md": post("", "## Tea"),
      "src/content/docs/es/intro.md": post("", linking("/es/guide/#tea", "#_top", "/fr/guide/", "/es/guide/#no")),
    });
    expect(complaintsOf(site)).toEqual(["error /fr/guide/", "error /es/guide/#no"]);
    expect(rewritten(planRename(site, site.view("src/content/docs/guide.md"), "tour"))).toContain("(/es/tour/#tea)");
  });
});

describe("Eleventy", () => {
  test("a folder that is ignored and copied holds files, and no pages", async () => {
    const site = await siteOf({
      "eleventy.config.js": 'c.addPassthroughCopy("demo/");',
      ".eleventyignore": "demo/",
      "demo/page.html": '<img src="x.png" alt="x">',
      "demo/x.png": "",
      "posts/a.md": post("", linking("/demo/page.html")),
    });
    expect(addressesOf(site)).toEqual({ "posts/a.md": "/posts/a/ routes" });
    expect(complaintsOf(site)).toEqual([]);
  });

  test.each([
    ['c.addPassthroughCopy("posts/**/*.mp4");', []],
    ["c.addPassthroughCopy(pattern);", ["warning clip.mp4"]],
  ])("a plugin of the site's own may copy files: %s", async (code, complaints) => {
    const site = await siteOf({
      "eleventy.config.js": 'import media from "./media.js";',
      "media.js": code,
      "posts/a/index.md": post("", linking("clip.mp4")),
      "posts/a/clip.mp4": "",
    });
    expect(complaintsOf(site)).toEqual(complaints);
  });

  test("a post's own permalink wins over blog.toml", async () => {
    const site = await siteOf({
      "eleventy.config.js": "",
      "blog.toml": '[kinds.post]\nfolder = "posts"\nurl = "/web/:slug/"',
      "posts/2020-01-01-recap.md": post("permalink: /web/2020/"),
      "posts/2021-01-01-recap.md": post(),
    });
    expect(Object.values(addressesOf(site)).sort()).toEqual(["/web/2020/ settings", "/web/recap/ settings"]);
  });

  test.each([
    [`({ page }) => \`/web/$\{page.fileSlug}/\``, "/web/a/ settings"],
    ["(data) => permalinkOf(data)", "/posts/a/ guess"],
  ])("the permalink %s", async (code, address) => {
    const files = { "posts/posts.11tydata.js": `export default { permalink: ${code} };`, "posts/a.md": post() };
    expect(addressesOf(await siteOf({ "eleventy.config.js": "", ...files }))).toEqual({ "posts/a.md": address });
  });

  test("a paged list among the posts excuses its own pages only, and a script what it adds", async () => {
    const site = await siteOf({
      "eleventy.config.js": "",
      "fetch.sh": "cp -r ../demo _site/demo",
      "blog.njk":
        "---\npermalink: 'blog/{% if pagination.pageNumber > 0 %}page-{{ pagination.pageNumber }}/{% endif %}'\n---",
      "blog/a.md": post("", linking("/blog/", "/blog/page-2/", "/blog/nope/", "/demo/x.html")),
    });
    expect(complaintsOf(site)).toEqual(["warning /blog/page-2/", "error /blog/nope/", "warning /demo/x.html"]);
  });

  test.each([
    ["\n---\ntitle: A\n---\n", "", ["warning ignored-frontmatter"]],
    ['+++\ntitle = "A"\n+++\n', "", ["warning ignored-frontmatter"]],
    ["\ufeff---\r\ntitle: A\r\n---\r\n", "A", []],
    ["---\ntitle: A\n----\nText", "A", []],
    ['---json\n{"title": "A"}\n---', "A", []],
    ['---js\n{ title: (globalThis.ran = "A") }\n---', "", []],
    ['---JavaScript\n{ title: (globalThis.ran = "A") }\n---', "", []],
  ])("gray-matter decides what is frontmatter, and runs nothing: %j", async (text, title, complaints) => {
    const site = await siteOf({ "eleventy.config.js": "", "a.md": text });
    expect([site.page("a.md").title, complaintsOf(site), globalThis.ran]).toEqual([title, complaints, undefined]);
  });
});

describe("Hexo", () => {
  const hexo = (settings: string, files) =>
    siteOf({ "package.json": '{"hexo": {}}', "_config.yml": settings, ...files });

  test("an address that only the build knows is a guess, and never a clash", async () => {
    const site = await hexo("permalink: posts/:abbrlink/", {
      "source/_posts/a.md": post("abbrlink: 1a2b"),
      "source/_drafts/b.md": post(),
    });
    expect(Object.values(addressesOf(site)).sort()).toEqual(["/posts/1a2b/ settings", "/posts/b/ guess"]);
    expect(planNewDraft(site, "C", localNow()).creates[0].path).toBe("source/_drafts/c.md");
  });

  test("a day that depends on the build machine is no error either way", async () => {
    const body = linking("/2024/10/14/a/", "/2024/10/15/a/", "/2024/10/15/nope/");
    const site = await hexo("timezone: Asia/Shanghai", {
      "source/_posts/a.md": `---\ntitle: A\ndate: 2024-10-15 00:23:00\ntags:\n\t- tea\n---\n${body}`,
    });
    expect(site.pages()).toMatchObject([{ urlFrom: "guess", tags: ["tea"] }]);
    expect(complaintsOf(site)).toEqual(["error /2024/10/15/nope/"]);
  });
});

describe("blog.toml adds a folder", () => {
  const sites = {
    astro: { "astro.config.mjs": "" },
    eleventy: { "eleventy.config.js": 'export default { dir: { input: "src" } }' },
    hexo: { "package.json": '{"hexo": {}}', "_config.yml": "" },
    hugo: { "hugo.toml": "" },
    jekyll: { "_config.yml": "" },
    zola: { "zola.toml": "" },
    next: { "next.config.js": "", "posts/b.md": post() },
  };
  test.each(Object.keys(sites))("under %s", async (name) => {
    for (const settings of ['[urls]\n_tea = "/t/:slug/"', '[kinds.tea]\nfolder = "_tea"\nurl = "/t/:slug/"']) {
      const files = { "_tea/a/index.md": post("", "![A cup](/t/a/cup.png)"), "_tea/a/cup.png": "" };
      const site = await siteOf({ ...sites[name], "blog.toml": settings, ...files });
      expect(addressesOf(site)["_tea/a/index.md"]).toBe("/t/a/ settings");
      expect([site.pageCount, complaintsOf(site)]).toEqual([name === "next" ? 2 : 1, []]);
    }
  });
});
