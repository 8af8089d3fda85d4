import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { applyPlan } from "../../src/edits/apply.ts";
import { planInit } from "../../src/features/change/init.ts";
import { planNewDraft } from "../../src/features/change/new-page.ts";
import { planDemotion, planPromotion } from "../../src/features/change/publish.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { siteOf, writeTree } from "../support/site.ts";

const now = parseDate("2025-03-01T23:30:00-08:00");
const ARCHETYPE = '---\ntitle: "{{ replace .Name "-" " " | title }}"\ndate: {{ .Date }}\ntype: {{ .Section }}\n---\n';

test.each([
  [
    "hugo",
    { "hugo.toml": "", "archetypes/default.md": ARCHETYPE },
    "content/posts/green-tea.md",
    "/posts/green-tea/",
    "type: posts",
  ],
  ["jekyll", { "_config.yml": "" }, "_posts/2025-03-01-green-tea.md", "/2025/03/01/green-tea.html", "title:"],
  ["zola", { "zola.toml": "" }, "content/blog/green-tea.md", "/blog/green-tea/", "date = 2025-03-01"],
  ["eleventy", { ".eleventy.js": "" }, "posts/green-tea.md", "/posts/green-tea/", "date: 2025-03-01"],
  [
    "hexo",
    {
      "_config.yml": "",
      "package.json": '{"hexo": {}}',
      "scaffolds/draft.md": "---\ntitle: {{ title }}\ntags:\n---\n",
    },
    "source/_posts/green-tea.md",
    "/2025/03/01/green-tea/",
    "tags:",
  ],
  [
    "astro",
    { "astro.config.mjs": "", "src/content/config.ts": "const blog = defineCollection({ pubDate: z.date() })" },
    "src/content/blog/green-tea.md",
    "/blog/green-tea/",
    "pubDate: 2025-03-01",
  ],
])("%s: a draft is made, published and withdrawn", async (generator, files, path, url, line) => {
  const root = writeTree(files);
  const after = async (plan) => {
    await applyPlan(plan, { root });
    return loadSite(root);
  };
  let site = await loadSite(root);
  site = await after(planNewDraft(site, 'Green "Tea"', now));
  expect([site.setup.generator, site.pages()]).toMatchObject([generator, [{ title: 'Green "Tea"', draft: true }]]);
  site = await after(planPromotion(site, site.view(site.pages()[0].path), now));
  expect(site.pages()).toMatchObject([{ path, url, draft: false, date: "2025-03-01" }]);
  expect(readFileSync(join(root, path), "utf8")).toContain(line);
  site = await after(planDemotion(site, site.view(path)));
  expect(site.pages()).toMatchObject([{ draft: true }]);

  const before = site.pages();
  site = await after(planInit(site));
  expect([site.setup.generator, site.pages(), checkSite(site)]).toEqual([generator, before, []]);
});

test.each([
  ["", "_posts/2025-03-01-tea.md", "date: 2025-03-01\n"],
  ["timezone: Europe/Oslo", "_posts/2025-03-02-tea.md", "date: 2025-03-02 08:30:00 +0100\n"],
])("in Jekyll with %j, the dates of the name and of the frontmatter agree", async (settings, path, line) => {
  const site = await siteOf({
    "_config.yml": settings,
    "_drafts/x.md": "---\ntitle: Tea\ndate: 2020-01-01 10:00:00 +0000\n---\n",
  });
  await applyPlan(planPromotion(site, site.view("_drafts/x.md"), now), site);
  expect(readFileSync(join(site.root, path), "utf8")).toContain(line);
});

test("blog.toml gives the addresses that only a site's code knows", async () => {
  const site = await siteOf({
    ".eleventy.js": "",
    "posts/posts.11tydata.js": "module.exports = { permalink: (data) => compute(data) };",
    "posts/2025-01-02-tea.md": "---\ntitle: Tea\ntags: [Green Tea]\n---\n## A b\n[x](/t/green-tea/) [x](/2025/gone/)",
    "blog.toml": 'tag_url = "/t/:slug/"\nheading_ids = "github"\n[kinds.post]\nfolder = "posts"\nurl = "/:year/:slug/"',
  });
  expect(site.pages()).toMatchObject([{ url: "/2025/tea/", anchors: ["a-b"] }]);
  expect(checkSite(site)).toMatchObject([{ severity: "error", target: "/2025/gone/" }]);
});
