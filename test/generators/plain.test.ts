import { expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { pageRecord } from "../../src/features/pages/record.ts";
import { slugFromTitle } from "../../src/generators/common/slugs.ts";
import { siteOf } from "../support/site.ts";

const page = (body = "", fields = "") => `---\ntitle: T\n${fields}---\n${body}\n`;
const urls = (site) => Object.fromEntries(site.pages().map(({ path, url }) => [path, url]));

test("each folder has its addresses", async () => {
  const site = await siteOf({
    "posts/2025-03-01-green_tea.markdown": page("", "tags: Game Jams, C++\n"),
    "posts/old/2024-5-6-oslo.DJ": page(),
    "posts/undated.org": "#+title: T\n#+date: 2020-02-03\n",
    "drafts/x.dj": page(),
    "series/cups.md": page(),
    "standalone/about.md": page(),
    "projects/kettle.md": page(),
    "projects.dj": page(),
    "README.md": "# Not a page",
    "target/doc.md": "",
  });
  expect(urls(site)).toEqual({
    "posts/2025-03-01-green_tea.markdown": "/blog/2025/03/01/green_tea/",
    "posts/old/2024-5-6-oslo.DJ": "/blog/2024/05/06/oslo/",
    "posts/undated.org": "/blog/2020/02/03/undated/",
    "drafts/x.dj": "/drafts/x/",
    "series/cups.md": "/series/cups/",
    "standalone/about.md": "/about/",
    "projects/kettle.md": "/projects/",
    "projects.dj": "/projects/",
  });
  expect(site.addresses.groups().map(({ url }) => url)).toEqual(["/blog/tags/game_jams/", "/blog/tags/c/"]);
  expect(checkSite(site)).toEqual([]);
});

test("blog.toml changes folders and patterns, adds kinds and lists generated addresses", async () => {
  const site = await siteOf({
    "blog.toml": `base_url = "https://example.org/site"
slug_separator = "-"
tag_url = "/t/:slug/"
generated = ["/archive/**"]
ignore = ["articles/private"]
[static]
media = "/m/"
[kinds.post]
folder = "articles"
url = "/:year/:slug.html"
[kinds.recipe]
folder = "food"
url = "/eat/:path/"
`,
    "articles/2025-03-01-tea.md": page(
      "[a](/site/archive/2025/) [b](/site/t/green-tea/) ![c](/site/m/cup.png) [d](https://example.org/site/eat/no/)",
      "tags: [Green Tea]\n",
    ),
    "articles/private/2025-03-02-diary.md": page(),
    "food/sweet/cake.md": page(),
    "media/cup.png": "",
  });
  expect(urls(site)).toEqual({
    "articles/2025-03-01-tea.md": "/site/2025/tea.html",
    "food/sweet/cake.md": "/site/eat/sweet/cake/",
  });
  expect(site.page("food/sweet/cake.md").kind).toBe("recipe");
  expect(checkSite(site)).toMatchObject([{ code: "broken-link", target: "https://example.org/site/eat/no/" }]);
});

test.each([
  ['\nslug_separator = "+"', 'blog.toml:2: "slug_separator" must be one of'],
  ['[kinds.a]\nurl = "/a/"\n[kinds.b]\nurl = "/:yaer/"', 'blog.toml:4: "url" has the unknown token :yaer'],
  ['[urls]\na = "/:slug|upper/"', 'blog.toml:2: "a" has the unknown filter |upper'],
  ['[kinds.post]\nfolder = "../up"', 'blog.toml:2: "folder" must lie inside the site'],
  ["generated = { a = 1 }", 'blog.toml:1: "generated" must be a list of strings'],
])("bad settings name the line and the cause: %j", async (settings, message) => {
  await expect(siteOf({ "blog.toml": settings })).rejects.toThrow(message);
});

test("an unknown setting is a warning", async () => {
  expect(checkSite(await siteOf({ "blog.toml": '\ntag_ulr = "/t/"' }))).toMatchObject([
    { path: "blog.toml", line: 2, code: "unknown-setting", severity: "warning" },
  ]);
});

test("Djot headings keep Djot's own ids only if the site's links show that they do", async () => {
  const anchors = async (link) => {
    const site = await siteOf({ "posts/2025-03-01-tea.dj": page(`# Long press!\n\n[x](#${link})`) });
    expect(checkSite(site)).toEqual([]);
    return pageRecord(site, site.pages()[0]).anchors;
  };
  expect(await anchors("long-press")).toEqual(["long-press"]);
  expect(await anchors("Long-press")).toEqual(["Long-press"]);
});

test.each([
  ["Let's build: a T-34!", "lets_build_a_t-34"],
  ["Café & Straße — Ørsted", "cafe_strasse_orsted"],
  ["日本語のお茶 🍵", "日本語のお茶"],
  ["Чай и кофе", "чай_и_кофе"],
  ["../../$(x)|%", "x"],
  ["🍵", "untitled"],
  ["茶".repeat(200), "茶".repeat(60)],
])("the slug of %j", (title, slug) => {
  expect(slugFromTitle(title, "_")).toBe(slug);
});

test.each([
  [
    ":title/:title|snake/:title|github/:title|ascii/:title|dashes",
    "its-the-20/its_the_20/its-thé--20/its-the-and-2-0/it-s-thé-2-0",
  ],
  [":name/:slug/:name|undated|lower/:folders/:path", "2024-01-02-Tea/own/tea/a/a/_b/own"],
  [":slugortitle/:slugorpath/:category|slug/:{pub.short}", "own/own/hot-drinks/X1"],
  [":year/:month/:mon/:day|short/:day|utc/:day|name", "2025/03/Mar/4/05/02"],
])("the pattern %s", async (pattern, filled) => {
  const fields = "slug: own\ncategory: [Hot Drinks, b]\npub: {short: X1}\ndate: 2025-03-04T23:00:00-05:00";
  const site = await siteOf({
    "blog.toml": `[urls]\nx = "/${pattern}"`,
    "x/a/_b/2024-01-02-Tea.md": `---\ntitle: It's Thé & 2.0\n${fields}\n---\n`,
  });
  expect(site.pages()[0].url).toBe(`/${filled}`);
});
