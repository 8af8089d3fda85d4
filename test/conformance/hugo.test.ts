import { execFileSync } from "node:child_process";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Built } from "../support/built.ts";
import { cli } from "../support/cli.ts";
import { expectConformance, HEADINGS, links, movedOut, page, stamped } from "../support/conformance.ts";
import { writeTree } from "../support/site.ts";

const HUGO = process.env.BLOG_TEST_HUGO;
const BASE = "https://example.org/blog/";
const COMMON = `baseURL = "${BASE}"\nsecurity.allowContent = [".*"]\n`;

const blog = (...paths: string[]) => links(...paths.map((path) => `/blog/${path}`));

function conforms(files: Record<string, string>) {
  const root = writeTree({ "layouts/all.html": "<main>{{ .Content }}</main>", ...stamped(files) });
  execFileSync(HUGO, ["-D", "-F", "-E", "--noBuildLock"], { cwd: root, stdio: "pipe", encoding: "utf8" });
  return expectConformance(root, new Built(movedOut(root, "public"), BASE));
}

describe.skipIf(!HUGO)("real Hugo agrees on", () => {
  test("sections, bundles, slugs, aliases, static files and headings", () => {
    const { pages, findings } = conforms({
      "hugo.toml": `${COMMON}[permalinks]\nnotes = "/n/:year/:month/:day/:slug/"`,
      "content/_index.md": page(),
      "content/About Me.md": page("aliases: [/me, old.html]", HEADINGS),
      "content/notes/a.md": page("title: Green Tea, Again!\ndate: 2025-01-01T23:30:00-08:00\ntags: [C++, Green Tea]"),
      "content/notes/a/beside.png": "",
      "content/notes/undated.md": page("title: No date"),
      "content/notes/deep/b.md": page("title: B\npublishDate: 2024-02-03\naliases: [near, ../up]"),
      "content/trips/Oslo Fjord/index.md": "+++\ntitle = 'Oslo'\n+++\n![x](Pics/Boat.png) ![x](gone.png)",
      "content/trips/Oslo Fjord/part.md": page(),
      "content/trips/Oslo Fjord/Pics/Boat.png": "",
      "content/trips/b.md": page("Slug: Bergen"),
      "content/trips/c.md": "\ufeff---\r\nurl: /old/c.html\r\n---\r\n",
      "content/trips/d.md": page("url: there/:slug\ntitle: D d"),
      "content/trips/j.md": '{\n"slug": "json"\n}\n',
      "content/trips/v1.2.md": page("draft: true"),
      "content/trips/Map.png": "",
      "content/trips/o.org":
        "#+title: O\n#+tags[]: tea cups\n* One\n** Two\n:PROPERTIES:\n:CUSTOM_ID: own\n:END:\n* Three\n",
      "content/trips/hidden/index.md": page("headless: true"),
      "content/trips/never.md": page("build: {render: never}"),
      "content/tags/cups/_index.md": page("url: /cups/"),
      "static/img/cup.png": "",
      "content/alive.md": blog(
        ...[
          "",
          "tags/",
          "tags/c++/",
          "tags/green-tea/",
          "cups/",
          "categories/",
          "trips/",
          "trips/index.xml",
          "sitemap.xml",
        ],
        ...["img/cup.png", "trips/Map.png", "me", "about-me/#setup-1", "trips/o/#headline-3", "old/c.html?x=1"],
        "n/2025/01/01/green-tea-again/beside.png",
      ),
      "content/dead.md": blog(
        "gone/",
        "tags/gone/",
        "tags/cups/",
        "notes/a/",
        "notes/deep/",
        "trips/hidden/",
        "about-me/#gone",
      ),
      "content/refs.md": links(
        '{{< ref "trips/b.md" >}}',
        '{{< relref "/About Me#brew" >}}',
        '{{% ref "oslo-fjord" %}}',
        '{{< ref path="./trips/j" >}}',
        '{{< ref "/tags/c++" >}}',
        '{{< ref "/trips" >}}',
        '{{< ref "about-me.md" >}}#gone',
      ),
    });
    expect(pages.map(({ url }) => url)).toEqual(
      expect.arrayContaining(["/blog/n/2025/01/01/green-tea-again/", "/blog/trips/oslo-fjord/", "/blog/old/c.html"]),
    );
    expect(findings.filter(({ path, severity }) => path === "content/dead.md" && severity === "error")).toHaveLength(7);
  });

  test("every permalink token, in each form of the setting", () => {
    const tokens = [
      ":year/:month/:monthname/:day/:weekday/:weekdayname/:yearday/:title",
      ":section/:sections/:filename",
      ":sections[1:]/:sections[last]/:sections[:last]/:slugorfilename",
      ":sectionslug/:sectionslugs/:slugorcontentbasename",
      ":06/:1/:2/:Jan/:Monday/:contentbasename",
      ":slug.html",
    ];
    const content = tokens.flatMap((_, at) => [
      [`content/s${at}/_index.md`, page(`title: Top ${at}`)],
      [`content/s${at}/Sub Dir/_index.md`, page(`title: Sub\nslug: under${at}`)],
      [`content/s${at}/Sub Dir/plain/My File.md`, page("title: A Title?\ndate: 2024-03-05\ncategories: [Odd One]")],
      [`content/s${at}/Bundle/index.md`, page("title: Other\nslug: Own Slug\ndate: 2023-12-31T23:00:00Z")],
    ]);
    const files = { ...Object.fromEntries(content), "content/links.md": blog("c/odd-one/", "categories/odd-one/") };
    const table = tokens.map((pattern, at) => `s${at} = "/p${at}/${pattern}"`).join("\n");
    const kinds = '[permalinks.section]\ns1 = "/list/:slug"\n[permalinks.term]\ncategories = "/c/:slug/"';
    conforms({ ...files, "hugo.toml": `${COMMON}[permalinks.page]\n${table}\n${kinds}` });
    const rules = tokens.map(
      (pattern, at) => `[[permalinks]]\npattern = "/p${at}/${pattern}"\ntarget = {path = "/s${at}/**", kind = "page"}`,
    );
    conforms({ ...files, "hugo.toml": COMMON + rules.join("\n") });
  });

  test.each([
    "uglyURLs = true",
    "uglyURLs.posts = true",
    "disablePathToLower = true\nremovePathAccents = true",
    'markup.goldmark.parser.autoHeadingIDType = "github-ascii"',
    'markup.goldmark.parser.autoHeadingIDType = "blackfriday"',
    "markup.goldmark.extensions.typographer.disable = true",
    'frontmatter.date = [":filename", ":default"]\npermalinks.posts = "/:year/:slug/"',
    'disableKinds = ["term", "RSS"]',
    'taxonomies = {topic = "topics"}',
    'ignoreFiles = ["Crème"]',
    "canonifyURLs = true",
    'markup.goldmark.renderHooks.link.useEmbedded = "fallback"',
  ])("the setting %s", (setting) => {
    conforms({
      "hugo.toml": COMMON + setting,
      "content/_index.md": page(),
      "content/posts/_index.md": page(),
      "content/posts/Café Crème.md": page("title: One\ntags: [Thé Vert]\ntopics: [a]\ndate: 2020-01-01", HEADINGS),
      "content/posts/2024-05-06-trip/index.md": page("title: Two\naliases: [/two/]"),
      "content/posts/2024-05-06-trip/a.png": "",
      "content/other/x.md": links("../posts/2024-05-06-trip/index.md", "/other/x/", "y.md"),
      "content/other/y.md": blog(
        ...["tags/thé-vert/", "tags/thé-vert.html", "tags/The-Vert/", "topics/a/", "posts/index.xml", "other/"],
        ...["posts/2024-05-06-trip/a.png", "2024/trip/a.png"],
      ),
    });
  });

  test("cascade, and settings in a folder, in YAML and JSON, in any letter case", () => {
    conforms({
      "config/_default/hugo.yaml": `BASEURL: ${BASE}\ncascade:\n  - target: {path: /b/**}\n    url: /from-site/:contentbasename/`,
      "config/_default/permalinks.json": '{"A": "/:year/:slug/"}',
      "config/_default/languages.en.toml": "weight = 1",
      "config/_default/languages.fr.toml": 'contentDir = "french"\nweight = 2',
      "french/c.md": page(),
      "config/production/taxonomies.toml": 'series = "series"',
      "content/a/_index.md": page("cascade:\n  - date: 2020-01-01\n    series: [One]\n    target: {kind: page}"),
      "content/a/x.md": page("title: X"),
      "content/a/y.md": page("title: Y\ndate: 2021-01-01"),
      "content/a/off/_index.md": page("cascade: {build: {render: never}}"),
      "content/a/off/z.md": page(),
      "content/b/w.md": blog("series/one/", "tags/"),
    });
  });

  test.each([false, true])("languages by suffix and by folder, the first in a folder: %s", (inFolder) => {
    conforms({
      "hugo.toml": `${COMMON}defaultContentLanguageInSubdir = ${inFolder}
[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\npermalinks.posts = "/articles/:slug/"
[languages.pt-BR]\nweight = 3\ncontentDir = "brasil"\n[languages.de]\ndisabled = true`,
      "content/_index.fr.md": page(),
      "content/posts/a.md": page("title: A\ntags: [tea]\naliases: [/old-en/]", "[x](b/index.md)"),
      "content/posts/a.fr.md": page(
        "title: Le A\ntags: [thé]\naliases: [/vieux/, ici]",
        '## Ici\n[x]({{< ref "b" >}})',
      ),
      "content/posts/a.de.md": page(),
      "content/posts/b/index.en.md": page("title: B", '![x](p.png) [x]({{< ref path="a" lang="fr" >}})'),
      "content/posts/b/index.fr.md": page("title: Le B", "![x](p.png) [x](../a.md) [x](/posts/a#ici)"),
      "content/posts/b/p.png": "",
      "content/rooted.fr.md": page("url: /racine/"),
      "content/relative.fr.md": page("url: relatif"),
      "brasil/posts/c.md": blog("fr/", "fr/tags/thé/", "fr/tags/tea/", "pt-br/posts/", "posts/a/", "en/posts/a/"),
    });
  });

  test("mounts, a theme's files and shortcodes", () => {
    conforms({
      "hugo.toml": `${COMMON}theme = "t"
[[module.mounts]]\nsource = "content"\ntarget = "content"\nfiles = ["! private/**"]
[[module.mounts]]\nsource = "manual"\ntarget = "content/docs"
[[module.mounts]]\nsource = "NOTES.md"\ntarget = "content/notes.md"
[[module.mounts]]\nsource = "media"\ntarget = "static/m"`,
      "themes/t/static/logo.png": "",
      "themes/t/layouts/_shortcodes/note.html": "{{ .Inner | markdownify }}",
      "themes/t/layouts/_shortcodes/code.html": "<pre>{{ .Inner }}</pre>",
      "static/unmounted.png": "",
      "media/a.png": "",
      "manual/start.md": page(),
      "NOTES.md": page(),
      "content/private/x.md": page(),
      "content/a.md": blog("logo.png", "m/a.png", "unmounted.png", "docs/start/", "docs/", "notes/"),
      "content/b.md": page(
        "",
        `{{< note >}}[x](/blog/gone/){{< /note >}}\n\n{{< code >}}[x](/blog/code/){{< /code >}}
{{< highlight md >}}[x](/blog/code/){{< /highlight >}}\n\n{{</* ref "nothing" */>}}
{{< figure src="/blog/m/a.png" link="/blog/gone/" >}} {{< figure src="/blog/m/gone.png" >}}`,
      ),
    });
  });

  test("what a rename leaves: no dead link, and a redirect from each old address", () => {
    const root = writeTree({
      "hugo.toml": `${COMMON}[languages.en]\nweight = 1\n[languages.fr]\nweight = 2`,
      "layouts/all.html": "<main>{{ .Content }}</main>",
      "content/posts/old/index.md": page("title: A", "## H\n![p](p.png)"),
      "content/posts/old/index.fr.md": page("title: B"),
      "content/posts/old/p.png": "",
      "content/a.md": links('{{< ref "old#h" >}}', "/blog/fr/posts/old/", "../posts/old/p.png", "posts/old/index.md"),
    });
    expect(cli(["rename", "content/posts/old/index.md", "new"], { cwd: root }).status).toBe(0);
    execFileSync(HUGO, ["--noBuildLock"], { cwd: root, stdio: "pipe" });
    const built = new Built(join(root, "public"), BASE);
    expect(built.links("/blog/a/").map(({ href, alive }) => alive && href.includes("/new/"))).toEqual(
      Array(4).fill(true),
    );
    expect(["/blog/posts/old/", "/blog/fr/posts/old/"].map((url) => built.redirect(url))).toEqual([
      "/blog/posts/new/",
      "/blog/fr/posts/new/",
    ]);
  });

  test("generated titles, paths and headings", () => {
    const words = [
      "tea",
      "Cup",
      "Ünï",
      "茶",
      "ß",
      "3",
      "x_y",
      "C++",
      "a.b",
      "it's",
      "50%",
      "🍵",
      "(p)",
      "&",
      "-",
      "--",
      "!",
      ",",
      "@",
      "~",
    ];
    const phrase = (extra: string[] = []) =>
      fc
        .array(fc.tuple(fc.constantFrom(...words, ...extra), fc.constantFrom("", " ", " ", "  ")), {
          minLength: 1,
          maxLength: 4,
        })
        .map((parts) => parts.flat().join("").trim());
    const markup = [
      "*em*",
      "**a b**",
      "`co de`",
      "[l](https://example.com)",
      "<i>h</i>",
      "&amp;",
      "\\*",
      '"q"',
      ":",
      "?",
    ];
    const post = fc.record({
      folder: fc.constantFrom("posts", "notes", "Odd Section"),
      name: phrase(),
      bundle: fc.boolean(),
      title: phrase([":", "?", "/"]),
      slug: fc.option(phrase(), { freq: 2 }),
      headings: fc.array(phrase(markup), { maxLength: 5 }),
    });
    const files = fc
      .sample(post, { seed: 20250301, numRuns: 400 })
      .map(({ folder, name, bundle, title, slug, headings }, at) => [
        `content/${folder}/p${at}q ${name} z${bundle ? "/index" : ""}.md`,
        page(
          `title: ${JSON.stringify(`${title} t${at}`)}\n${slug ? `slug: ${JSON.stringify(`s${at}q ${slug}`)}` : ""}`,
          headings.map((heading) => `## ${heading}`).join("\n\n"),
        ),
      ]);
    const { pages } = conforms({ "hugo.toml": `${COMMON}permalinks.notes = "/:slug/"`, ...Object.fromEntries(files) });
    expect(pages).toHaveLength(400);
  });
});
