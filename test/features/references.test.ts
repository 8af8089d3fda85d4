import { describe, expect, test } from "vitest";
import { planImage } from "../../src/features/change/insert-image.ts";
import { completionsAt } from "../../src/features/complete/index.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { definitionAt } from "../../src/features/lsp/definition.ts";
import { hoverAt } from "../../src/features/lsp/hover.ts";
import { linksTo } from "../../src/features/lsp/references.ts";
import { targetOfFile } from "../../src/site/links/resolve.ts";
import { siteAtCursor, siteOf } from "../support/site.ts";

const page = (fields = "", body = "") => `---\ntitle: T\n${fields}\n---\n${body}\n`;
const found = async (files) =>
  checkSite(await siteOf(files)).flatMap(({ severity, target, code }) =>
    code.startsWith("missing-a") ? [] : `${severity} ${target}`,
  );
const HUGO = {
  "hugo.toml": 'baseURL = "https://example.org/"',
  "layouts/_shortcodes/card.html": '<a href="{{ .Get "link" }}">{{ .Get "title" }}</a>',
  "layouts/_shortcodes/img.html": '{{ $image := .Page.Resources.Get (.Get 0) }}<img src="{{ $image.RelPermalink }}">',
  "content/posts/a/index.md": page(),
  "content/posts/a/cup.png": "",
  "static/files/menu.pdf": "",
};
const OWN = "content/posts/b/index.md";

describe("a dead reference", () => {
  test.each([
    ["cover:\n  image: /gone.png", "", "warning /gone.png"],
    ["gallery:\n  - { src: gone.jpg, title: a.png }", "", "warning gone.jpg"],
    ['credit: "By [Ann](/posts/gone/)"', "", "warning /posts/gone/"],
    ["download_url: /files/gone.pdf", "", "warning /files/gone.pdf"],
    ["", "{{< figure src=gone.png alt=x >}}", "error gone.png"],
    ["", '{{< card link="/gone/" title="a/b" >}}', "error /gone/"],
    ["", '{{< img "gone.png" "See [a](/posts/a/)" >}}', "warning gone.png"],
    ["", '<img alt="" srcset="/posts/a/cup.png 1x, /gone.png 2x">', "error /gone.png"],
    ["", '<div data-src="/gone.png"></div>', "warning /gone.png"],
    ["", "See https://www.example.org/posts/gone/.", "warning https://www.example.org/posts/gone/"],
    ["", '```\n{{< ref "gone" >}}\n```', 'error {{< ref "gone" >}}'],
  ])("in %j %j is reported", async (fields, body, finding) => {
    expect(await found({ ...HUGO, [OWN]: page(fields, body) })).toEqual([finding]);
  });

  test.each([
    [
      "repository: someone/thing\nversion: v1.2\nsite: other.org\nguid: /posts/gone/\nimage: https://other.org/a.png",
      "",
    ],
    ["# image: /gone.png\naliases: [/old/]\nurl: /own/", ""],
    ["", '{{< x "someone/file.js" >}} {{< qr file="/etc/hosts.conf" />}}'],
    ["", '`{{< figure src="gone.png" >}}` `https://example.org/gone/` {{</* ref "gone" */>}}'],
  ])("is not seen in %j %j", async (fields, body) => {
    expect(await found({ ...HUGO, [OWN]: page(fields, body) })).toEqual([]);
  });

  test("is reported in a menu and in a redirect rule", async () => {
    const menu = '[[menu.main]]\nurl = "/gone/"\n[[menu.main]]\npageRef = "/posts/a"\n[params]\nlogo = "theme.png"';
    const rules = {
      "vercel.json":
        '{ "redirects": [{ "source": "/x", "destination": "/lost/" }, { "source": "/y/:rest*", "destination": "/posts/:rest*" }] }',
    };
    expect(await found({ ...HUGO, "hugo.toml": menu, ...rules, [OWN]: page("", "[x](/y/a/)") })).toEqual([
      "warning /lost/",
      "warning /gone/",
      "info /y/a/",
    ]);
  });

  test.each([
    [
      "a Liquid include",
      "error",
      {
        "_config.yml": "",
        "_includes/pic.html": '<img src="{{ include.file }}">',
        "a.md": page("", '{% include pic.html file="/gone.png" %}'),
      },
    ],
    [
      "a Zola shortcode",
      "error",
      {
        "zola.toml": "",
        "templates/shortcodes/pic.html": '<img src="{{ file | safe }}">',
        "content/a.md": page("", '{{ pic(file="/gone.png") }}'),
      },
    ],
    ["a Nunjucks tag", "warning", { ".eleventy.js": "", "posts/a.md": page("", '{% image "/gone.png", "A cup" %}') }],
    [
      "an MDX component",
      "warning",
      { "astro.config.mjs": "", "src/pages/a.mdx": page("", '<Hero picture="/gone.png" />') },
    ],
  ])("is reported in %s", async (_slot, severity, files) => {
    expect(await found(files)).toEqual([`${severity} /gone.png`]);
  });
});

describe("a slot's base is learned from its values:", () => {
  const posts = (value) =>
    Object.fromEntries(["a", "b", "c"].map((name) => [`_posts/2024-01-01-${name}.md`, page(`cover: ${value(name)}`)]));

  test.each([
    ["one folder", (name) => `${name}.png`, (name) => `assets/covers/${name}.png`],
    ["a folder for each post", (name) => `${name}1.png`, (name) => `img/${name}/${name}1.png`],
  ])("%s", async (_base, value, path) => {
    const files = { "_config.yml": "", ...posts(value), [path("a")]: "", [path("b")]: "" };
    expect(await found(files)).toEqual([`warning ${value("c")}`]);
  });

  test("a namesake in another bundle is none", async () => {
    expect(await found({ ...HUGO, [OWN]: page("cover: cup.png") })).toEqual(["warning cup.png"]);
  });

  test("a theme may look below the root, or below a folder that a field names, and no plain site does", async () => {
    const files = {
      "assets/a/pic.png": "",
      "_posts/2024-01-01-a.md": page("media_subpath: /assets/a", "![x](pic.png)"),
      "_posts/2024-01-02-b.md": page("", "![x](assets/a/pic.png)"),
    };
    expect(await found({ ...files, "_config.yml": "theme: unseen" })).toEqual([]);
    expect(await found({ ...files, "_config.yml": "" })).toEqual(["error pic.png", "error assets/a/pic.png"]);
  });
});

test.each([page("cover: /posts/a/cu‸p.png"), page("", '{{< card link="/gone/" pic="/posts/a/c‸up.png" >}}')])(
  "%j is followed, shown and found as a backlink",
  async (text) => {
    const { site, view, position } = await siteAtCursor({ ...HUGO, [OWN]: text });
    expect(definitionAt(site, view, position)).toEqual({ kind: "asset", path: "content/posts/a/cup.png" });
    expect(JSON.stringify(hoverAt(site, view, position).contents)).toContain("cup.png");
    expect(linksTo(site, targetOfFile(site, "content/posts/a/cup.png")).map(({ path }) => path)).toEqual([OWN]);
  },
);

test.each([
  ["cover:\n  image: ‸", "", ["own.png", '"/posts/a/cup.png"']],
  ["", '{{< img "ow‸', ["own.png"]],
  ["", "{{< figure\n  src=cu‸ >}}", ["/posts/a/cup.png"]],
  ["", '{{< card link="/posts/a‸" >}}', ["/posts/a/"]],
  ["", '{{< card title="‸" >}}', []],
])("completion in %j %j gives %j", async (fields, body, texts) => {
  const { site, view, position } = await siteAtCursor({
    ...HUGO,
    "content/posts/b/own.png": "",
    [OWN]: page(fields, body),
  });
  expect(completionsAt(site, view, position).items.map(({ textEdit }) => textEdit.newText)).toEqual(texts);
});

test.each([
  [['{{< img "cup.png" "A fine cup" >}}'], '{{< img "new.png" "New one" >}}'],
  [
    [
      '{{< figure src="cup.png" class="wide" caption="One" width=1 >}}',
      '{{< figure src="cup.png" class="wide" width=2 >}}',
    ],
    '{{< figure src="new.png" class="wide" caption="New one" >}}',
  ],
  [['{{< img "cup.png" >}}', "![a](cup.png)", "![b](cup.png)"], "![New one](new.png)"],
])("where pictures are shown by %j, an inserted one is %s", async (uses, text) => {
  const site = await siteOf({ ...HUGO, "content/posts/a/index.md": page("", uses.join("\n\n")), [OWN]: page() });
  const view = site.view(OWN);
  const plan = planImage(site, view, view.lines.text.length, {
    name: "new.png",
    alt: "New one",
    bytes: Buffer.from(""),
  });
  expect(plan.changes[0].edits[0].text).toBe(text);
});
