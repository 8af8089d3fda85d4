import { expect, test } from "vitest";
import { planImage } from "../../src/features/change/insert-image.ts";
import { planNewPage } from "../../src/features/change/new-page.ts";
import { planDemotion, planPromotion } from "../../src/features/change/publish.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { planHeadingRename } from "../../src/features/change/rename-heading.ts";
import { planTagRename, splitTagPair } from "../../src/features/change/rename-tag.ts";
import { actionsAt } from "../../src/features/lsp/actions.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { formatOf } from "../../src/markup/index.ts";
import { siteAtCursor, siteOf } from "../support/site.ts";

const page = (body = "", fields = "") => `---\ntitle: T\n${fields}---\n${body}\n`;
const now = parseDate("2025-03-01T10:00:00Z");
const texts = (plan) =>
  Object.fromEntries(plan.changes.map(({ path, before, edits }) => [path, applyEdits(before, edits)]));
const HUGO = { "hugo.toml": 'baseURL = "https://example.org/"' };

test("a rename keeps each link's style, query and fragment, and leaves code alone", async () => {
  const links = (name) =>
    `[a](/posts/${name}/?x=1#top) [b](/posts/${name}) [c](../${name}/) [d]({{< relref "${name}#h" >}}) ![e](/posts/${name}/p.png)
<a href="https://www.example.org/posts/${name}/">f</a> \`[g](/posts/old/)\`\n\n[h]: <../${name}/index.html> "Title"`;
  const site = await siteOf({
    ...HUGO,
    "content/posts/old/index.md": page("## H\n![p](p.png)"),
    "content/posts/old/p.png": "",
    "content/posts/a.md": page(links("old")),
    "content/o.org": "[[file:/posts/old/][x]]\n",
  });
  const plan = planRename(site, site.view("content/posts/old/index.md"), "new");
  expect(texts(plan)).toEqual({
    "content/posts/old/index.md": page("## H\n![p](p.png)", 'aliases: ["/posts/old/"]\n'),
    "content/posts/a.md": page(links("new")),
    "content/o.org": "[[file:/posts/new/][x]]\n",
  });
  expect(plan.moves.map(({ to }) => to)).toEqual(["content/posts/new/index.md", "content/posts/new/p.png"]);
  expect(site.page("content/posts/old/index.md").url).toBe("/posts/old/");
});

test.each([
  ["slug: own\n", 'slug: new\naliases: ["/posts/own/"]\n'],
  ["url: /x/own.html\n", 'url: "/x/new.html"\naliases: ["/x/own.html"]\n'],
  ["aliases: [/posts/new/]\n", 'aliases: ["/posts/old/"]\n'],
  ["draft: true\n", "draft: true\n"],
])("renaming a page with %j", async (before, after) => {
  const site = await siteOf({ ...HUGO, "content/posts/old.md": page("", before) });
  expect(texts(planRename(site, site.view("content/posts/old.md"), "new"))["content/posts/old.md"]).toBe(
    page("", after),
  );
});

test.each([
  ["../../elsewhere/x.md", "outside the site"],
  ["/etc/x.md", "outside the site"],
  ["b", "already exists"],
  ["notes/x.md", "would not publish"],
  ["posts/x.org", "format"],
])("renaming to %s is refused", async (name, cause) => {
  const site = await siteOf({ "posts/2025-01-01-a.md": page(), "posts/2025-01-01-b.md": page() });
  expect(() => planRename(site, site.view("posts/2025-01-01-a.md"), name)).toThrow(cause);
});

test("a generator with no redirects is said to have none", async () => {
  const site = await siteOf({ "posts/2025-01-01-a.md": page() });
  expect(planRename(site, site.view("posts/2025-01-01-a.md"), "b").notes.at(-1)).toContain("has no redirects");
});

test("promotion rewrites links, reports stumbling blocks, and can schedule", async () => {
  const site = await siteOf({
    "drafts/x.md": page("TODO: more\n\n[a](/drafts/y/) [b](/drafts/gone/)"),
    "drafts/y.md": page("[x](/drafts/x/)"),
    "blog.toml": "",
  });
  const plan = planPromotion(site, site.view("drafts/x.md"), parseDate("2099-01-02"));
  expect(texts(plan)["drafts/y.md"]).toBe(page("[x](/blog/2099/01/02/t/)"));
  expect(plan.notes[0]).toContain("Scheduled for 2099-01-02");
  expect(plan.warnings).toEqual(
    [/^Line 4: TODO/, /^Line 6: .*draft/, /^Line 6: Nothing/].map((each) => expect.stringMatching(each)),
  );
});

test("a draft that stays in place takes its new title's name, if it was named by its old one", async () => {
  const site = await siteOf({ ...HUGO, "content/posts/first.md": page("", "draft: true\n") });
  const movesFor = (title) =>
    planPromotion(site, site.view("content/posts/first.md"), now, { namedBy: title }).moves.map(({ to }) => to);
  expect([movesFor("First"), movesFor("T"), movesFor(undefined)]).toEqual([["content/posts/t.md"], [], []]);
});

test("demotion turns post_url, which cannot name a draft, into a link that can", async () => {
  const site = await siteOf({
    "_config.yml": "permalink: /p/:title/",
    "_posts/2025-01-01-a.md": page(),
    "b.md": page("[a]({% post_url 2025-01-01-a %})"),
  });
  expect(texts(planDemotion(site, site.view("_posts/2025-01-01-a.md")))["b.md"]).toBe(page("[a](/p/a/)"));
});

test("a heading's links follow it, as do those of a twin that loses its number", async () => {
  const site = await siteOf({
    ...HUGO,
    "content/a.md": page("## Set\n## Set\n[x](#set) [y](#set-1)"),
    "content/b.md": page('[x]({{< ref "a#set" >}})'),
  });
  expect(texts(planHeadingRename(site, site.view("content/a.md"), 0, "Go on"))).toEqual({
    "content/a.md": page("## Go on\n## Set\n[x](#go-on) [y](#set)"),
    "content/b.md": page('[x]({{< ref "a#go-on" >}})'),
  });
  const djot = await siteOf({ "posts/2025-01-01-a.dj": page("# Set\n\n[Set][] [x][Set]") });
  expect(Object.values(texts(planHeadingRename(djot, djot.view("posts/2025-01-01-a.dj"), 0, "Go")))).toEqual([
    page("# Go\n\n[Set][Go] [x][Go]"),
  ]);
});

test.each([
  ["a.md", "---\ntags: [x, 'tea'] # keep\n---\n", "---\ntags: [x, 'Green Tea'] # keep\n---\n"],
  ["a.md", "---\ntags:\n  - tea\n  - Green Tea\n---\n", "---\ntags:\n  - Green Tea\n---\n"],
  ["a.md", "---\ntags: x, tea\n---\n", "---\ntags: x, Green Tea\n---\n"],
  ["a.dj", '---toml\ntags = ["Green Tea", "tea"]\n---\n', '---toml\ntags = ["Green Tea"]\n---\n'],
  ["a.md", '{\n"tags": ["tea"]\n}\n[t](/blog/tags/tea)', '{\n"tags": ["Green Tea"]\n}\n[t](/blog/tags/green_tea)'],
  ["a.org", "#+tags: x, tea\n", "#+tags: x, Green Tea\n"],
])("a tag is renamed or merged in %s: %j", async (name, before, after) => {
  const site = await siteOf({ [`posts/2025-01-01-${name}`]: before });
  expect(Object.values(texts(planTagRename(site, ...splitTagPair(site, "tea Green Tea"))))).toEqual([after]);
});

test("a tag that a syntax cannot hold is refused", async () => {
  const site = await siteOf({ "posts/2025-01-01-a.org": "#+tags[]: tea\n" });
  expect(() => planTagRename(site, "tea", "Green Tea")).toThrow("posts/2025-01-01-a.org: its frontmatter cannot hold");
});

test.each([
  [{ "blog.toml": "" }, { kind: "series" }, "series/my_tea.md"],
  [{ "blog.toml": "" }, { kind: "page" }, "standalone/my_tea.md"],
  [{ ...HUGO, "content/projects/a.md": page() }, { kind: "project", bundle: true }, "content/projects/my-tea/index.md"],
  [HUGO, { kind: "page" }, "content/my-tea.md"],
  [{ "hugo.toml": 'taxonomies.series = "series"' }, { kind: "series" }, "content/series/my-tea/_index.md"],
  [{ "_config.yml": "collections: {notes: {output: true}}" }, { kind: "notes" }, "_notes/my-tea.md"],
])("a new page in %j for %j", async (files, request, path) => {
  expect(planNewPage(await siteOf(files), { title: "My tea", now, ...request }).creates[0].path).toBe(path);
});

test.each([
  [{ "content/p/a/index.md": page("‸") }, "content/p/a/my-cup.png", "my-cup.png"],
  [{ "content/p/a.md": page("‸") }, "static/images/my-cup.png", "/images/my-cup.png"],
  [
    { "content/p/a.md": page("‸"), "content/p/b.md": page("![x](/i/my-cup.png)"), "static/i/my-cup.png": "" },
    "static/i/my-cup-2.png",
    "/i/my-cup-2.png",
  ],
])("a picture goes where the site keeps them: %#", async (files, path, target) => {
  const { site, view, position } = await siteAtCursor({ ...HUGO, ...files });
  const plan = planImage(site, view, view.lines.offset(position), {
    name: "My Cup.PNG",
    bytes: Buffer.from("x"),
    alt: "Cup",
  });
  expect([plan.creates[0].path, ...Object.values(texts(plan))]).toEqual([path, page(`![Cup](${target})`)]);
});

test.each([
  ["[x](/pots‸/tea/)", "Link to /posts/tea/", "[x](/posts/tea/)"],
  ["[x](/‸old/#top)", "Follow the redirect", "[x](/posts/tea/#top)"],
  ["[x][‸new]", "Define", "[x][new]\n\n[new]: "],
  ["Text\n\n[‸idle]: /\n[b]: /", "Remove the unused", "Text\n\n[b]: /"],
  ['[My ‸tea](/posts/tea/ "Tip")', "Turn into a reference", '[My tea][my-tea]\n\n[my-tea]: /posts/tea/ "Tip"'],
  ['[My ‸tea][t]\n\n[t]: /posts/tea/ "Tip"', "Turn into an inline", '[My tea](/posts/tea/ "Tip")\n'],
  ["[‸t] [t][]\n\n[t]: /", "Turn into an inline", "[t](/) [t][]\n\n[t]: /"],
])("the code action on %j", async (before, title, after) => {
  const { site, view, position } = await siteAtCursor({
    ...HUGO,
    "content/posts/tea.md": page("", "aliases: [/old/]\n"),
    "content/a.md": page(before),
  });
  const { edits } = actionsAt(site, view, position).find((action) => action.title.startsWith(title));
  expect(applyEdits(view.lines.text, edits)).toBe(page(after));
});

test("merging a tag takes its other spellings along, and leaves a comment", async () => {
  const tagged = (tags) => `+++\ntitle = "T"\ntags = [${tags}]\n+++\n`;
  const before = { "content/a.md": tagged('"Go"'), "content/b.md": tagged('\n "go", # why\n "golang",\n') };
  const { changes } = planTagRename(await siteOf({ "hugo.toml": "", ...before }), "go", "golang");
  expect(changes.map(({ before, edits }) => applyEdits(before, edits)).sort()).toEqual([
    tagged('\n # why\n "golang",\n'),
    tagged('"golang"'),
  ]);
});

test("Zola gets a fragment as it is, since it decodes none", async () => {
  const site = await siteOf({
    "zola.toml": '[slugify]\nanchors = "safe"',
    "content/a.md": "+++\n+++\n## Old\n\n[a](#Old) [b](@/a.md#Old)\n",
  });
  const [{ before, edits }] = planHeadingRename(site, site.view("content/a.md"), 0, "What's new?").changes;
  expect(applyEdits(before, edits)).toContain("[a](#What's_new?) [b](@/a.md#What's_new?)");
});

test("a pipe in a link's text is escaped, or kramdown would make a table", () => {
  expect(formatOf("a.md").writeLink("Tea | One", "/a", false)).toBe("[Tea \\| One](/a)");
});
