import { describe, expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { actionsAt } from "../../src/features/lsp/actions.ts";
import { cli } from "../support/cli.ts";
import { siteAtCursor, siteOf, writeTree } from "../support/site.ts";

const page = (fields = "", body = "") => `---\ntitle: T\n${fields}\n---\n${body}\n`;
const POST = "_posts/2024-01-01-a.md";
const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"', "layouts/single.html": "{{ .Content }}" };
const JEKYLL = { "_config.yml": "url: https://example.org", Gemfile: 'gem "jekyll"' };
const ZOLA = { "config.toml": 'base_url = "https://example.org"' };

async function graded(files) {
  return checkSite(await siteOf(files))
    .filter(({ severity }) => severity !== "hint")
    .map(({ severity, code, message }) => `${severity} ${code}${message.endsWith("(stops the build)") ? "!" : ""}`);
}

const hugo = (text, more = {}) => ({ ...HUGO, "content/a.md": text, ...more });
const jekyll = (text, more = {}) => ({ ...JEKYLL, [POST]: text, ...more });
const body = (text) => page("", text);
const expectGrades = (_name, files, expected) => expect(graded(files)).resolves.toEqual(expected);

describe("what stops a build", () => {
  test.each([
    ["a date, even in a draft", hugo(page("draft: true\ndate: 2024-3-5")), ["error bad-date!"]],
    ["a shortcode, even in a draft", hugo(page("draft: true", "{{< nope >}}")), ["error build-failure!"]],
    ["no Liquid in a draft", jekyll(page("published: false", "{% nope %}")), ["warning build-failure"]],
    ["Zola's empty date", { ...ZOLA, "content/a.md": page("date:") }, ["error bad-date!"]],
    ["no shortcode that an unseen theme may have", hugo(body("{{< nope >}}"), { "hugo.toml": 'theme = "t"' }), []],
    [
      "nothing that the pinned Hugo lets pass",
      hugo(page("date: 2024-3-5\ntitle: U"), { "netlify.toml": '[build.environment]\nHUGO_VERSION = "0.111.3"' }),
      ["warning bad-date", "warning duplicate-key"],
    ],
    ["a ref to a draft", hugo(body('{{< ref "b" >}}'), { "content/b.md": page("draft: true") }), ["error draft-link!"]],
    [
      "a ref that fits two pages",
      hugo(body('{{< ref "b" >}}'), { "content/x/b.md": page(), "content/y/b.md": page() }),
      ["error broken-link!"],
    ],
    ["a Liquid tag", jekyll(body("{% nope %}")), ["error build-failure!"]],
    ["no tag that a plugin may bring", jekyll(body("{% nope %}"), { "_plugins/t.rb": "register_tag" }), []],
    ["no Liquid where it is off", jekyll(page("render_with_liquid: false", "{% nope %}")), []],
    [
      "an id that only Zola's layout has",
      { ...ZOLA, "templates/page.html": '<i id="c">', "content/a.md": body("[a](#c)") },
      ["error broken-anchor!"],
    ],
    [
      "no link that Zola is told to warn of",
      {
        "config.toml": `${ZOLA["config.toml"]}\n[link_checker]\ninternal_level = "warn"`,
        "content/a.md": body("[a](@/b.md)"),
      },
      ["error broken-link"],
    ],
  ])("%s", expectGrades);

  test.each([
    [hugo(page("date: ‸March 5, 2024")), "2024-03-05"],
    [hugo(page("date: ‸2024-03-05 23:30")), "2024-03-05T23:30:00"],
    [hugo("---\ntitle: T\n‸...\n"), "---"],
    [jekyll(page("categories: [‸no]")), '"no"'],
    [jekyll(`‸\n${page()}`), ""],
    [{ ...ZOLA, "content/a.md": page("aliases: ‸/x/") }, '["/x/"]'],
  ])("has a fix: %j", async (files, text) => {
    const { site, view, position } = await siteAtCursor(files);
    const [edit] = actionsAt(site, view, position)[0].edits;
    expect(edit.text).toBe(text);
    const mended = view.lines.text.slice(0, edit.start) + text + view.lines.text.slice(edit.end);
    expect(await graded({ ...files, [view.page.path]: mended })).toEqual([]);
  });
});

test.each([
  ["\n---\npermalink: /hello/\n---\n", "/2024/01/01/a.html", "warning ignored-frontmatter"],
  [page("categories: [no]"), "/false/2024/01/01/a.html", "warning misread"],
  [page("slug: b\nslug: c"), "/2024/01/01/c.html", "warning duplicate-key"],
])("Jekyll's own reading of %j gives %s and a warning", async (text, url, grade) => {
  expect((await siteOf(jekyll(text))).page(POST).url).toBe(url);
  expect(await graded(jekyll(text))).toEqual([grade]);
});

describe("doubt", () => {
  const passthrough = "[markup.goldmark.extensions.passthrough]\nenable = true\ndelimiters.inline = [['\\(', '\\)']]";
  const themed = { "_config.yml": "theme: some-theme\npermalink: /posts/:title/" };
  test.each([
    ["a misnamed post", jekyll(page(), { "_posts/tea.md": page() }), ["warning ignored-file"]],
    [
      "a picture outside the base path",
      { "_config.yml": "baseurl: /blog", "i.png": "", "a.md": body("![i](/i.png)") },
      ["warning unknown-url"],
    ],
    [
      "a hook or plugin makes no posts and no pictures",
      jekyll(body("[a](/posts/b/) ![a](/assets/gone.png) [a](/archive/)"), {
        "_config.yml": `${themed["_config.yml"]}\nplugins: [jekyll-unheard-of]`,
        "_plugins/hook.rb": "Jekyll::Hooks.register :posts, :post_init",
      }),
      ["error broken-link", "error missing-image", "warning unknown-url"],
    ],
    [
      "a theme that puts a slash before each picture",
      jekyll(body("![a](../assets/a.png) ![b](../assets/b.png)"), {
        ...themed,
        "assets/a.png": "",
        "assets/b.png": "",
      }),
      [],
    ],
    [
      "one picture that such a theme may find, and one that it may bring",
      jekyll(body("![a](assets/a.png) ![a](/assets/404.png)"), { ...themed, "assets/a.png": "" }),
      ["warning missing-image", "warning unknown-url"],
    ],
    [
      "a hook that looks for no source files",
      hugo(body("![a](../static/a.png)"), { "static/a.png": "", "layouts/_markup/render-image.html": "<img>" }),
      ["error missing-image"],
    ],
    ["a file whose name is encoded", jekyll(body("![a](/a%20b.png)"), { "a%20b.png": "" }), []],
    [
      "a space before a filtered path",
      jekyll(body('<a href="{{ " /a.png" | prepend: site.baseurl }}">'), { "a.png": "" }),
      [],
    ],
    ["a nested quote that goes on with no indent", jekyll(page("a:\n  - b: 'c\n\nd: e'\n    f: g")), []],
    [
      "a page that lists the tags in a loop",
      jekyll(page("tags: [CS50]", "[a](/all.html#CS50)"), { "all.html": body("{% for t in site.tags %}{% endfor %}") }),
      [],
    ],
    ["a stray sign after a date", jekyll(page("date: 2024-01-01 10:30:00 +0700;")), []],
    [
      "a theme's feed and its list of tags",
      jekyll(page("tags: [ruby]", "[a](/feed.xml) [a](/tags/#ruby) [a](/tags/#perl)"), {
        ...themed,
        "tags.md": page("layout: tags\npermalink: /tags/"),
      }),
      ["warning broken-anchor"],
    ],
    [
      "GitHub's plugins",
      jekyll(body("[a](/about.html#about) [a](/notes/) [a](../about.md) [a](/LICENSE.html)"), {
        Gemfile: 'gem "github-pages"',
        "about.md": "# About",
        "notes/README.md": "# Notes",
        "LICENSE.md": "text",
      }),
      ["error broken-link"],
    ],
    [
      "an include that makes no ids",
      jekyll(body("{% include a.html %} [a](#b)"), { "_includes/a.html": "<hr>" }),
      ["error broken-anchor"],
    ],
    [
      "an unseen shortcode's arguments",
      hugo(body('{{< note id="x" >}} [a](#note-x) [a](#tea)'), { "hugo.toml": 'theme = "t"' }),
      ["error broken-anchor"],
    ],
    [
      "an unseen theme's pictures",
      hugo(body("![a](/img/tea.png) ![a](/img/logo.png)"), { "hugo.toml": 'theme = "t"', "static/img/cup.png": "" }),
      ["error missing-image", "warning unknown-url"],
    ],
    [
      "a term's id",
      hugo(body("Steep\n: wait\n\n[a](#steep)"), { "hugo.toml": "markup.goldmark.parser.autoDefinitionTermID = true" }),
      [],
    ],
    [
      "a ref in a heading",
      hugo(body('## With [b]({{< ref "a" >}}) link\n[x](#with-b-link) [x](#with)')),
      ["error broken-anchor"],
    ],
    ["mathematics", hugo(body("\\(f[x](y)\\)"), { "hugo.toml": passthrough }), []],
    [
      "Hugo's versions",
      hugo(body("[a](/v1/a/) [a](/a/)"), { "hugo.toml": "defaultContentVersionInSubdir = true\n[versions.v1]" }),
      ["error broken-link"],
    ],
    [
      "a repository's name, and a template's",
      hugo(page("template: info.html", '{{< repo name="x" repo="me/tool" >}}'), {
        "layouts/shortcodes/repo.html": '<a href="{{ printf "https://example.com/%s" (.Get "repo") }}">',
      }),
      [],
    ],
    [
      "an argument that its template gives a new value",
      {
        "config.toml": 'base_url = "https://example.org/blog"',
        "templates/shortcodes/image.html": '{% set src = config.base_url ~ src %}\n<img src="{{ src | safe }}">',
        "content/a.md": body('{{ image(src="/a.png") }} {{ image(src="/gone.png") }}'),
        "static/a.png": "",
      },
      ["warning unknown-url"],
    ],
    [
      "a page that its own template titles",
      { ...ZOLA, "templates/info.html": "", "content/info/a.md": '+++\ntemplate = "info.html"\n+++\n' },
      [],
    ],
    ["Zola's name for an emoji", { ...ZOLA, "content/a.md": body("## Tests ⚡\n[a](#tests-zap)") }, []],
    ["a definition below a footnote", jekyll(body("[Here][dash][^1]\n\n[^1]: Note\n[dash]: https://example.com/")), []],
    ["a rule that is no frontmatter", { ...JEKYLL, "notes.md": "\n---\n\n## [More](https://example.com/)\n" }, []],
    [
      "pictures that an include takes apart",
      jekyll(body('<img alt="" src="assets/a.png">'), { "_includes/a.html": "split: '<img'", "assets/a.png": "" }),
      [],
    ],
    [
      "a menu's address in each language",
      hugo(page(), {
        "hugo.toml": 'defaultContentLanguageInSubdir = true\n[[languages.en.menu.main]]\nurl = "a/"\n[languages.fr]',
      }),
      [],
    ],
    [
      "a tag with another language's ending",
      hugo(
        page("tags: [Europe]"),
        Object.fromEntries([..."bcd"].map((n) => [`content/${n}.md`, page("tags: [Europa]")])),
      ),
      [],
    ],
    [
      "pictures in one of several folders that a layout chooses from",
      {
        ...JEKYLL,
        ...Object.fromEntries(
          [..."abcde"].flatMap((name) => [
            [`_posts/2024-01-01-${name}.md`, page(`image: ${name}.png`)],
            [`assets/${name === "d" ? "notes" : "blog"}/${name === "e" ? "other" : name}.png`, ""],
          ]),
        ),
      },
      ["warning missing-image"],
    ],
    [
      "brackets that hold a range, or a shortcode of WordPress",
      jekyll(body("d = [1−9][0−9] and [video=a][video=b]")),
      [],
    ],
    ["an adapter's page", hugo(body("[a](/works/cup/)"), { "content/works/_content.gotmpl": "" }), []],
    [
      "a link hook that only dresses links",
      hugo(body("[a](a.md)"), { "layouts/_markup/render-link.html": '<a href="{{ .Destination | safeURL }}">' }),
      ["warning source-link"],
    ],
    [
      "an id that is far from a Chinese heading's",
      { ...ZOLA, "content/a.md": body("## 简介\n[a](#jian-jie) [a](#jian-jia) [a](#further-thoughts)") },
      ["error broken-anchor!"],
    ],
    [
      "a picture in the folder of a theme's icons",
      jekyll(body("![a](/assets/favicons/tea.png)"), { "_config.yml": "theme: t" }),
      ["error missing-image"],
    ],
    ["another project on an unknown host", hugo(body("[a](https://example.org/~me/tool/)")), []],
    ["a line break in an address", hugo(body('<img alt="" src="/a\n.png">'), { "static/a.png": "" }), []],
    [
      "tags that are one term, or other words",
      hugo(page("tags: [tech, SemVer, serverd, sarver]"), {
        "content/b.md": page("tags: [Tech, server]"),
        "content/c.md": page("tags: [Tech, server]"),
      }),
      [],
    ],
  ])("%s", expectGrades);
});

describe("the host", () => {
  const linking = (href, more) => hugo(body(`[a](${href})`), { "static/b.html": "", "content/c.md": page(), ...more });
  const rules = (text) => ({ "static/_redirects": text });
  test.each([
    ["that is unknown", linking("/b/"), ["warning broken-link"]],
    ["Netlify", linking("/b/", { "netlify.toml": "" }), []],
    ["GitHub Pages", linking("/b/", { "static/CNAME": "example.org" }), ["error broken-link"]],
    ["GitHub Pages, with another project", linking("https://example.org/tool/", { "static/CNAME": "example.org" }), []],
    ["Vercel", linking("/b", { "vercel.json": "{}" }), ["error broken-link"]],
    ["Vercel with clean addresses", linking("/b/", { "vercel.json": '{ "cleanUrls": true }' }), []],
    ["with a condition", linking("/old/", rules("/* /fr/:splat 302 Language=fr\n/old/ /c/")), ["info redirected-link"]],
    ["with a rule that a page shadows", linking("/c/", rules("/c/ /a/")), []],
    ["with a forced rule", linking("/c/", rules("/c/ /a/ 301!")), ["info redirected-link"]],
  ])("%s", expectGrades);
});

test("check counts what it shows on standard error, and takes a least severity", () => {
  const root = writeTree(hugo(body("[a](/gone/) [the guide][guide] FIXME")));
  expect(cli(["check", root]).stderr).toBe("1 error, 1 warning, 1 note\n");
  const { stdout, stderr, status } = cli(["check", "--severity", "error", root]);
  expect([stdout.split("\n").length, stderr, status]).toEqual([2, "1 error (2 lesser not shown)\n", 1]);
  expect(cli(["check", "--json", "--severity=warning", root])).toMatchObject({ stderr: "" });
  expect(cli(["check", "--severity=loud", root])).toMatchObject({ status: 2, stdout: "" });
});

test.each(["> ".repeat(150), `${"> ".repeat(150)}[a](b)`, "::: a\n".repeat(150)])(
  "deep Djot is refused: %#",
  async (text) => {
    const files = { "blog.toml": "", "posts/2024-01-01-a.dj": body(`${text}x`) };
    expect(await graded(files)).toEqual(["error unreadable-file"]);
  },
);

test("long YAML is read whole, or as far as its first fault", async () => {
  const fields = Array.from({ length: 5000 }, (_, at) => `k${at}: { a: b }`).join("\n");
  const long = (last) => hugo(page(`first: &x kept\n${fields}\n${last}`));
  expect((await siteOf(long("slug: *x"))).page("content/a.md").url).toBe("/kept/");
  expect(checkSite(await siteOf(long("slug: [")))).toMatchObject([{ line: 5004, code: "malformed-frontmatter" }]);
});
