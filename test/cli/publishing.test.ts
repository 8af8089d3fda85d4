import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { atTime, cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

const page = (fields, body = "") => `---\ntitle: T\n${fields}\n---\n${body}`;
/** A Tuesday. */
const NOW = "2031-03-04T12:00:00Z";

function blog(files) {
  const root = writeTree(files);
  const run = (line, clock = NOW, zone = "Europe/Oslo") => {
    const { stdout, stderr } = cli(line.split(" "), { cwd: root, env: atTime(clock, zone) });
    return stdout + stderr;
  };
  const states = () => Object.fromEntries(JSON.parse(run("list --json")).map(({ path, state }) => [path, state]));
  return { root, run, states, read: (path) => readFileSync(join(root, path), "utf8") };
}

const route = (filter) => `---
import { visible } from "../../lib.ts";
export const getStaticPaths = async () => (await getCollection("blog"))${filter}.map((post) => ({ params: { id: post.id } }));
const related = (await getCollection("blog")).filter(visible);
---`;
const astro = (filter) => ({
  "astro.config.mjs": "",
  "src/lib.ts": "export const visible = ({ data }) => !data.draft;",
  "src/pages/blog/[id].astro": route(filter),
});

describe("a draft stays private", () => {
  test.each([
    ["Astro's route", "draft", "src/content/blog/a.md", astro(".filter(visible)")],
    ["only a list in Astro", "published", "src/content/blog/a.md", astro("")],
    [
      "only a list in Astro, against blog.toml's word",
      "draft",
      "src/content/blog/a.md",
      { ...astro(""), "blog.toml": "heeds_draft = true" },
    ],
    [
      "Eleventy's permalinks",
      "draft",
      "posts/a.md",
      {
        ".eleventy.js": "",
        "posts/posts.11tydata.js":
          "export default { eleventyComputed: { permalink: (data) => data.draft ? false : undefined } }",
      },
    ],
    [
      "only a collection in Eleventy",
      "published",
      "posts/a.md",
      { ".eleventy.js": 'c.addCollection("posts", (all) => all.filter((post) => !post.data.draft))' },
    ],
    ["nothing in VitePress", "published", "posts/a.md", { ".vitepress/config.js": "" }],
    ["Hugo, told to build drafts", "published", "content/a.md", { "hugo.toml": "buildDrafts = true" }],
  ])("where `draft` is read by %s, such a page is %s", (_case, state, path, files) => {
    const { run, states } = blog({ ...files, [path]: page("date: 2024-01-01\ndraft: true") });
    expect(states()).toEqual({ [path]: state });
    expect(run("check").includes(`${path}:4:8: warning: This is no draft`)).toBe(state === "published");
    expect(run(`promote ${path}`)).toMatch(/^Published/);
    expect(run("check")).not.toContain("ignored-draft");
  });

  test("where nothing heeds a flag, it waits in drafts/ with its address and its files, and returns there", () => {
    const { root, run, states, read } = blog({ ...astro(""), "src/content/blog/a/index.md": page("date: 2024-01-01") });
    expect(run("new Tea")).toMatch(/^Created drafts\/src\/content\/blog\/tea\/index.md\nNothing in this site/);
    writeTree(
      {
        "drafts/src/content/blog/tea/cup.png": "cup",
        "src/content/blog/a/index.md": page("date: 2024-01-01", "[x](/blog/tea/)"),
      },
      root,
    );
    expect(run("check")).toMatch(/^[^\n]*draft-link\]\n1 warning\n$/);
    expect(run("promote drafts/src/content/blog/tea/index.md")).toBe(
      "Published src/content/blog/tea/index.md at /blog/tea/\n",
    );
    expect([read("src/content/blog/tea/cup.png"), existsSync(join(root, "drafts"))]).toEqual(["cup", false]);
    run("demote src/content/blog/tea/index.md");
    expect(states()).toMatchObject({ "drafts/src/content/blog/tea/index.md": "draft" });
  });

  test("where there is no such place, `new` says that it will go live, and `demote` refuses", () => {
    const { run, states } = blog({ ".vitepress/config.js": "", "posts/a.md": page("date: 2024-01-01") });
    expect(run("new Tea")).toContain("it will go live with the next build");
    expect(states()["posts/tea.md"]).toBe("published");
    expect(run("demote posts/a.md")).toContain("posts/a.md: nothing in the site holds a draft back");
  });

  test("Pelican would write a draft's page, so it waits outside", () => {
    const files = { "pelicanconf.py": "", "content/a.md": "Title: A\nDate: 2024-01-01\n\nx" };
    expect(blog(files).run("new Tea")).toMatch(/^Created drafts\/content\/tea.md/);
    const { run, read } = blog({ ...files, "pelicanconf.py": "DRAFT_SAVE_AS = ''" });
    run("new Tea");
    expect(read("content/tea.md")).toBe("Title: Tea\nDate: 2031-03-04\nstatus: draft\n\n\n");
  });
});

describe("promotion", () => {
  const hugo = { "hugo.toml": "", "content/posts/d.md": page("date: 2024-01-01\ndraft: true") };

  test.each([
    ["tomorrow", "2031-03-05"],
    ["+3d", "2031-03-07"],
    ["friday 9:00", "2031-03-07T09:00:00+01:00"],
    ["monday", "2031-03-10"],
    ["in 2 hours", "2031-03-04T15:00:0"],
  ])("takes %s", (words, date) => {
    const { run, read, states } = blog(hugo);
    expect(run(`promote content/posts/d.md ${words}`)).toMatch(/^Scheduled for 2031-03/);
    expect(read("content/posts/d.md")).toContain(`date: ${date}${words.startsWith("in") ? "" : "\n"}`);
    expect(states()).toEqual({ "content/posts/d.md": "scheduled" });
  });

  test.each(["soon", "friday or never", "03/04/2031"])("refuses %s", (words) => {
    expect(blog(hugo).run(`promote content/posts/d.md ${words}`)).toContain(`"${words}" is`);
  });

  test("of a scheduled post publishes it now, under a name with today's date", () => {
    const { run } = blog({
      "_config.yml": "",
      "_posts/2032-01-01-own-name.md": page(""),
      "a.md": page("", "[x]({% post_url 2032-01-01-own-name %})"),
    });
    expect(run("check")).toContain("draft-link");
    expect(run("promote _posts/2032-01-01-own-name.md")).toMatch(
      /^Published _posts\/2031-03-04-own-name.md .* 1 link in 1 file/,
    );
    expect(run("check")).toBe("No problems\n");
  });

  test("says so where a later date holds nothing back", () => {
    const { run } = blog({ "zola.toml": "", "content/blog/d.md": '+++\ntitle = "T"\ndraft = true\n+++\n' });
    expect(run("promote content/blog/d.md +3d")).toMatch(/^Published .*\nIt is dated 2031-03-07, but/);
  });

  test("names a post of a plain site as the others are named", () => {
    const { run, read } = blog({
      "blog.toml": '[kinds.post]\nfolder = "data/blog"\nurl = "/blog/:slug"',
      "data/blog/a.md": page("date: 2024-01-01"),
    });
    run("new Hello", "2031-01-01T12:00:00Z");
    expect(run("promote drafts/hello.md")).toBe("Published data/blog/hello.md at /blog/hello\n");
    expect(read("data/blog/hello.md")).toContain("date: 2031-03-04\n");
  });

  test("reports marks and empty required values in the frontmatter", () => {
    const { run } = blog({
      "hugo.toml": "",
      "blog.toml": "[schemas.posts]\nlead = { required = true }",
      ...Object.fromEntries(
        [1, 2, 3].map((n) => [`content/posts/${n}.md`, page(`lead: L\nsummary: S${n}\nimage: ""`)]),
      ),
      "content/posts/d.md": page('draft: true\nlead: ""\nsummary:\nimage: ""\nnote: TODO\ntopic: My TODO list'),
    });
    expect(run("promote content/posts/d.md").split("\n").slice(1)).toEqual([
      'Line 4: "lead" is empty',
      'Line 5: "summary" is empty',
      "Line 7: TODO mark",
      "",
    ]);
  });
});

describe.each(["2020-01-01", "2031-03-04"])("a post of %s that is demoted, and promoted days later,", (day) => {
  test.each([
    ["Jekyll", { "_config.yml": "" }, `_posts/${day}-t.md`, "a.md"],
    [
      "Hugo",
      { "hugo.toml": '[permalinks]\nposts = "/:year/:month/:day/:contentbasename/"' },
      "content/posts/t.md",
      "content/a.md",
    ],
    ["Hexo", { "_config.yml": "" }, "source/_posts/t.md", "source/a.md"],
    ["the plain layout", {}, `posts/${day}-t.md`, "standalone/a.md"],
  ])("keeps its address and its links in %s", (_generator, files, path, other) => {
    const { root, run, read } = blog({ ...files, [path]: page(`date: ${day}`) });
    const post = () => JSON.parse(run("list --json", "2031-03-10T12:00:00Z")).find(({ kind }) => kind === "post");
    const { url } = post();
    writeTree({ [other]: page("", `[x](${url})`) }, root);
    run(`demote ${path}`);
    expect(post().state).toBe("draft");
    expect(run(`promote ${post().path}`, "2031-03-09T12:00:00Z")).toMatch(/^Published/);
    expect([post().url, post().state, read(other)]).toEqual([url, "published", page("", `[x](${url})`)]);
  });
});
