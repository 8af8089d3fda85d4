// Zola cannot be installed here as the others can, so these values follow its source (0.22) and its manual.
import { expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { siteOf } from "../support/site.ts";

const page = (fields = "", body = "") => `+++\ntitle = "T"\n${fields}\n+++\n${body}\n`;
const zola = (settings, files) =>
  siteOf({ "config.toml": `base_url = "https://example.org/z"\n${settings}`, ...files });

test.each([
  ["", "blog/Green Tea!.md", "", "/z/blog/green-tea/"],
  ["", "My Blog/2025-01-02_café.md", "", "/z/My Blog/cafe/"],
  ["", "blog/2025-01-02-oslo/index.md", "", "/z/blog/oslo/"],
  ["", "blog/a.md", 'slug = "Own Slug"', "/z/blog/own-slug/"],
  ["", "blog/a.md", 'path = "Any/Where"', "/z/Any/Where/"],
  ["", "blog/_index.md", "", "/z/blog/"],
  ["[languages.fr]", "blog/a.fr.md", "", "/z/fr/blog/a/"],
  ['slugify.paths = "safe"', "Thé: (vert).md", "", "/z/Thé (vert)/"],
  ["slugify.paths_keep_dates = true", "2025-01-02-a.md", "", "/z/2025-01-02-a/"],
])("with %j, content/%s with %j is at %s", async (settings, path, fields, url) => {
  const site = await zola(settings, { [`content/${path}`]: page(fields) });
  expect([site.setup.generator, site.pages()[0].url]).toEqual(["zola", url]);
});

test("heading ids", async () => {
  const body = "## Café & crème\n## Setup\n## Setup\n## What's in 1.28?\n## Later {#setup-1}";
  const site = await zola("", { "content/a.md": page("", body) });
  expect(site.pages()[0].anchors).toEqual(["cafe-creme", "setup", "setup-2", "what-s-in-1-28", "setup-1"]);
});

test("links, assets, aliases, taxonomies and a draft section", async () => {
  const alive = [
    "@/blog/trip/index.md#day",
    "/z/blog/trip/pics/a.png",
    "/z/tags/green-tea/",
    "/z/tags/",
    "/z/atom.xml",
    "/z/a.png",
  ];
  const others = ["@/blog/gone.md", "/z/tags/gone/", "/z/old/", "@/hidden/x.md"];
  const site = await zola('generate_feeds = true\ntaxonomies = [{ name = "tags" }]', {
    "content/blog/trip/index.md": page('aliases = ["old"]\n[taxonomies]\ntags = ["Green Tea"]', "## Day"),
    "content/blog/trip/pics/a.png": "",
    "content/hidden/_index.md": page("draft = true"),
    "content/hidden/x.md": page(),
    "static/a.png": "",
    "content/a.md": page("", [...alive, ...others].map((target) => `[x](${target})`).join("\n")),
  });
  expect(checkSite(site).map(({ code }) => code)).toEqual([
    "broken-link",
    "broken-link",
    "redirected-link",
    "draft-link",
  ]);
});
