import { expect, test } from "vitest";
import { completionsAt } from "../../src/features/complete/index.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { cli } from "../support/cli.ts";
import { siteAtCursor, siteOf, writeTree } from "../support/site.ts";

const page = (body = "", fields = "title: T\n") => `---\n${fields}---\n${body}\n`;
const HUGO = { "hugo.toml": "", "content/posts/green-tea.md": page("## Hot water"), "static/cup.png": "" };
const check = async (body, files = {}) =>
  checkSite(await siteOf({ ...HUGO, "content/posts/a.md": page(body), ...files }));
const graded = (findings) => findings.map(({ severity, code }) => `${severity} ${code}`);

test.each([
  ["[x](/posts/gren-tea/#hot-water)", "/posts/green-tea/#hot-water"],
  ["[x](/2019/green-tea/)", "/posts/green-tea/"],
  ['[x]({{< ref "gren-tea.md" >}})', '{{< ref "green-tea.md" >}}'],
  ["[x](../green-tea/#hot-watr)", "../green-tea/#hot-water"],
  ["![x](/img/cup.png)", "/cup.png"],
  ["[x](/something/else/)", undefined],
])("%s suggests %s", async (body, suggestion) => {
  const [{ message }] = await check(body);
  expect(/did you mean (.*)\?/.exec(message)?.[1]).toBe(suggestion);
});

test("fields: a missing title, an unreadable date, and tags that are slips, each in its place", async () => {
  const tagged = (tags) => page("", `title: T\ntags: [${tags}]\n`);
  const findings = await check("![](/cup.png)", {
    "content/b.md": page("", "date: 01/02/2024\ntags: [neovim, Porgramming, Rest, python2]\n"),
    "content/c.md": tagged("Neovim, Programming, Rust, python3"),
    "content/d.md": tagged("Neovim, Programming, Rust, python3"),
  });
  expect(findings.map(({ line, column, code }) => [line, column, code])).toEqual([
    [1, 1, "missing-title"],
    [2, 7, "bad-date"],
    [3, 16, "similar-tag"],
    [4, 1, "missing-alt"],
  ]);
});

test.each([
  ['[checks]\nbroken-link = "hint"', "", ["hint broken-link", "info todo"]],
  ['[checks]\ntodo = "error"\n[checks.paths."content/posts/**"]\nbroken-link = "off"', "", ["error todo"]],
  ['[checks.paths."content/other/**"]\n"*" = "off"', "", ["error broken-link", "info todo"]],
  ['[checks]\nbroken-lnk = "off"', "", ["warning unknown-setting", "error broken-link", "info todo"]],
  ["", "<!-- blog-ignore -->", []],
  ["", "<!-- blog-ignore todo -->", ["error broken-link"]],
  ["", "<!-- blog-ignore broken-link=warning -->", ["warning broken-link", "info todo"]],
])("with %j and the comment %j", async (settings, comment, expected) => {
  expect(graded(await check(`[x](/gone/) FIXME ${comment}`, { "blog.toml": settings }))).toEqual(expected);
});

test("a comment for the next line covers that line alone", async () => {
  const findings = await check(
    "<!-- blog-ignore-next-line -->\n\n[x](/a/)\n\n<!-- blog-ignore-next-line -->\n[x](/b/)\n\n[x](/c/)",
  );
  expect(findings.map(({ target }) => target)).toEqual(["/a/", "/c/"]);
});

test.each([
  ["[x](/old/green-tea/#hot-water)", ["info redirected-link"]],
  ["[x](/old/gone/)", ["error broken-link"]],
  ["[x](/2020/green-tea)", ["info redirected-link"]],
  ["[x](/away) [x](/alias)", []],
  ["[x](/loop) [x](/removed)", ["error broken-link", "error broken-link"]],
])("under the host's redirect rules, %s gives %j", async (body, expected) => {
  const files = {
    "static/_redirects":
      "# Rules\n/old/* /posts/:splat 301\n/away https://example.com\n/loop /loop\n/removed / 410\n/alias / 200",
    "netlify.toml": '[[redirects]]\nfrom = "/2020/:name"\nto = "/posts/:name/"',
  };
  const [loop, ...findings] = await check(body, files);
  expect([loop.path, loop.line, graded(findings)]).toEqual(["static/_redirects", 4, expected]);
});

test("--format github writes annotations", () => {
  const root = writeTree({ "site/hugo.toml": "", "site/content/a,b.md": page("[x](/100%/)") });
  expect(cli(["check", "--format", "github", "site"], { cwd: root }).stdout).toBe(
    "::error file=site/content/a%2Cb.md,line=4,col=1,title=broken-link::Nothing is published at /100%25/\n",
  );
});

const offered = async (files) => {
  const { site, view, position } = await siteAtCursor(files);
  return completionsAt(site, view, position).items.map(({ textEdit }) => textEdit.newText);
};

test("frontmatter keys complete from the section's, most used first", async () => {
  const files = { "content/posts/b.md": page("", "cover: a\nlead: b\n"), "content/posts/c.md": page("", "lead: b\n") };
  const others = { "content/about.md": page("", "menu: main\n"), "content/posts/a.md": page("", "title: A\n‸\n") };
  expect(await offered({ ...HUGO, ...files, ...others })).toEqual(["lead: ", "cover: "]);
});

const JEKYLL = { "_config.yml": "baseurl: /b", "_posts/2025-01-01-tea.md": page() };
test.each([
  [{ ...JEKYLL, "a.md": page("[x]({% post_url 2025-01-01-tea %}) [y](tea‸") }, "{% post_url 2025-01-01-tea %}"],
  [{ ...JEKYLL, "a.md": page("[x]({{ site.baseurl }}/a.html) [y](tea‸") }, "{{ site.baseurl }}/2025/01/01/tea.html"],
  [{ ...JEKYLL, "a.md": page("[y]({% link tea‸") }, "_posts/2025-01-01-tea.md"],
  [{ ...HUGO, "content/a.md": page('[x]({{< relref "/a.md" >}}) [y](green‸') }, '{{< relref "/posts/green-tea.md" >}}'],
  [{ "zola.toml": "", "content/tea.md": page(), "content/a.md": page("[x](@/a.md) [y](tea‸") }, "@/tea.md"],
])("completion writes links as the site does: %#", async (files, text) => {
  expect((await offered(files))[0]).toBe(text);
});
