/** What the differential test makes its sites of: ordinary slips, and input that is odd but valid, mixed. */

const yaml = (fields = "", body = "text") => `---\ntitle: T\n${fields}\n---\n${body}\n`;
const toml = (fields = "", body = "text") => `+++\ntitle = "T"\n${fields}\n+++\n${body}\n`;

export const DATES = [
  ...["2024-03-05", '"2024-03-05"', "2024-3-5", "2024/03/05", "March 5, 2024", "5 Mar 2024", "05 Mar 2024"],
  ...["2024-03-05 13:30", "2024-03-05T13:30", "2024-03-05 13:30:00", "2024-03-05T13:30:00", "2024-03-05 9:30:00"],
  ...["2024-03-05 13:30:00 +0100", "2024-03-05 13:30:00 +01:00", "2024-03-05T13:30:00+0100", "2024-03-05T13:30:00.5Z"],
  ...["2024-03-05T13:30+01:00", "2024-03-05 13:30:00 UTC", "Tue, 05 Mar 2024 10:00:00 +0000", "2024-13-01", "soon"],
  ...["2024-03-05T25:00:00Z", '""', "", "[2024]", "true", "2099-01-01"],
];

const FIELDS = [
  ...["title: U", "a:\n  b: 1\n  b: 2", "tags: a", "tags: [a, 1]", "tags:", "aliases: /x/", "aliases: [/y/]"],
  ...["weight: abc", "weight: 3", "weight: -1", "draft: true", 'draft: "true"', "draft: false", "published: true"],
  ...["published: false", "lastmod: soon", "updated: soon", "slug: 12", 'slug: "12"', "slug: other", "unknown: 1"],
  ...["description: a: b", 'description: "a', 'description: "a: b"', "description: >\n  a\n  b", "description: @a"],
  ...["description: *a", "a: [b", "description: [a]", "# a comment", "summary: It's 100% fine"],
];

/** Around a body. */
const FENCES = [
  ...["---\ntitle: T\n...\n", "---\ntitle: T\n", "\n---\ntitle: T\n---\n", "--- \ntitle: T\n--- \n", "---\n---\n"],
  ...["----\ntitle: T\n----\n", "--\ntitle: T\n--\n", '---toml\ntitle = "T"\n---\n', ';;;\n"title": "T"\n;;;\n', ""],
  ...['{\n"title": "T"\n}\n', '+++\ntitle = "T"\n+++\n', "+++\ntitle: T\n+++\n", '---\ntitle = "T"\n---\n', "- a\n\n"],
  ...["title: T\n---\n", "\ufeff---\ntitle: T\n---\n", "---\r\ntitle: T\r\n---\r\n", "---\ntitle: T\n----\n"],
  ...['+++\ntitle = "T"\ndate = 2024-03-05 10:00:00\n+++\n', '+++\ntitle = "T"\ndate = "2024-3-5"\n+++\n'],
];

const TEXTS = [
  ...["## Tea", "## Tea", "## Café & crème", "## <i></i> Online", "## [Milk ](/)", "[a](#tea)", "[a](#tea-1)"],
  ...[
    "[a](#nope)",
    "[a](#Tea)",
    "[a](#online)",
    "[a](#-online)",
    "[a](#milk)",
    '<a id="spot"></a>',
    "[a](#spot)",
    "[a](#comments)",
  ],
  ...["![a](/pic.png)", "![a](/gone.png)", '<img alt="a" src="/pic.png">', "[a](/nowhere/)", "`[a](/code/)`"],
  ...["```\n[a](/code/)\n```", "[a](https://example.com/)", "[a](/)", "[a](#top)", "[a](https://example.org/pic.png)"],
];

export const SITES = {
  hugo: {
    files: {
      "hugo.toml": 'baseURL = "https://example.org/"\n[markup.goldmark.renderer]\nunsafe = true',
      "layouts/single.html": '{{ .Content }}<i id="comments"></i>',
      "layouts/list.html": "list",
      "layouts/_shortcodes/box.html": "{{ .Inner }}",
      "layouts/_shortcodes/one.html": "1",
      "layouts/_shortcodes/term.html": '<b id="def-{{ .Get "id" }}"></b>',
      "static/pic.png": "",
      "content/blog/sound.md": yaml("", "## Brew"),
      "content/blog/draft.md": yaml("draft: true"),
      "content/blog/later.md": yaml("date: 2099-01-01"),
      "content/blog/past.md": yaml("expiryDate: 2020-01-01"),
      "content/x/twin.md": yaml(),
      "content/y/twin.md": yaml(),
    },
    path: (name) => `content/blog/${name}.md`,
    fields: [...FIELDS, "url: https://example.com/a", "url: /moved/", "_build: {list: never}", "expiryDate: never"],
    fences: FENCES,
    texts: [
      ...TEXTS,
      ...["sound", "draft", "later", "past", "gone"].flatMap((name) => [
        `[a](/blog/${name}/)`,
        `[a]({{< ref "${name}" >}})`,
      ]),
      ...['[a]({{< ref "twin" >}})', '[a]({{< ref "x/twin" >}})', '[a]({{< relref "sound.md#brew" >}})', "{{< ref >}}"],
      ...["[a](/blog/sound/#brew)", "[a](/blog/sound/#steep)", '{{< term id="x" >}}', "[a](#def-x)", "[a](../sound/)"],
      ...["{{< nope >}}", "{{< box >}}", "{{< box />}}", "{{< box >}}a{{< /box >}}", "{{% box %}}a{{% /box %}}"],
      ...["{{< /box >}}", "{{< one >}}a{{< /one >}}", "{{< one />}}", "{{< one", '{{< one "a >}}', "{{<one>}}"],
      ...['{{< one a=1 "b" >}}', "{{< one %}}", "{{< One >}}", "{{< highlight go >}}a", "{{< gist a b >}}", "{{<  >}}"],
      ...["{{< highlight go >}}a{{< /highlight >}}", "{{</* nope */>}}", "{{< a.inline >}}x{{< /a.inline >}}"],
      ...["{{ .Title }}", "{{< one a=“b” >}}", "{{< one “b” >}}", '{{< one a = "b" >}}', "<!-- {{< nope >}} -->"],
      ...[
        "{{< one https://example.com/ >}}",
        "{{< one a=`b\nc` >}}",
        '{{< one\n  a="b"\n  c=1.5\n>}}',
        "{{< comment >}}a{{< /comment >}}",
      ],
      ...["```go {linenos=true, anchorlinenos=true, lineanchors=c}\na\nb\n```", "[a](#c-2)"],
    ],
  },
  jekyll: {
    files: {
      "_config.yml": 'url: https://example.org\ndefaults: [{scope: {path: ""}, values: {layout: d}}]',
      Gemfile: 'gem "jekyll"',
      "_layouts/d.html": '{{ content }}<i id="comments"></i>',
      "_includes/one.html": "1",
      "pic.png": "",
      "index.html": "home",
      "_posts/2024-01-02-sound.md": yaml("", "## Brew"),
      "_posts/2024-01-02-draft.md": yaml("published: false"),
      "_posts/2099-01-02-later.md": yaml(),
    },
    path: (name) => `_posts/2024-01-01-${name}.md`,
    fields: [...FIELDS, "permalink: 12", "permalink: /moved/", "categories: [no]", 'categories: ["no", b]'],
    fences: FENCES,
    texts: [
      ...TEXTS,
      ...["2024-01-02-sound", "2024-01-02-draft", "2099-01-02-later", "2024-01-02-gone"].flatMap((name) => [
        `[a](/${name.replaceAll("-", "/")}.html)`,
        `[a]({% post_url ${name} %})`,
      ]),
      ...[
        "[a](/2024/01/02/sound)",
        "[a](/2024/01/02/sound/)",
        "[a](/2024/01/02/sound.html#steep)",
        "[a]({% link nope.md %})",
      ],
      ...["{% nope %}", "{% if page %}", "{% endif %}", "{% if a %}b{% else %}c{% endif %}", "{% if a %}{% endfor %}"],
      ...[
        "{% raw %}a",
        "{% raw %}[a](/nowhere/){% endraw %}",
        "{% raw %}{% nope %}{{ a{% endraw %}",
        "{% highlight c %}a",
        "{% highlight c %}a{% endhighlight %}",
      ],
      ...[
        "{% highlight %}a{% endhighlight %}",
        "{% comment %}{% nope %}{% endcomment %}",
        "{{ a }",
        "{{ a b c }}",
        "{{ }}",
      ],
      ...["{% %}", "{% include nope.html %}", "{% include one.html a=b c %}", '{% include one.html a="b c" d=e %}'],
      ...["{% include one.html a=/b/c %}", "{% include 'one.html' %}", "{% else %}", "{{ a | nope }}", "{% seo %}"],
      ...[
        "{% assign %}",
        "{%- assign a = 1 -%}",
        "{{{a}}}",
        "{{ {a: {b}} }}",
        "`{% if %}`",
        "{% for a in b %}{% endfor %}",
      ],
    ],
  },
  zola: {
    files: {
      "config.toml":
        'base_url = "https://example.org"\nignored_static = ["*.psd"]\ntaxonomies = [{ name = "tags", paginate_by = 1, paginate_path = "p", feed = true }]',
      "templates/page.html": '{{ page.content | safe }}<i id="comments"></i>',
      ...Object.fromEntries(
        ["index", "section", "taxonomy_list", "taxonomy_single"].map((name) => [`templates/${name}.html`, "list"]),
      ),
      "templates/shortcodes/box.html": "{{ body }}",
      "templates/shortcodes/one.html": "1",
      "static/pic.png": "",
      "static/pic.psd": "",
      "content/blog/_index.md": toml('paginate_by = 1\npaginate_path = "seite"'),
      "content/hidden/_index.md": toml("render = false"),
      "content/blog/sound/index.md": toml('date = 2024-01-02\ntaxonomies.tags = ["x"]', "## Brew"),
      "content/blog/sound/p.png": "",
      "content/blog/later.md": toml('date = 2099-01-01\ntaxonomies.tags = ["x"]'),
      "content/blog/draft.md": toml("draft = true"),
    },
    path: (name) => `content/blog/${name}.md`,
    fields: [
      ...FIELDS,
      ...["nope: [a]", "tags: a", 'tags: [""]', "tags: [a]"].map((terms) => `taxonomies:\n  ${terms}`),
      ...["template: nope.html", "template: page.html", "path: moved", "authors: a", "extra: 1"],
    ],
    fences: FENCES,
    texts: [
      ...TEXTS,
      ...["sound/index", "draft", "later", "gone"].map((name) => `[a](@/blog/${name}.md)`),
      ...["/blog/sound/", "/blog/draft/", "/blog/seite/2/", "/blog/page/2/", "/tags/x/p/2/", "/tags/x/atom.xml"].map(
        (url) => `[a](${url})`,
      ),
      ...["[a](/atom.xml)", "[a](/hidden/)", "[a](@/hidden/_index.md)", "[a](/pic.psd)", "[a](/blog/sound/#comments)"],
      ...["[a](@/blog/sound/index.md#brew)", "[a](@/blog/sound/index.md#comments)", "[a](@/blog/sound/p.png)", "[a]()"],
      ...[
        "![a](@/blog/sound/p.png)",
        '<a href="#nope">a</a>',
        "[a](#caf%C3%A9)",
        "{{ nope() }}",
        "{{ one() }}",
        "{{ a }}",
      ],
      ...[
        "{% box() %}a",
        "{% box() %}a{% end %}",
        "{% nope() %}a{% end %}",
        "{{ nope(a=b) }}",
        "{% if page %}",
        "{% end %}",
      ],
      ...["{{/* nope() */}}", "```\n{{ nope() }}\n```", '{{ one(a="b", c=[1, 2]) }}', "{%/* box() */%}a{%/* end */%}"],
    ],
  },
};
