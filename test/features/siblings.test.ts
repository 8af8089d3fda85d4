import { describe, expect, test } from "vitest";
import { planNewPage, sectionChoices } from "../../src/features/change/new-page.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { siteOf } from "../support/site.ts";

const now = parseDate("2025-03-01T10:00:00+01:00");
const page = (fields, body = "") => `---\n${fields}\n---\n${body}`;
const three = (make) => Object.fromEntries([1, 2, 3].map(make));
const hugo = { "hugo.toml": "" };

async function created(files, wish = {}) {
  const plan = planNewPage(await siteOf(files), { title: "Green tea", kind: "post", now, ...wish });
  return { ...plan.creates[0], plan };
}

describe("a new post's path", () => {
  test.each([
    ["2024/0N/pN.md", "2025/03/green-tea.md"],
    ["2024/0N-05-pN.md", "2025/03-01-green-tea.md"],
    ["20240N05_a_pN.md", "20250301_green_tea.md"],
    ["2024-0N-05---pN/index.md", "2025-03-01---green-tea/index.md"],
    ["00N-pN.md", "004-green-tea.md"],
    ["1.N0.0-is-out.md", "green-tea.md"],
    ["pN.en.md", "green-tea.en.md"],
  ])("follows %s", async (shape, path) => {
    const posts = three((n) => [`content/blog/${shape.replaceAll("N", n)}`, page(`title: P\ndate: 2024-0${n}-05`)]);
    expect((await created({ ...hugo, ...posts })).path).toBe(`content/blog/${path}`);
  });

  test.each([
    ["pN/post.md", "green-tea/post.md"],
    ["pN/pN.md", "green-tea/green-tea.md"],
  ])("follows the bundle %s", async (shape, path) => {
    const posts = three((n) => [`posts/${shape.replaceAll("N", n)}`, page(`title: P\ndate: 2024-0${n}-05`)]);
    expect((await created({ "_quarto.yml": "", ...posts })).path).toBe(`posts/${path}`);
  });

  const sections = {
    "hugo.toml": "[languages.en]\n[languages.fr]",
    ...three((n) => [`content/docs/d${n}.md`, page("title: D")]),
    ...three((n) => [`content/carnet/c${n}.fr.md`, page(`title: C\ndate: 2025-02-0${n}`)]),
    ...three((n) => [`content/howto/h${n}.org`, `#+title: H\n#+date: 2025-01-0${n}\n#+tags[]: t${n}\n`]),
    ...three((n) => [`content/blog/b${n}.md`, page(`title: B\ndate: 2024-01-0${n}`)]),
  };

  test("is in the main dated section of the main language, and the others are named", async () => {
    const { path, plan } = await created(sections);
    expect([path, plan.notes[1]]).toEqual([
      "content/blog/green-tea.md",
      expect.stringContaining(":BlogNew howto TITLE"),
    ]);
    expect(sectionChoices(await siteOf(sections))).toEqual(["blog", "howto"]);
  });

  test("is in default_section, in that section's format unless another is asked for", async () => {
    const files = { ...sections, "blog.toml": 'default_section = "howto"' };
    expect(await created(files)).toMatchObject({
      path: "content/howto/green-tea.org",
      text: "#+title: Green tea\n#+date: 2025-03-01\n#+tags[]: \n#+draft: true\n\n\n",
    });
    expect((await created(files, { format: "md" })).text).toBe(
      page("title: Green tea\ndate: 2025-03-01\ntags: []\ndraft: true", "\n\n"),
    );
    expect(sectionChoices(await siteOf(files))).toEqual([]);
    await expect(created(files, { format: "djot" })).rejects.toThrow("would not make a page of a .dj file");
    await expect(created({ ...files, "blog.toml": 'default_section = "hoto"' })).rejects.toThrow(
      /blog.toml: default_section is "hoto"/,
    );
  });
});

describe("a new post's fields", () => {
  test("are the shared ones, in order and spelling: agreed, derived or empty, with the cursor on the first empty one", async () => {
    const fields = (n) =>
      [
        `Layout: 'wide'\ntitle: "P${n}"\ndate: 2024-01-0${n} 09:00:00 +0100\nurl: /2024/01/p${n}.html\nauthors:\n  - name: Ann`,
        `summary: Same\nid: ${n}\ntags: [all, t${n}]\ncover:\n  image: cover.png\n  hidden: true\naliases: [/old${n}]${n === 3 ? "\nrare: x" : ""}`,
      ].join("\n");
    const { text, plan } = await created({
      ...hugo,
      ...three((n) => [`content/blog/p${n}/index.md`, page(fields(n))]),
      ...three((n) => [`content/blog/p${n}/cover.png`, ""]),
    });
    expect(text.split("\n")).toEqual([
      ...[
        "---",
        "Layout: 'wide'",
        'title: "Green tea"',
        "date: 2025-03-01 10:00:00 +0100",
        'url: "/2025/03/green-tea.html"',
      ],
      ...[
        "authors:",
        "  - name: Ann",
        'summary: ""',
        "id: 4",
        "tags: [all]",
        "cover:",
        '  image: ""',
        "  hidden: true",
      ],
      ...["draft: true", "---", "", "", ""],
    ]);
    expect(plan.show).toMatchObject({ line: 7, column: 10 });
  });

  test.each([
    [
      '+++\ntitle = "P"\ndate = 2024-01-0N\n[params]\nmood = "mN"\n+++\n',
      '+++\ntitle = "Green tea"\ndate = 2025-03-01\ndraft = true\n\n[params]\nmood = ""\n+++\n',
    ],
    [
      '{"title": "P", "date": "2024-01-0N", "params": {"a": 1}}\n',
      '{\n  "title": "Green tea",\n  "date": "2025-03-01",\n  "params": {\n    "a": 1\n  },\n  "draft": true\n}\n',
    ],
    [
      page("title: P\ndate: Jan N, 2024", "# P\n"),
      `${page('title: Green tea\ndate: "2025-03-01"\ndraft: true')}\n# Green tea\n`,
    ],
  ])("follow %j", async (sibling, text) => {
    const posts = three((n) => [`content/blog/p${n}.md`, sibling.replaceAll("N", n)]);
    expect((await created({ ...hugo, ...posts })).text).toBe(`${text}\n\n`);
  });

  test("take only the layout and the author from a single sibling", async () => {
    const files = {
      "_config.yml": "",
      "_posts/2024-01-01-a.md": page("layout: post\ntitle: A\nauthor: Ann\nmood: calm"),
    };
    expect((await created(files)).text).toBe(page("layout: post\ntitle: Green tea\nauthor: Ann\nmood: ", "\n\n"));
  });

  test("come from an archetype alone, unless it is the stock one", async () => {
    const files = {
      ...hugo,
      ...three((n) => [`content/blog/p${n}.md`, page(`title: P\ndate: 2024-01-0${n}\nlayout: wide`)]),
    };
    const archetype = (more) => ({
      "archetypes/default.md": page(`title: "{{ .Name | title }}"\ndate: 2020-01-01\ndraft: true${more}`),
    });
    expect((await created({ ...files, ...archetype("\nown: 1") })).text).toMatch(/draft: true\nown: 1\n---/);
    expect((await created({ ...files, ...archetype("") })).text).toMatch(/draft: true\nlayout: wide\n---/);
  });

  test("keep any title as text", async () => {
    const title = `a: "b" 'c' # {{ d }} \\`;
    const files = {
      ...hugo,
      ...three((n) => [`content/blog/p${n}.md`, page(`title: 'P${n}'\nlinkTitle: P${n}\ndate: 2024-01-01`)]),
    };
    const { path, text } = await created(files, { title });
    expect((await siteOf({ ...hugo, [path]: text })).summary(path).frontmatter.data).toMatchObject({
      title,
      linkTitle: title,
    });
  });
});
