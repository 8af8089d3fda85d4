import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { Built } from "../support/built.ts";
import { expectConformance, HEADINGS, links, movedOut, page, stamped } from "../support/conformance.ts";
import { writeTree } from "../support/site.ts";

/** A folder in which generators/package.json is installed. */
const GENERATORS = process.env.BLOG_TEST_GENERATORS;
const PLAIN_HEADINGS = HEADINGS.replace(" {#brew}", "").replace("\n\n## ???", "");

function conforms(command: string[], output: string, base: string, files: Record<string, string>, teaches = false) {
  const root = writeTree(stamped(files));
  symlinkSync(join(GENERATORS, "node_modules"), join(root, "node_modules"));
  const env = { PATH: process.env.PATH, HOME: root, TZ: "UTC", ASTRO_TELEMETRY_DISABLED: "1" };
  execFileSync(join(root, "node_modules/.bin", command[0]), command.slice(1), {
    cwd: root,
    env,
    stdio: "pipe",
    encoding: "utf8",
  });
  const folder = teaches ? join(root, output) : movedOut(root, output);
  expectConformance(root, new Built(folder, `https://example.org${base}`));
}

describe.skipIf(!GENERATORS)("real Eleventy agrees on", () => {
  test.each([
    ["no plugin", ""],
    [
      "its id plugin",
      "config.addPlugin(eleventy.IdAttributePlugin); config.addPlugin(eleventy.InputPathToUrlTransformPlugin);",
    ],
  ])("paths, permalinks, data files and copies, with %s", (_name, plugins) => {
    conforms(["eleventy"], "_site", "/", {
      "eleventy.config.mjs": `import * as eleventy from "@11ty/eleventy";
export default (config) => {
  ${plugins}
  // config.addPassthroughCopy("unused");
  config.addPassthroughCopy("src/img");
  config.addPassthroughCopy({ public: "/" });
  return { dir: { input: "src" } };
};`,
      ".eleventyignore": "src/private",
      "src/index.md": page("", PLAIN_HEADINGS),
      "src/About Me.md": page(),
      "src/trip/trip.md": page(),
      "src/notes/2025-01-02-dated.md": page(),
      "src/posts/posts.json": '{ "permalink": "/p/{{ page.date | date: \'%Y/%m\' }}/{{ page.fileSlug }}/" }',
      "src/posts/2025-01-02-tea.md": page(),
      "src/posts/2024-03-04-cups/index.md": page(),
      "src/posts/own.md": page('title: Thé & Café\npermalink: "/{{ title | slugify }}.html"'),
      "src/posts/off.md": page("permalink: false"),
      "src/essays/essays.11tydata.cjs": 'module.exports = { permalink: "/e{{ page.filePathStem }}/" };',
      "src/essays/one.md": page(),
      "src/beside.md": page(),
      "src/beside.json": '{ "permalink": "/moved/" }',
      "src/private/x.md": page(),
      "src/_includes/part.md": page(),
      "src/archive.njk": page("permalink: /all/", "All"),
      "src/img/a.png": "",
      "public/b.png": "",
      "unused/c.png": "",
      "src/links.md": links(
        "/all/",
        "/img/a.png",
        "/b.png",
        "/unused/c.png",
        "/gone/",
        "{{ '/trip/' | url }}",
        "/#setup",
        "trip/trip.md",
        "/archive.njk",
      ),
    });
  });
});

test.skipIf(!GENERATORS)("a real Eleventy build teaches a permalink that code makes", () => {
  const posts = ["Green Tea", "Thé & Café", "It's v2.0", "Oolong"].map((title, at) => [
    `posts/p${at}.md`,
    page(
      `title: ${title}\ndate: 201${2 * at + 1}-02-28T23:00:00-05:00`,
      `[x](/2011/03/green-tea/) [y](/2011/03/gone/)`,
    ),
  ]);
  const permalink = `function ({ title, page }) {
    return ["", page.date.getUTCFullYear(), "0" + (page.date.getUTCMonth() + 1), this.slugify(title), ""].join("/");
  }`;
  const files = {
    "eleventy.config.mjs": "export default () => {};",
    "posts/posts.11tydata.cjs": `module.exports = { permalink: ${permalink} };`,
    ...Object.fromEntries(posts),
  };
  conforms(["eleventy"], "_site", "/", files, true);
});

describe.skipIf(!GENERATORS)("real Hexo agrees on", () => {
  test.each([
    "timezone: UTC",
    "permalink: :category/:name-:i_month.html\nfilename_case: 1\nmarked: {modifyAnchors: 1, postAsset: true}",
    "permalink: p/:hash/:post_title/\nnew_post_name: :year-:month-:day-:title.md\ntag_map: {C++: cpp}",
  ])("%j", (settings) => {
    const { dependencies } = JSON.parse(readFileSync(join(GENERATORS, "package.json"), "utf8"));
    conforms(["hexo", "generate", "--draft"], "public", "/blog/", {
      "package.json": JSON.stringify({ hexo: { version: dependencies.hexo }, dependencies }),
      "_config.yml": `url: https://example.org/blog\ntheme: t\npost_asset_folder: true\nskip_render: raw/**\n${settings}`,
      "themes/t/layout/index.ejs": "<main><%- page.content %></main>",
      "themes/t/source/logo.png": "",
      "source/_posts/Green Tea.md": page(
        "title: Thé!\ndate: 2025-01-02 23:30:00\ntags: [C++, Green Tea]\ncategories: [Food, Hot Drinks]",
        PLAIN_HEADINGS,
      ),
      "source/_posts/2024-05-06-oslo.md":
        "title: Oslo\ndate: 2024-05-06\n---\n![x](boat.png) {% asset_img boat.png %} ![x](/logo.png)",
      "source/_posts/2024-05-06-oslo/boat.png": "",
      "source/_posts/sub/own.md": page("date: 2023-01-01\npermalink: own/place.html"),
      "source/_posts/sub/deep.md": page("title: Deep\ndate: 2023-01-01"),
      "source/_drafts/idea.md": page("title: Idea\ndate: 2022-01-01"),
      "source/_hidden/x.md": page(),
      "source/about/index.md": page(),
      "source/raw/x.md": page(),
      "source/links.md": links(
        ...["tags/C/", "tags/cpp/", "tags/Green-Tea/", "categories/Food/Hot-Drinks/", "categories/Hot-Drinks/"].map(
          (each) => `/blog/${each}`,
        ),
        ...["/blog/archives/2025/01/", "/blog/archives/2019/", "/blog/raw/x.md", "about/", "/blog/gone/"],
      ),
    });
  });
});

describe.skipIf(!GENERATORS)("real Astro agrees on", () => {
  test("pages, collections, MDX and heading ids", () => {
    const route = (name: string) => `---
import { getCollection, render } from "astro:content";
export async function getStaticPaths() {
  return (await getCollection("${name}")).map((entry) => ({ params: { id: entry.id }, props: { entry } }));
}
const { Content } = await render(Astro.props.entry);
---
<meta charset="utf-8" /><Content />`;
    conforms(["astro", "build"], "dist", "/blog/", {
      "package.json": '{ "type": "module", "dependencies": { "astro": "^5.0.0" } }',
      "astro.config.mjs": `import mdx from "@astrojs/mdx";
export default { site: "https://example.org", base: "/blog", cacheDir: "./.cache", integrations: [mdx()],
  vite: { cacheDir: "./.vite" }, redirects: { "/old": "/blog/about/" } };`,
      "src/content.config.ts": `import { defineCollection } from "astro:content";
import { glob } from "astro/loaders";
const posts = defineCollection({ loader: glob({ pattern: "**/*.{md,mdx}", base: "./writing" }) });
export const collections = { posts };`,
      "src/pages/p/[...id].astro": route("posts"),
      "src/pages/index.astro": "<p>Home</p>",
      "src/pages/about.md": page("", `${PLAIN_HEADINGS}\n\n## Ends in 🍵`),
      "src/pages/_hidden.md": page(),
      "writing/Green Tea!.md": page("title: Tea"),
      "writing/2025/v1.2/index.md": page("title: Version"),
      "writing/own.md": page("slug: Own/Place"),
      "writing/rich.mdx": page("title: Rich", "export const a = 1;\n\n## In *MDX*\n\n{a} [x](/blog/gone/)"),
      "public/a.png": "",
      "writing/links.md": links(
        "/blog/",
        "/blog/a.png",
        "/blog/old/",
        "/blog/p/green-tea/",
        "/blog/p/gone/",
        "/blog/about/#setup-1",
        "/about/",
      ),
    });
  });
});
