import { describe, expect, test } from "vitest";
import { completionsAt } from "../../src/features/complete/index.ts";
import { findPages } from "../../src/features/find/find.ts";
import { actionsAt } from "../../src/features/lsp/actions.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { search } from "../../src/net/meaning/queries.ts";
import { cli } from "../support/cli.ts";
import { siteAtCursor, siteOf, writeTree } from "../support/site.ts";

const page = (fields = "", body = "") => `---\n${fields}\n---\n${body}\n`;
const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"' };

describe("a query", () => {
  const FILES = {
    "hugo.toml": '[[menu.main]]\nurl = "/notes/d/"',
    "content/posts/a.md": page("title: A\ndate: 2023-12-31\ntags: [tea]", "Tea is green. [b](/posts/b/)"),
    "content/posts/b.md": page(
      "title: B\ndate: 2024-03-05\ntags: [tea, cups]",
      "Green things.\n\nI like *Gréen*\ntea.",
    ),
    "content/notes/c.md": page("title: C\ndate: 2024-04-01", "Evergreen teas. [c](/notes/c/)"),
    "content/notes/d.md": page("title: D"),
  };
  test.each([
    ["-@tea", "CD"],
    ["@tea -@cups", "A"],
    ["after:2023", "BC"],
    ["after:2024-3", "C"],
    ["after:2024-03-04 before:2024/04/01", "B"],
    ["before:2024", "A"],
    ["after:20", "ABCD"],
    ["after:soon", ""],
    ["in:notes", "CD"],
    ["-in:no", "AB"],
    ["is:orphan", "AC"],
    ["is:linked", "B"],
    ["-is:linked in:posts", "A"],
  ])("%s", async (query, titles) => {
    const site = await siteOf(FILES);
    const found = findPages(site, query, { from: site.view("content/posts/a.md") });
    expect(
      found
        .map(({ title }) => title)
        .sort()
        .join(""),
    ).toBe(titles);
  });

  test("with a phrase finds those words together, and their line", async () => {
    const site = await siteOf(FILES);
    expect(await search(site, { query: '"green tea"', limit: 9 })).toMatchObject([{ page: { title: "B" }, line: 8 }]);
    expect(await search(site, { query: "green tea", limit: 9 })).toHaveLength(2);
  });
});

describe("completion", () => {
  async function items(files) {
    const { site, view, position } = await siteAtCursor(files);
    return completionsAt(site, view, position).items;
  }
  const first = async (files) => (await items(files))[0]?.textEdit.newText;

  test.each([
    ["content/z/index.md", "![](cup‸", "content/z/my-cup.jpg", "my-cup.jpg"],
    ["content/z/index.org", "[[file:cup‸", "content/z/my-cup.jpg", "my-cup.jpg"],
    ["content/z.md", "![](cup‸", "static/img/z/my-cup.jpg", "/img/z/my-cup.jpg"],
  ])("in %s puts its own picture first", async (path, typed, own, text) => {
    expect(
      await first({ ...HUGO, "content/a/index.md": page(), "content/a/cup.jpg": "", [own]: "", [path]: typed }),
    ).toBe(text);
  });

  test.each([
    ["[[tea‸", "[[/tea/][Green tea]]"],
    ["[[tea‸]] on", "[[/tea/][Green tea]] on"],
    ["[[tea‸][mine]]", "[[/tea/][mine]]"],
  ])("in Org makes of %s %s", async (typed, line) => {
    const [{ textEdit }] = await items({ ...HUGO, "content/tea.md": page("title: Green tea"), "content/a.org": typed });
    const { start, end } = textEdit.range;
    expect(
      applyEdits(typed.replace("‸", ""), [{ start: start.character, end: end.character, text: textEdit.newText }]),
    ).toBe(line);
  });

  const NOTE = {
    "layouts/shortcodes/note.html": '{{ .Get "kind" }}{{ .Scratch.Get "x" }}{{ .Get "icon" }}{{ .Inner }}',
  };
  const JEKYLL = { "_config.yml": "", "_includes/head.html": "", "_includes/video.html": "{{ include.id }}" };
  const ZOLA = {
    "config.toml": 'base_url = "https://example.org"',
    "templates/shortcodes/pic.html":
      '{% set x = src | safe %}<img src="{{ x }}" {% if alt is defined %}{{ config.a }}{% endif %}>',
  };
  test.each([
    [
      "a template",
      { ...HUGO, ...NOTE, "content/a.md": "{{< no‸" },
      'note kind="$1" icon="$2" >}}\n$3\n{{< /note >}}$0',
    ],
    [
      "its uses",
      { ...HUGO, ...NOTE, "content/b.md": page("", '{{% note kind="a" %}}x{{% /note %}}'), "content/a.md": "{{%no‸}}" },
      ' note kind="$1" %}}\n$2\n{{% /note %}}$0',
    ],
    [
      "an unseen theme's uses",
      { ...HUGO, "content/b.md": page("", '{{< map "a" 1 >}}'), "content/a.md": "{{< ma‸" },
      'map "$1" "$2" >}}$0',
    ],
    [
      "no escaped example",
      { ...HUGO, "content/b.md": page("", "{{</* zzz */>}}"), "content/a.md": "{{< zz‸" },
      undefined,
    ],
    ["the name alone in a written call", { ...HUGO, ...NOTE, "content/a.md": '{{< no‸x kind="a" >}}' }, "note"],
    ["an include", { ...JEKYLL, "a.md": page("", "{% include ‸") }, 'video.html id="$1" %}$0'],
    ["a plugin's tag", { ...JEKYLL, "b.md": page("", "{% tweet 1 %}"), "a.md": page("", "{% tw‸") }, "tweet $1 %}$0"],
    ["Tera's variables", { ...ZOLA, "content/a.md": page("", "{{ p‸") }, 'pic(src="$1", alt="$2") }}$0'],
  ])("of a shortcode takes %s", async (_name, files, snippet) => expect(await first(files)).toBe(snippet));

  test("of a component brings its import", async () => {
    const [item] = await items({
      "astro.config.mjs": "",
      "src/pages/b.mdx": page(
        "",
        'import { Box, Card } from "../parts";\n\n<Card title="a" wide>\nx\n</Card>\n\n`<Cab />`',
      ),
      "src/pages/deep/a.mdx": page("title: A", "<Ca‸"),
    });
    expect(item).toMatchObject({
      insertTextFormat: 2,
      textEdit: { newText: 'Card title="$1">\n$2\n</Card>$0' },
      additionalTextEdits: [{ newText: 'import { Card } from "../../parts";\n\n', range: { start: { line: 3 } } }],
    });
  });
});

test.each([
  ["‸On brewing *green* tea and Brewing Grëen\ntea.", "On brewing *green* tea and [Brewing Grëen tea](/tea/)."],
  ["Some cu‸ps.", "Some [cups](/cups/)."],
  ["‸Some cups.", undefined],
  ["‸`brewing green tea`, [brewing green tea](/x/), brewing green teas, a secret plan", undefined],
  ["‸## Brewing green tea", undefined],
])("a code action links the title in %j", async (body, linked) => {
  const { site, view, position } = await siteAtCursor({
    ...HUGO,
    "content/tea.md": page("title: Brewing green tea"),
    "content/cups.md": page("title: Cups"),
    "content/plan.md": page("title: A secret plan\ndraft: true"),
    "content/a.md": body,
  });
  const actions = actionsAt(site, view, position).filter(({ title }) => title.startsWith('Link "'));
  expect(actions.map(({ edits }) => applyEdits(view.lines.text, edits))).toEqual(linked ? [linked] : []);
});

test("unused lists what no page, setting, template or style names", () => {
  const named = ["a/cup.jpg", "a/my pot.png", "b/cover.png", "g/one.png"].map((path) => `content/${path}`);
  const served = ["logo.png", "bg.png", "icons/x.svg", "favicon.ico", "front.png", "album/1.png", "robots.txt"];
  const unused = ["content/b/cup.jpg", "static/big-logo.png", "static/paper.pdf"];
  const root = writeTree({
    ...Object.fromEntries([...named, ...unused, ...served.map((path) => `static/${path}`)].map((path) => [path, "x"])),
    "hugo.toml": 'params.image = "front.png"',
    "content/a/index.md": page("", '![](cup.jpg) ![](my%20pot.png) {{< show dir="/album/" >}}'),
    "content/b/index.md": page(),
    "content/g/index.md": page("", "{{< gallery >}}"),
    "layouts/single.html": '<img src="/logo.png">{{ .Resources.GetMatch "*cover*" }}{{ printf "icons/%s.svg" . }}',
    "assets/a.css": "body { background: url(../bg.png) }",
    "public/index.html": "paper.pdf",
  });
  expect(cli(["unused", root])).toMatchObject({
    status: 0,
    stdout: `${unused.join("\n")}\n`,
    stderr: "3 unused files\n",
  });
  expect(cli(["unused", "--json", root]).json()[2]).toEqual({ path: "static/paper.pdf", url: "/paper.pdf", bytes: 1 });
});
