import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const page = (fields = "", body = "") => `---\ntitle: T\n${fields && `${fields}\n`}---\n${body}\n`;
const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"\n' };
const A = "content/posts/a.md";

function blog(files, env = {}) {
  const root = writeTree(files);
  const run = (...words) => {
    const { stdout, stderr } = cli(words, { cwd: root, env });
    return stdout + stderr;
  };
  const paths = () =>
    JSON.parse(run("list", "--json"))
      .map(({ path }) => path)
      .sort();
  return { root, run, paths, read: (path) => readFileSync(join(root, path), "utf8") };
}

test("renaming a bundle rewrites every kind of reference, and lists what is left", () => {
  const texts = (name) => ({
    "hugo.toml": `baseURL = "https://example.org/"\n[[menu.main]]\nurl = "/posts/${name}/"\n[[menu.main]]\npageRef = "/posts/${name}"\n`,
    "static/_redirects": `/pic /posts/${name}/x.png\n`,
    "content/posts/l.md": page(
      `cover:\n  image: /posts/${name}/x.png # mine`,
      `{{< figure src=/posts/${name}/x.png caption="see [a](/posts/${name}/)" >}} <img alt="" srcset="/posts/${name}/x.png 2x">
https://example.org/posts/${name}/, [https://example.org/posts/${name}/](https://example.org/posts/${name}/) \`{{< relref "posts/${name}" >}}\``,
    ),
  });
  const others = {
    "layouts/home.html": '\n<a href="/posts/a/">A</a> /posts/a-b/ /x/posts/a/',
    "scripts/og.sh": "cp content/posts/a/x.png .",
  };
  const { run, read } = blog({
    ...texts("a"),
    ...others,
    "content/posts/a/index.md": page(),
    "content/posts/a/x.png": "",
  });
  const left = ["layouts/home.html:2:10: Still names /posts/a/", "scripts/og.sh:1:18: Still names a/x.png", ""];
  expect(run("rename", "--dry-run", "content/posts/a/index.md", "new").split("\n").slice(-3)).toEqual(left);
  expect(run("rename", "content/posts/a/index.md", "new").split("\n").slice(2)).toEqual(left);
  expect(Object.fromEntries(Object.keys(texts("")).map((path) => [path, read(path)]))).toEqual(texts("new"));
});

test.each([
  [
    "the host in CNAME",
    { "_config.yml": "", CNAME: "example.org\n", "a.md": page() },
    ["a.md", "n"],
    "l.md",
    "[a](https://example.org/NAME.html)",
  ],
  [
    "a highlighted region",
    { "_config.yml": "", "a.md": page() },
    ["a.md", "n"],
    "l.md",
    "{% highlight sh %}\n{% link NAME.md %}\n{% endhighlight %}",
  ],
  [
    "an MDX import",
    { "astro.config.mjs": "", "src/img/a.png": "" },
    ["src/img/a.png", "n"],
    "src/pages/l.mdx",
    'import x from "../img/NAME.png";',
  ],
  [
    "an alias of the bundler's",
    { "astro.config.mjs": "", "src/img/a.png": "" },
    ["src/img/a.png", "n"],
    "src/pages/l.mdx",
    'import x from "@/img/NAME.png";',
  ],
  ["a folder of pictures", { ...HUGO, "static/a/x.png": "" }, ["static/a", "n"], "content/l.md", "![x](/NAME/x.png)"],
  [
    "a section's feed",
    { ...HUGO, "content/a/_index.md": page(), "content/a/p.md": page() },
    ["content/a/_index.md", "n"],
    "content/l.md",
    "[x](/NAME/index.xml) [y](/NAME/p/)",
  ],
])("a rename follows %s", (_case, files, words, path, body) => {
  const { run, read } = blog({ ...files, [path]: page("", body.replaceAll("NAME", "a")) });
  expect(run("rename", ...words)).toMatch(/^Renamed/);
  expect(read(path)).toBe(page("", body.replaceAll("NAME", "n")));
});

test("a moved page keeps what it names by a relative path", () => {
  const hook = blog({
    "hugo.toml": '[markup.goldmark.renderHooks.link]\nuseEmbedded = "always"',
    "content/posts/note.md": page(),
    [A]: page("", "[n](note.md)"),
  });
  hook.run("rename", A, "content/notes/");
  expect(hook.read("content/notes/a.md")).toContain("[n](../posts/note.md)");
  const text = (up) => page(`layout: ${up}layouts/Post.astro`, `import Box from "${up}parts/Box";`);
  const astro = blog({
    "astro.config.mjs": "",
    "src/layouts/Post.astro": "",
    "src/parts/Box.tsx": "",
    "src/pages/a.mdx": text("../"),
  });
  astro.run("rename", "src/pages/a.mdx", "src/pages/old/");
  expect(astro.read("src/pages/old/a.mdx")).toBe(text("../../"));
});

describe("a plan is judged by its result", () => {
  test.each([
    [
      "a language that Zola does not know",
      { "zola.toml": "[languages.fr]", [A]: page() },
      ["rename", A, "v1.2"],
      'v1.2.md:1: Zola takes "2"',
    ],
    [
      "a ref that cannot be mended",
      { ...HUGO, [A]: page(), "content/l.md": page("", '`{{< ref "a.md" >}}`') },
      ["demote", A],
      "content/l.md:4: Links to the draft",
    ],
    [
      "a draft's dead ref",
      { ...HUGO, [A]: page("draft: true", '[x]({{< ref "gone" >}})') },
      ["promote", A],
      `${A}:6: No page matches`,
    ],
  ])("%s would stop the build, so nothing is done", (_case, files, words, reason) => {
    const { root, run } = blog(files);
    const before = snapshot(root);
    expect(run(...words)).toMatch(new RegExp(`^blog-nvim: it would stop the build: .*${reason}`));
    expect(snapshot(root)).toEqual(before);
  });

  test("a ref to a post that is demoted becomes its address, and is named", () => {
    const { run, read } = blog({ ...HUGO, [A]: page(), "content/l.md": page("", '[a]({{< ref "a.md" >}})') });
    expect(run("demote", A)).toContain("content/l.md:4:1: Links to the draft");
    expect(read("content/l.md")).toBe(page("", "[a](/posts/a/)"));
  });

  test("a picture that a slot or a template can no longer find is named", () => {
    const { run } = blog({
      ...HUGO,
      "layouts/single.html": '{{ .Resources.GetMatch "*cover*" }}',
      "content/a/index.md": page("image: x.png"),
      "content/a/x.png": "",
      "content/a/cover.png": "",
    });
    expect(run("rename", "content/a/cover.png", "top")).toContain(
      "layouts/single.html:1:14: Picks cover.png by the pattern *cover*",
    );
    expect(run("rename", "content/a/x.png", "static/")).toContain(
      "content/a/index.md:3:8: x.png could not be made to follow",
    );
  });
});

describe("redirects", () => {
  const off = { "hugo.toml": "disableAliases = true", [A]: page() };

  test("are not claimed where none is built", () => {
    const { run, read } = blog(off);
    expect(run("rename", A, "n")).toContain("/posts/a/ will no longer work");
    expect(read("content/posts/n.md")).toBe(page());
  });

  test.each([
    ["static/_redirects", "/x /\n/* /404.html 404", "/x /\n/posts/a/ /posts/n/ 301\n/* /404.html 404"],
    ["netlify.toml", "[build]", '[build]\n\n[[redirects]]\nfrom = "/posts/a/"\nto = "/posts/n/"\nstatus = 301\n'],
    ["vercel.json", '{ "cleanUrls": true }', undefined],
    ["vercel.json", '{ "redirects": [] }', undefined],
    ["vercel.json", '{ "redirects": [{ "source": "/x", "destination": "/" }] }', undefined],
  ])("go into %s where the generator has none, and never loop: %j", (file, before, after) => {
    const { root, run, read } = blog({ ...off, [file]: before });
    expect(run("rename", A, "n")).toContain(`/posts/a/ redirects to /posts/n/, by ${file}`);
    if (after) expect(read(file)).toBe(after);
    else
      expect(JSON.parse(read(file)).redirects[0]).toEqual({
        source: "/posts/a/",
        destination: "/posts/n/",
        permanent: true,
      });
    expect(run("rename", "content/posts/n.md", "a")).toContain("the rule from /posts/a/ is removed");
    if (!after) expect(JSON.parse(read(file)).redirects.map(({ source }) => source)).not.toContain("/posts/a/");
    writeTree({ "content/l.md": page("", "[x](/posts/n/)") }, root);
    expect(run("check")).toMatch(
      /^content\/l.md:4:1: info: This works only through a redirect to \/posts\/a\/ .*\n1 note\n$/,
    );
  });

  test("a forced rule that would hide the new address is in the way", () => {
    const { run } = blog({ ...HUGO, [A]: page(), "static/_redirects": "/posts/n/ / 301!" });
    expect(run("rename", A, "n")).toBe(
      "blog-nvim: static/_redirects:1: this rule would send readers away from /posts/n/\n",
    );
  });

  test("Hexo's `aliases` grows, and Astro's rule follows its page", () => {
    const hexo = blog({
      "_config.yml": "permalink: :title/",
      "package.json": '{ "dependencies": { "hexo": "", "hexo-generator-alias": "" } }',
      "source/_posts/a.md": page("aliases: [/older/]"),
    });
    hexo.run("rename", "source/_posts/a.md", "n");
    expect(hexo.read("source/_posts/n.md")).toBe(page('aliases: [/older/, "/a/"]'));
    const astro = blog({
      "astro.config.mjs": 'export default { redirects: { "/old": "/b" } }',
      "src/pages/b.md": page(),
    });
    astro.run("rename", "src/pages/b.md", "n");
    expect(astro.read("astro.config.mjs")).toBe('export default { redirects: { "/old": "/n" } }');
  });
});

describe("whole things move", () => {
  const languages = (more = ["", ""]) => ({ "hugo.toml": `[languages.en]\n${more[0]}\n[languages.ja]\n${more[1]}` });

  test.each([
    [languages(), ["content/a.ja.md", "content/a.md"]],
    [languages(), ["content/a/index.ja.md", "content/a/index.md"]],
    [languages(['contentDir = "en"', 'contentDir = "ja"']), ["en/posts/a.md", "ja/posts/a.md"]],
    [{ "zola.toml": "[languages.ja]" }, ["content/a.ja.md", "content/a.md"]],
  ])("translations stay paired: %j %j", (settings, pages) => {
    const { run, paths } = blog({ ...settings, ...Object.fromEntries(pages.map((path) => [path, page()])) });
    run("rename", pages[0], "n");
    expect(paths()).toEqual(pages.map((path) => path.replace(/\/a\b/, "/n")));
  });

  test("a series takes its posts along", () => {
    const { run, read } = blog({ "series/tea.md": page(), "posts/2024-01-01-a.md": page("series: tea") });
    run("rename", "series/tea.md", "pots");
    expect(read("posts/2024-01-01-a.md")).toBe(page("series: pots"));
  });

  test.each([A, "content/posts/a/index.md"])("%s changes its letter case alone, and back", (path) => {
    const { root, run, paths, read } = blog({ ...HUGO, [path]: page() });
    const before = snapshot(root);
    run("rename", path, "A");
    expect([paths(), read(path.replace("/a", "/A"))]).toEqual([[path.replace("/a", "/A")], page()]);
    run("undo");
    expect(snapshot(root)).toEqual(before);
  });

  test("a new title brings its slug", () => {
    const { run, read } = blog({ ...HUGO, [A]: page(), "content/l.md": page("", "[a](/posts/a/)") });
    run("retitle", A, "Tea:", "a start");
    expect(read("content/posts/tea-a-start.md")).toBe('---\ntitle: "Tea: a start"\naliases: ["/posts/a/"]\n---\n\n');
    expect(read("content/l.md")).toContain("(/posts/tea-a-start/)");
  });
});

describe("the history", () => {
  test("lists, undoes and redoes changes, and a new change ends what could be redone", () => {
    const { root, run } = blog({ ...HUGO, [A]: page() });
    const trees = [snapshot(root)];
    for (const words of [
      ["new", "Tea"],
      ["rename", A, "n"],
    ]) {
      run(...words);
      trees.push(snapshot(root));
    }
    expect([run("undo"), snapshot(root)]).toEqual([`Undone: Renamed ${A} to content/posts/n.md\n`, trees[1]]);
    expect(run("history")).toMatch(
      /^[\d: -]{16} {2}\(undone\) Renamed .*\n[\d: -]{16} {2}Created content\/posts\/tea.md\n$/,
    );
    run("undo");
    expect([run("redo"), snapshot(root)]).toEqual(["Redone: Created content/posts/tea.md\n", trees[1]]);
    expect([run("redo").startsWith("Redone"), snapshot(root)]).toEqual([true, trees[2]]);
    run("undo");
    run("new", "Pot");
    expect(run("redo")).toContain("there is nothing to redo");
    expect(JSON.parse(run("history", "--json")).map(({ undone }) => undone)).toEqual([false, false]);
  });

  test("reads a journal as the first release wrote it", () => {
    const state = writeTree({});
    const { root, run, read } = blog({ ...HUGO, "content/n.md": "new\n" }, { XDG_STATE_HOME: state });
    const bytes = (text) => ({ base64: btoa(text) });
    const change = {
      path: "content/n.md",
      before: "new\n",
      edits: [{ start: 0, end: 3, text: "old" }],
      exactly: { from: bytes("new\n"), to: bytes("old\n") },
    };
    const content = {
      summary: "S",
      creates: [],
      changes: [change],
      moves: [{ from: "content/n.md", to: "content/a.md" }],
      removes: [],
      prune: [],
      notes: ["Undone: S"],
    };
    const folder = createHash("sha256").update(root).digest("hex").slice(0, 24);
    writeTree({ [`blog.nvim/${folder}/undo-000000001.json`]: JSON.stringify({ version: 1, content }) }, state);
    expect([run("undo"), read("content/a.md")]).toEqual(["Undone: S\n", "old\n"]);
    expect([run("redo"), read("content/n.md")]).toEqual(["Redone: S\n", "new\n"]);
  });
});
