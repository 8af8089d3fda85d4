import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyPlan, applyUndo, lastUndo } from "../../src/edits/apply.ts";
import { Journal } from "../../src/edits/journal.ts";
import { planDemotion, planPromotion } from "../../src/features/change/publish.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { planHeadingRename } from "../../src/features/change/rename-heading.ts";
import { planTagRename } from "../../src/features/change/rename-tag.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { targetOfFile } from "../../src/site/links/resolve.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const SITES = {
  hugo: {
    settings: { "hugo.toml": 'baseURL = "https://example.org/b/"\npermalinks.notes = "/:year/:slug/"' },
    paths: ["content/posts/N.md", "content/posts/N/index.md", "content/notes/N.md"],
  },
  jekyll: {
    settings: { "_config.yml": "url: https://example.org\nbaseurl: /b" },
    paths: ["_posts/2024-01-02-N.md", "_drafts/N.md", "x/_posts/2023-04-05-N.md"],
  },
  zola: {
    settings: { "zola.toml": 'base_url = "https://example.org"' },
    paths: ["content/blog/N.md", "content/blog/2024-01-02-N/index.md"],
  },
  plain: { settings: { "blog.toml": "" }, paths: ["posts/2024-01-02-N.md", "drafts/N.md", "posts/2023-04-05-N.dj"] },
};
const SAVERS = [
  (text) => text,
  (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
];
const TAGS = ["[tea, Cups]", "\n  - tea\n  - 'milk'", '["Cups"]'];

const index = fc.nat(99);
const post = fc.record({
  shape: index,
  tags: index,
  saver: index,
  links: fc.array(fc.tuple(index, index, index), { maxLength: 5 }),
});
const step = fc.tuple(
  fc.constantFrom("rename", "move", "publish", "heading", "tag"),
  index,
  fc.constantFrom("fresh", "Thé vert", "Setup", "茶", "milk"),
);

/** Each link's text is its number, and each page says which it is, so both can be followed through any change. */
async function randomSite(generator, posts) {
  const { settings, paths } = SITES[generator];
  const pathOf = (at) => paths[posts[at].shape % paths.length].replace("N", ["tea", "Cup é", "a-b", "x", "tea2"][at]);
  const text = (at, body) =>
    `---\ntitle: 'Post ${at}'  # keep\ndate: 2024-01-02\ntags: ${TAGS[posts[at].tags % 3]}\n---\npage${at}\n\n## Setup\n\n## Setup\n\n${body}\n`;
  const assets = posts.flatMap((_, at) =>
    pathOf(at).endsWith("/index.md") ? [[pathOf(at).replace("index.md", "pic.png"), `pic${at}`]] : [],
  );
  const root = writeTree({
    ...settings,
    ...Object.fromEntries([...assets, ...posts.map((_, at) => [pathOf(at), text(at, "")])]),
  });
  const site = await loadSite(root);
  const targets = site
    .paths()
    .sort()
    .map((path) => targetOfFile(site, path))
    .filter(({ url, path }) => url && path !== "blog.toml");
  for (const [at, { links, saver }] of posts.entries()) {
    const written = links.flatMap(([to, style, anchor], number) => {
      const [target, from] = [targets[to % targets.length], site.page(pathOf(at))];
      const fragment = target.page?.anchors[anchor % 4];
      // Only a page can be named by the path of its file.
      const styles = site.linkStyles.filter(({ name }) => target.page || name !== "file");
      const href = styles[style % styles.length].write(target, from, { fragment });
      return href ? `[link${number}](${href})` : [];
    });
    writeTree(
      { [pathOf(at)]: SAVERS[saver % 3](text(at, `${written.join(" é ")}\n\n\`[code](${targets[0].url})\``)) },
      root,
    );
  }
  return root;
}

/** What must not change: where each link leads, and all text outside frontmatter, headings and link targets. */
function meaning(site) {
  const identity = (path) =>
    site.page(path) ? /page\d/.exec(site.text(path))[0] : readFileSync(join(site.root, path), "utf8");
  const pages = site.pages().map((page) => {
    const { document, lines } = site.view(page.path);
    const leads = document.links.map((link) => {
      const found = site.resolve(link, page);
      if (found.kind !== "found" || found.detour === "redirect") return `${found.kind} ${link.target}`;
      return `${identity(found.target.path)}#${found.target.page?.anchors.indexOf(found.fragment)}`;
    });
    const prose = lines.text.slice(document.frontmatter.end).replace(/^## .*|(?<=link\d\])\(.*?\)(?= é|$)/gm, "");
    return [identity(page.path), { leads, prose, title: /title: .*/.exec(lines.text)[0] }];
  });
  return Object.fromEntries(pages);
}

function planOf(site, [kind, at, name], number) {
  const pages = site.pages().toSorted((one, other) => one.title.localeCompare(other.title));
  const view = site.view(pages[at % pages.length].path);
  if (kind === "rename") return planRename(site, view, `${name} ${number}`);
  if (kind === "move") return planRename(site, view, `./deep${number}/`);
  if (kind === "heading") return planHeadingRename(site, view, at % 2, name);
  if (kind === "tag")
    return (
      view.page.tags.some((tag) => tag !== name) &&
      planTagRename(
        site,
        view.page.tags.find((tag) => tag !== name),
        name,
      )
    );
  return view.page.draft ? planPromotion(site, view, parseDate("2025-03-01T10:00:00Z")) : planDemotion(site, view);
}

test.each(Object.keys(SITES))("random changes to a %s site break nothing, and undo restores it", async (generator) => {
  const property = fc.asyncProperty(
    fc.array(post, { minLength: 2, maxLength: 5 }),
    fc.array(step, { minLength: 1, maxLength: 5 }),
    async (posts, steps) => {
      const root = await randomSite(generator, posts);
      const workspace = { root, journal: new Journal(root) };
      const trees = [];
      let site = await loadSite(root);
      const [original, errors] = [
        meaning(site),
        (each) => checkSite(each).filter(({ severity }) => severity === "error"),
      ];
      expect(errors(site)).toEqual([]);
      for (const [number, each] of steps.entries()) {
        const plan = planOf(site, each, number);
        if (!plan) continue;
        const published = site.pages().flatMap((page) => (page.draft ? [] : [page.url, ...page.aliases]));
        trees.push(snapshot(root));
        await applyPlan(plan, workspace);
        site = await loadSite(root);
        expect(errors(site)).toEqual([]);
        expect(meaning(site)).toEqual(original);
        if (generator !== "plain" && each[0] !== "publish")
          expect(published.filter((url) => !site.addresses.has(url))).toEqual([]);
      }
      for (const tree of trees.reverse()) {
        await applyUndo(lastUndo(workspace), workspace);
        expect(snapshot(root)).toEqual(tree);
      }
    },
  );
  await fc.assert(property, { seed: 20250301, numRuns: 30 });
});
