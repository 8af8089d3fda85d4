import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planNewDraft } from "../../src/features/change/new-page.ts";
import { planDemotion, planPromotion } from "../../src/features/change/publish.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { siteOf } from "../support/site.ts";

const now = parseDate("2025-03-01T23:30:00-08:00");
const yaml = (fields) => `---\n${fields}\n---\n\nText.\n`;
const fenced = '---toml\ntitle = "T"\n---\n';
const plain = { "posts/2020-01-01-old_post.md": yaml("title: Old") };
const hugo = { "hugo.toml": 'baseURL = "https://example.org/"\n' };
const draftOf = async (files, title) => planNewDraft(await siteOf(files), title, now).creates[0];

async function transition(planner, files, path) {
  const site = await siteOf(files);
  const { changes, moves } = planner(site, site.view(path), now);
  return { path: moves[0]?.to ?? path, text: applyEdits(changes[0].before, changes[0].edits) };
}

describe("a new draft", () => {
  test("is Markdown with YAML on an empty blog, with the cursor in the body", async () => {
    const { creates, show } = planNewDraft(await siteOf({ "blog.toml": "" }), " Green Tea ", now);
    expect(creates[0].path).toBe("drafts/green_tea.md");
    expect(creates[0].text).toMatch(/^---\ntitle: "?Green Tea"?\ntags: \[\]\n---\n\n\n$/);
    expect(show).toEqual({ path: "drafts/green_tea.md", line: 5, column: 0 });
  });

  test("follows the newest posts, but not a single odd one or a heap of old drafts", async () => {
    const many = (name) => Object.fromEntries(Array.from({ length: 15 }, (_, n) => [name(n), yaml("title: T")]));
    const one = { ...many((n) => `posts/${2000 + n}-01-01-a-b.md`), "posts/2024-01-01-c-d.dj": fenced };
    expect((await draftOf(one, "Green Tea")).path).toBe("drafts/green-tea.md");
    const moved = {
      ...one,
      ...Object.fromEntries(Array.from({ length: 11 }, (_, n) => [`posts/2024-02-${n + 1}-e.dj`, fenced])),
    };
    const draft = await draftOf({ ...moved, ...many((n) => `drafts/${n}.md`) }, "Tea");
    expect(draft).toEqual({ path: "drafts/tea.dj", text: '---toml\ntitle = "Tea"\ntags = []\n---\n\n\n' });
  });

  test.each([
    ["日本語 のお茶", "drafts/日本語_のお茶.md"],
    ["Crème brûlée", "drafts/creme_brulee.md"],
    ["../../up", "drafts/up.md"],
    ["🍵", "drafts/untitled.md"],
  ])("%s is %s", async (title, path) => expect((await draftOf(plain, title)).path).toBe(path));

  test.each([
    ["md", yaml("title: T")],
    ["md", '+++\ntitle = "T"\n+++\n'],
    ["md", '{\n  "title": "T"\n}\n'],
    ["dj", fenced],
    ["org", "#+title: T\n"],
  ])("any title reads back as typed: %s %j", async (extension, post) => {
    const site = await siteOf({ [`posts/2020-01-01-a.${extension}`]: post });
    const piece = fc.constantFrom(..."\"'\\|%#:[]{}&*!-` a1é🍵", "$(x)", "$&", "true", "---", "null");
    const titles = fc.array(piece, { minLength: 1 }).map((pieces) => pieces.join("").replace(/ +/g, " ").trim());
    const readsBack = (title) => {
      const [{ path, text }] = planNewDraft(site, title, now).creates;
      const { page, document } = site.view(path, text);
      expect([page.title, page.draft, document.frontmatter.flaw]).toEqual([title, true, undefined]);
      expect(text.slice(0, 1)).toBe(post.slice(0, 1));
    };
    fc.assert(fc.property(titles.filter(Boolean), readsBack), { seed: 1, numRuns: 150 });
  });

  test("fills a template, quoting the title wherever it stands", async () => {
    const template =
      "---\ntitle: {{ title }}\nsocial:\n  text: Read {{title}}\nwords: [a, {{ title }}]\n---\n# {{ title }}\n";
    const site = await siteOf({ "blog.toml": '[kinds.draft]\ntemplate = "new.md"\n', "new.md": template });
    const title = 'A: "b", $&';
    const [{ path, text }] = planNewDraft(site, title, now).creates;
    const { data } = site.view(path, text).document.frontmatter;
    expect(data).toEqual({ title, social: { text: `Read ${title}` }, words: ["a", title] });
    expect(text).toContain(`\n# ${title}\n`);
  });

  test("refuses a taken name, a taken address and a blank title", async () => {
    await expect(draftOf({ ...plain, "drafts/tea.md": "" }, "Tea")).rejects.toThrow("drafts/tea.md: it already exists");
    const elsewhere = { ...plain, "drafts/tea.org": "" };
    await expect(draftOf(elsewhere, "Tea")).rejects.toThrow("/drafts/tea/ is taken by drafts/tea.org");
    await expect(draftOf(plain, " \n")).rejects.toThrow("needs a title");
  });
});

describe("publishing", () => {
  test("the plain layout moves the file by today's date and the current title", async () => {
    const text = yaml("title: 'Green Tea'  # keep\ntags: [a]");
    const post = await transition(planPromotion, { ...plain, "drafts/x.md": text }, "drafts/x.md");
    expect(post).toEqual({ path: "posts/2025-03-01-green_tea.md", text });
    expect(await transition(planDemotion, { [post.path]: text }, post.path)).toEqual({
      path: "drafts/green_tea.md",
      text,
    });
  });

  test("a date in the frontmatter comes to agree with the name", async () => {
    const files = { ...plain, "drafts/x.md": yaml("date: 2019-01-01\ndraft: true") };
    const post = await transition(planPromotion, files, "drafts/x.md");
    expect(post).toEqual({ path: "posts/2025-03-01-x.md", text: yaml("date: 2025-03-01\ndraft: false") });
  });

  test("Hugo keeps quotes, comments and key order", async () => {
    const path = "content/posts/tea.md";
    const text = yaml("title: 'Tea'  # keep\ndate: 2020-01-01T00:00:00+01:00\ndraft: true\ntags: [a]");
    const post = await transition(planPromotion, { ...hugo, [path]: text }, path);
    expect(post.path).toBe(path);
    expect(post.text).toMatch(/^---\ntitle: 'Tea' {2}# keep\ndate: 2025-03-01T23:30:00-08:00\n(draft: false\n)?tags/);
    const draft = await transition(planDemotion, { ...hugo, [path]: post.text }, path);
    expect(draft.text).toContain("draft: true\n");
  });

  test.each([
    [planPromotion, "posts/2020-01-01-old_post.md", "is not a draft"],
    [planDemotion, "drafts/tea.md", "is already a draft"],
    [planDemotion, "standalone/about.md", "only a post can be a draft"],
    [planPromotion, "drafts/bad.md", /drafts\/bad.md:\d: fix the malformed frontmatter/],
    [planPromotion, "drafts/script.md", "JavaScript"],
    [planPromotion, "drafts/tea.md", "/blog/2025/03/01/tea/ is taken by posts/2025-03-01-tea.dj"],
    [planDemotion, "posts/2025-03-01-tea.dj", "/drafts/tea/ is taken by drafts/tea.md"],
  ])("refusal %#: %o on %s", async (planner, path, message) => {
    const files = {
      ...plain,
      "drafts/tea.md": yaml("title: Tea"),
      "drafts/bad.md": yaml("tags: [tea"),
      "drafts/script.md": "---js\n{ title: 'x' }\n---\n",
      "posts/2025-03-01-tea.dj": fenced,
      "standalone/about.md": "",
    };
    await expect(transition(planner, files, path)).rejects.toThrow(message);
  });
});
