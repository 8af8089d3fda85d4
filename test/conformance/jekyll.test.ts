import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { Built } from "../support/built.ts";
import { expectConformance, HEADINGS, links, movedOut, page, stamped } from "../support/conformance.ts";
import { writeTree } from "../support/site.ts";

const JEKYLL = process.env.BLOG_TEST_JEKYLL;

function conforms(settings: string, files: Record<string, string>, base = "") {
  const config = `url: https://example.org\nbaseurl: "${base}"\n${settings}\n`;
  const root = writeTree({ "_config.yml": config, Gemfile: "", ...stamped(files) });
  const env = { ...process.env, JEKYLL_NO_BUNDLER_REQUIRE: "1", LANG: "C.UTF-8", TZ: "UTC" };
  execFileSync(JEKYLL, ["build", "--drafts", "--future", "--unpublished"], {
    cwd: root,
    env,
    stdio: "pipe",
    encoding: "utf8",
  });
  return expectConformance(root, new Built(movedOut(root, "_site"), `https://example.org${base}/`));
}

const POSTS = {
  "_posts/2025-01-01-green-tea.md": page("date: 2025-01-01 23:30:00 -0800\ncategories: Food Drink\ntags: tea cups"),
  "travel/_posts/2024-5-6-Oslo Trip.md": page("title: Oslo"),
  "_posts/old/2020-12-31-C++ & é!.markdown": page("category: Two Words\ndate: 2020-12-31 23:30:00"),
  "_posts/2021-01-03-x.md": page("slug: Own_Slug\ncategories: [A, b]\npublished: false"),
  "_posts/2021-01-04-bare.md": "No frontmatter.",
  "_posts/undated.md": page(),
  "_drafts/idea.md": page("date: 2022-02-02"),
  "about.md": page(),
  "docs/index.md": page(),
  "docs/A Page.md": page(),
  "plain.md": "No frontmatter.",
};

describe.skipIf(!JEKYLL)("real Jekyll agrees on", () => {
  test("posts, pages, headings and every way to link", () => {
    const { pages } = conforms("timezone: UTC\nplugins: [jekyll-redirect-from, jekyll-feed]", {
      ...POSTS,
      "headings.md": page(
        "redirect_from: [/old/, /older.html]",
        `${HEADINGS}\n\n## Marked\n{:#marked}\n\nText\n{: #para}`,
      ),
      "titled.md": page("title: Green Tea", "# {{ page.title }}"),
      "raw.html": page("permalink: /html/", '<h2 id="own">Own</h2>'),
      "css/main.scss": page("", "a { color: red }"),
      "alive.md": links(
        ...[
          "{% post_url 2025-01-01-green-tea %}",
          "{% post_url old/2020-12-31-C++ & é! %}",
          "{% link docs/index.md %}",
        ],
        ...["{% link plain.md %}", "/plain.md", "/about", "/html/#own", "/old/", "/feed.xml", "/css/main.css"],
        ...["{{ site.baseurl }}/headings.html#para", "{{ site.url }}/docs/", "docs/A%20Page.html"],
      ),
      "dead.md": links(
        "/gone/",
        "/about/",
        "/plain.html",
        "{% link headings.md %}#gone",
        "{{ site.baseurl }}/gone.png",
      ),
      "code.md": page("", "{% raw %}`{% link gone.md %}`{% endraw %}\n{% highlight md %}[x](/gone/){% endhighlight %}"),
    });
    expect(pages).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ url: "/food/drink/2025/01/02/green-tea.html", tags: ["tea", "cups"] }),
        expect.objectContaining({ url: "/travel/2024/05/06/Oslo-Trip.html" }),
        expect.objectContaining({ url: "/about.html" }),
      ]),
    );
  });

  test.each([
    "permalink: pretty",
    "permalink: ordinal\ntimezone: Pacific/Auckland",
    "permalink: weekdate\ntimezone: America/Los_Angeles",
    "permalink: none",
    "permalink: /:short_year/:i_month/:i_day/:short_month/:long_month/:long_day/:w_year-:w_day/:hour:minute:second/:slug",
    "permalink: /:slugified_categories/:year_:name/",
    "kramdown: {input: kramdown}",
  ])("%j", (settings) => {
    conforms(settings, { ...POSTS, "headings.md": page("", HEADINGS) });
  });

  test("collections, defaults, include, exclude and a base path", () => {
    const settings = `collections_dir: all
collections:
  notes: {output: true}
  recipes: {output: true, permalink: "/eat/:name/"}
  hidden: {output: false}
include: [_pages]
exclude: [private, "*.secret.md"]
defaults:
  - {scope: {path: "", type: posts}, values: {permalink: "/p/:title/"}}
  - {scope: {path: "_notes/deep"}, values: {permalink: "/deep/:title/"}}
  - {scope: {path: "guides/*/intro.md"}, values: {permalink: "/start/"}}`;
    const files = {
      "all/_posts/2025-01-01-a.md": page(),
      "all/_notes/sub/One Note.md": page(),
      "all/_notes/deep/two.md": page(),
      "all/_notes/pic.png": "",
      "all/_recipes/Apple Pie.md": page(),
      "all/_hidden/x.md": page(),
      "_pages/now.md": page("permalink: /now/"),
      "_other/x.md": page(),
      "private/x.md": page(),
      "my.secret.md": page(),
      "guides/a/intro.md": page(),
      "links.md": links(
        ...["{{ '/now/' | relative_url }}", '{{ "notes/pic.png" | absolute_url }}', "{{ site.baseurl }}/p/a/"],
        ...["{% link _recipes/Apple Pie.md %}", "/now/", "{{ '/private/x.html' | relative_url }}"],
      ),
    };
    conforms(settings, files, "/blog");
  });
});
