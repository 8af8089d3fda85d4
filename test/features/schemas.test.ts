import { describe, expect, test } from "vitest";
import { planNewDraft } from "../../src/features/change/new-page.ts";
import { planTagRename } from "../../src/features/change/rename-tag.ts";
import { completionsAt } from "../../src/features/complete/index.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { findPages } from "../../src/features/find/find.ts";
import { actionsAt } from "../../src/features/lsp/actions.ts";
import { localNow } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { siteAtCursor, siteOf } from "../support/site.ts";

const page = (fields) => `---\ntitle: T\n${fields}\n---\n`;
const three = (make) => Object.fromEntries([1, 2, 3].map(make));
const found = async (files) =>
  checkSite(await siteOf(files)).map(({ line, severity, message }) => `${line} ${severity} ${message}`);
const astro = (shape, loader = "") => ({
  "astro.config.mjs": "",
  "src/content.config.ts": `const blog = defineCollection({ ${loader} schema: z.object({ title: z.string(), ${shape} }) });
export const collections = { blog };`,
});

async function offered(files) {
  const { site, view, position } = await siteAtCursor(files);
  return completionsAt(site, view, position).items.map(({ textEdit }) => textEdit.newText);
}

describe("an Astro collection's schema", () => {
  test("makes each breach an error that names the key, the rule and the file", async () => {
    const shape =
      'description: z.string(), day: z.date(), end: z.coerce.date(), mood: z.enum(["a", "b"]), lead: z.string().max(3), tags: z.array(z.string())';
    const post = page('day: "2024-01-01"\nmood: c\nlead: long\ntags: [2024]\nend: soon');
    expect(await found({ ...astro(shape), "src/content/blog/a.md": post })).toEqual(
      [
        '1 error "description" is required',
        '3 error "day" must be a date, without quotes',
        '4 error "mood" must be one of "a", "b"',
        '5 error "lead" must have at most 3 characters',
        '6 error "tags" must be a text, in quotes',
        '7 error "end" must be a date',
      ].map((each) => `${each} (src/content.config.ts) (stops the build)`),
    );
  });

  test.each([
    ["another loader", astro("x: z.string()", "loader: mine(),")],
    [
      "a file that the loader leaves out",
      astro("x: z.string()", 'loader: glob({ pattern: "*.mdx", base: "src/content/blog" }),'),
    ],
    ["definitions that cannot be parsed", astro("x: z.string(")],
    [
      "names that lead in a circle",
      {
        ...astro("x: a"),
        "src/content.config.ts":
          "const a = b, b = a.optional(), f = () => f();\nexport const collections = { blog: defineCollection({ schema: z.object({ x: a, y: f() }) }) };",
      },
    ],
  ])("asks nothing with %s", async (_case, files) => {
    expect(await found({ ...files, "src/content/blog/a.md": page("") })).toEqual([]);
  });

  test("is met by the first post of a collection", async () => {
    const files = astro(
      'pubDate: z.string(), lead: z.string().min(8), mood: z.enum(["a"]), n: z.number().min(1), by: z.object({ name: z.string() })',
    );
    const [{ path, text }] = planNewDraft(await siteOf(files), "Tea", localNow()).creates;
    expect(text).toMatch(/lead: TODO\.{4}\n/);
    expect(await found({ ...files, [path]: text })).toEqual([]);
  });
});

describe("[schemas] in blog.toml", () => {
  const site = {
    "hugo.toml": "",
    "content/notes/a.md": page("mood: odd\nday: soon\ncover: { alt: 1 }"),
    "content/other/b.md": page(""),
  };

  test("gives rules for a section", async () => {
    const rules =
      '[schemas.notes]\nlead = { required = true }\nmood = { enum = ["calm"] }\nday = { type = "date" }\n"cover.src" = { required = true }\ntitle = { min_length = 2 }';
    expect(await found({ ...site, "blog.toml": rules })).toEqual(
      [
        '1 warning "lead" is required',
        '1 warning "cover.src" is required',
        '2 warning "title" must have at least 2 characters',
        '3 warning "mood" must be one of "calm"',
        '4 warning "day" must be a date',
      ].map((each) => `${each} (blog.toml)`),
    );
  });

  test("names a JSON Schema file for a folder", async () => {
    const schema = {
      properties: { title: {}, mood: { $ref: "#/$defs/mood" }, cover: { properties: { alt: { type: "string" } } } },
      additionalProperties: false,
      $defs: { mood: { enum: ["calm"] } },
    };
    const files = { ...site, "blog.toml": '[schemas]\n"content/notes" = "s.json"', "s.json": JSON.stringify(schema) };
    expect(await found(files)).toEqual(
      [
        '3 warning "mood" must be one of "calm"',
        '4 warning "day" is not a key that the schema allows',
        '5 warning "cover.alt" must be a text, in quotes',
      ].map((each) => `${each} (s.json)`),
    );
    expect(await offered({ ...files, "content/notes/a.md": page("mood: ‸") })).toEqual(["calm"]);
  });

  test.each([
    [{}, 'blog.toml:2: "notes" names s.json, which does not exist'],
    [{ "s.json": "{" }, 'blog.toml:2: "notes" names s.json, which is not a JSON Schema'],
  ])("says what is wrong with the file", async (more, message) => {
    await expect(siteOf({ ...site, "blog.toml": '[schemas]\nnotes = "s.json"', ...more })).rejects.toThrow(message);
  });
});

test("without a schema, a key that nearly every sibling has is a hint with a quick fix", async () => {
  const files = {
    "_config.yml": "",
    ...three((n) => [`_posts/2024-01-0${n}-p.md`, page(`layout: post${n > 1 ? "\nrare: 1" : ""}`)]),
  };
  const { site, view, position } = await siteAtCursor({ ...files, "_posts/2024-02-01-new.md": `‸${page("tags: a")}` });
  expect(checkSite(site)).toMatchObject([
    { path: view.page.path, severity: "hint", code: "missing-field", target: "layout" },
  ]);
  const [{ title, edits }] = actionsAt(site, view, position);
  expect([title, applyEdits(view.lines.text, edits)]).toEqual(['Add "layout"', page("tags: a\nlayout: post")]);
});

describe("completion of values", () => {
  const posts = three((n) => [
    `src/content/blog/p${n}.md`,
    page(`layout: ${n > 1 ? "wide" : "slim"}\nplace: ${n > 1 ? "Oslo" : "Rome"}\nlead: L${n}\ntoc: true`),
  ]);
  test.each([
    ["mood: ‸", ["calm", '"no"']],
    ["moods: [calm, ‸]", ['"no"']],
    ["pinned: ‸", ["true", "false"]],
    ["toc: f‸", ["false"]],
    ["layout: ‸", ["wide", "slim"]],
    ["place: ‸", ["Oslo"]],
    ["lead: ‸", []],
  ])("%s", async (typed, texts) => {
    const shape =
      'mood: z.enum(["calm", "no"]).optional(), moods: z.array(z.enum(["calm", "no"])), pinned: z.boolean().nullish()';
    expect(await offered({ ...astro(shape), ...posts, "src/content/blog/own.md": page(typed) })).toEqual(texts);
  });
});

describe.each([
  ["Hugo's categories", "categories", { "hugo.toml": "" }, "content/posts/", (terms) => page(`categories: [${terms}]`)],
  [
    "a taxonomy of Hugo's settings",
    "moods",
    { "hugo.toml": '[taxonomies]\nmood = "moods"' },
    "content/posts/",
    (terms) => page(`moods: [${terms}]`),
  ],
  [
    "Jekyll's categories",
    "categories",
    { "_config.yml": "" },
    "_posts/2024-01-01-",
    (terms) => page(`categories: ${terms}`),
  ],
  [
    "a taxonomy of Zola's",
    "topics",
    { "zola.toml": 'taxonomies = [{ name = "topics" }]' },
    "content/posts/",
    (terms) => `+++\ntitle = "T"\n[taxonomies]\ntopics = ["${terms}"]\n+++\n`,
  ],
])("%s", (_name, taxonomy, settings, folder, post) => {
  const files = { ...settings, [`${folder}a.md`]: post("Food"), [`${folder}b.md`]: post("Travel") };

  test("complete", async () => {
    expect(await offered({ ...files, [`${folder}c.md`]: post("F‸") })).toEqual(["Food"]);
  });

  test.each([`${taxonomy}:food`, "@food"])("filter by %s", async (query) => {
    expect(findPages(await siteOf(files), query).map(({ path }) => path)).toEqual([`${folder}a.md`]);
  });

  test("are renamed", async () => {
    const { changes } = planTagRename(await siteOf(files), `${taxonomy}:Food`, "Meals");
    expect(changes.map(({ before, edits }) => applyEdits(before, edits).replace(/redirect_from.*\n/, ""))).toEqual([
      post("Meals"),
    ]);
  });
});
