import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { applyPlan, lastPlan } from "../../src/edits/apply.ts";
import { Journal } from "../../src/edits/journal.ts";
import { planDemotion, planPromotion } from "../../src/features/change/publish.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { planFileRename } from "../../src/features/change/rename-file.ts";
import { planHeadingRename } from "../../src/features/change/rename-heading.ts";
import { planTagRename } from "../../src/features/change/rename-tag.ts";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { linksTo } from "../../src/features/lsp/references.ts";
import { parseDate } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { holderViews } from "../../src/site/links/holders.ts";
import { resolveReference } from "../../src/site/links/references.ts";
import { targetOfFile } from "../../src/site/links/resolve.ts";
import { writeTree } from "../support/site.ts";
import { snapshot } from "../support/tree.ts";

const SITES = {
  hugo: {
    settings: { "hugo.toml": 'baseURL = "https://example.org/b/"\npermalinks.notes = "/:year/:slug/"' },
    paths: ["content/posts/N.md", "content/posts/N/index.md", "content/notes/N.md"],
  },
  jekyll: {
    settings: { "_config.yml": "url: https://example.org\nbaseurl: /b", "_includes/card.html": "" },
    paths: ["_posts/2024-01-02-N.md", "_drafts/N.md", "x/_posts/2023-04-05-N.md"],
  },
  zola: {
    settings: { "zola.toml": 'base_url = "https://example.org"', "templates/shortcodes/card.html": "" },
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

/** Every kind of reference, and which addresses it takes. */
const KINDS = [
  { body: (href) => `[x](${href})` },
  { body: (href) => `<a href="${href}">x</a>`, plain: true },
  { body: (href) => `<img alt="" srcset="${href} 2x">`, plain: true, image: true },
  { body: (href) => `<x-card data-to="${href}"></x-card>`, plain: true },
  { body: (href) => `See ${href} too`, full: true },
  { field: (href, at) => `cover${at}:\n  - image: "${href}"`, plain: true },
  { field: (href, at) => `note${at}: "See [x](${href})"`, plain: true },
  { body: (href) => `{{< card to="${href}" >}}`, plain: true, only: "hugo" },
  { body: (href) => `{{< figure src=${href} caption="[x](${href})" >}}`, plain: true, only: "hugo" },
  { body: (href) => `\`${href}\``, tag: true },
  { body: (href) => `{% include card.html to="${href}" %}`, plain: true, only: "jekyll" },
  { body: (href) => `{{ card(to="${href}") }}`, plain: true, only: "zola" },
  { menu: true, plain: true },
  { rule: true, plain: true },
];

const index = fc.nat(99);
const post = fc.record({
  shape: index,
  tags: index,
  saver: index,
  links: fc.array(fc.tuple(index, index, index, index), { maxLength: 8 }),
});
const step = fc.tuple(
  fc.constantFrom("rename", "move", "publish", "heading", "tag", "picture"),
  index,
  fc.constantFrom("fresh", "Thé vert", "Setup", "茶", "milk"),
);

/** Each link's text is its number, and each page says which it is, so both can be followed through any change. */
async function randomSite(generator, posts) {
  const { settings, paths } = SITES[generator];
  const pathOf = (at) => paths[posts[at].shape % paths.length].replace("N", ["tea", "Cup é", "a-b", "x", "tea2"][at]);
  const text = (at, body, fields = "") =>
    `---\ntitle: 'Post ${at}'  # keep\ndate: 2024-01-02\ntags: ${TAGS[posts[at].tags % 3]}\n${fields}---\npage${at}\n\n## Setup\n\n## Setup\n\n${body}\n`;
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
  const [[settingsFile, settingsText]] = Object.entries(settings);
  const held = { menu: [], rule: [] };
  for (const [at, { links, saver }] of posts.entries()) {
    const [parts, fields] = [[], []];
    for (const [to, style, anchor, choice] of links) {
      const [target, from] = [targets[to % targets.length], site.page(pathOf(at))];
      const kind = from.path.endsWith(".dj") ? KINDS[0] : KINDS[choice % KINDS.length];
      // Only a page can be named by the path of its file.
      const styles = site.linkStyles.filter(
        ({ name }) =>
          (target.page || name !== "file") && (!kind.plain || name === "absolute") && (!kind.full || name === "full"),
      );
      const fragment = kind.body ? target.page?.anchors[anchor % 4] : undefined;
      const href = styles[style % styles.length].write(target, from, { fragment });
      const isUnfit =
        (kind.only ?? generator) !== generator || (kind.image && target.page) || (kind.tag && !/^\{(\{<|%)/.test(href));
      if (!href || isUnfit || (target.page?.draft && (kind.tag || kind.menu || kind.rule))) continue;
      if (kind.body) parts.push(kind.body(href));
      else if (kind.field) fields.push(`${kind.field(href, fields.length)}\n`);
      else held[kind.menu ? "menu" : "rule"].push(href);
    }
    const body = `${parts.join(" é ")}\n\n\`[code](${targets[0].url})\``;
    writeTree({ [pathOf(at)]: SAVERS[saver % 3](text(at, body, fields.join(""))) }, root);
  }
  const menu = JSON.stringify(held.menu.map((url) => ({ url })));
  const menus = { hugo: `\nmenu.main = ${menu.replaceAll('"url":', "url = ")}`, jekyll: `\nnavigation: ${menu}` };
  const rules = held.rule.map((to, at) => `[[redirects]]\nfrom = "/r${at}"\nto = "${to}"\n`).join("");
  writeTree({ [settingsFile]: settingsText + (menus[generator] ?? ""), ...(rules && { "netlify.toml": rules }) }, root);
  return root;
}

/** What must not change: where each link leads, and all text outside frontmatter, headings and link targets. */
function meaning(site) {
  const identity = (path) =>
    site.page(path) ? /page\d/.exec(site.text(path))[0] : readFileSync(join(site.root, path), "utf8");
  const views = [...site.pages().map(({ path }) => site.view(path)), ...holderViews(site)];
  const entries = views.map(({ page, document, lines, source }) => {
    // A rule that a change adds is its own.
    const links = document.links.filter(
      ({ slot, span }) => slot !== "redirect rule" || /"\/r\d+"\nto = "$/.test(lines.text.slice(0, span.start)),
    );
    const leads = links.map((link) => {
      const found = resolveReference(site, link, page);
      if (found.kind !== "found" || found.mismatch === "redirect") return `${found.kind} ${link.target}`;
      return `${identity(found.target.path)}#${found.target.page?.anchors.indexOf(found.fragment)}`;
    });
    if (!source.packed) return [page.path, leads];
    const blanked = applyEdits(
      lines.text,
      links.map(({ targetSpan }) => ({ ...targetSpan, text: "" })),
    );
    const prose = blanked.slice(blanked.indexOf("\n---\n")).replace(/^## .*/gm, "");
    return [identity(page.path), { leads, prose, title: /title: .*/.exec(lines.text)[0] }];
  });
  return Object.fromEntries(entries);
}

function planOf(site, [kind, at, name], number) {
  const pages = site.pages().toSorted((one, other) => one.title.localeCompare(other.title));
  const view = site.view(pages[at % pages.length].path);
  if (kind === "rename") return planRename(site, view, `${name} ${number}`);
  const picture = site
    .paths()
    .sort()
    .find((path) => path.endsWith(".png"));
  if (kind === "picture") return picture && planFileRename(site, picture, `${name} ${number}`);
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
  if (view.page.draft) return planPromotion(site, view, parseDate("2025-03-01T10:00:00Z"));
  // A tag in code cannot be mended, so that its page has to stay.
  const isNamedByTag = linksTo(site, targetOfFile(site, view.page.path)).some(
    ({ lines, span }) => lines.text[span.start - 1] === "`",
  );
  return !isNamedByTag && planDemotion(site, view);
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
          expect(published.filter((url) => !site.addresses.has(url) && !site.setup.redirect(url))).toEqual([]);
      }
      for (const tree of trees.reverse()) {
        await applyPlan(lastPlan(workspace, "undo"), workspace, "undo");
        expect(snapshot(root)).toEqual(tree);
      }
    },
  );
  await fc.assert(property, { seed: 20250301, numRuns: Number(process.env.BLOG_TEST_FUZZ_RUNS ?? 30) });
});
