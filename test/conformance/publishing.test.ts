import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Built } from "../support/built.ts";
import { atTime, cli } from "../support/cli.ts";
import { movedOut, page } from "../support/conformance.ts";
import { writeTree } from "../support/site.ts";
import { zolaCommand } from "../support/zola.ts";

const { BLOG_TEST_HUGO: HUGO, BLOG_TEST_JEKYLL: JEKYLL, BLOG_TEST_GENERATORS: GENERATORS } = process.env;
const ZONES = ["Etc/GMT+12", "America/Los_Angeles", "UTC", "Asia/Tokyo", "Pacific/Kiritimati"];
/** Late in UTC's day the east has the next one, and early in it the west has the last. Both are at a year's end. */
const CLOCKS = ["2031-12-31T23:20:00Z", "2032-01-01T00:20:00Z"];

const COMMANDS = {
  hugo: (clock) => [HUGO, "--noBuildLock", `--clock=${clock}`, "--destination=out"],
  jekyll: (clock, root) => {
    writeTree({ "_clock.yml": `time: "${clock}"\ndestination: out` }, root);
    return [JEKYLL, "build", "--config", "_config.yml,_clock.yml"];
  },
  zola: () => zolaCommand(),
  eleventy: () => ["node_modules/.bin/eleventy", "--output=out"],
  hexo: () => ["node_modules/.bin/hexo", "generate", "--bail"],
  astro: () => ["node_modules/.bin/astro", "build", "--outDir=out"],
};

/** A production build, a minute after `clock`. */
function build(generator, root, clock, zone = "UTC") {
  const later = new Date(Date.parse(clock) + 60_000).toISOString().replace(".000", "");
  const [program, ...rest] = COMMANDS[generator](later, root);
  const quiet = { ASTRO_TELEMETRY_DISABLED: "1", JEKYLL_NO_BUNDLER_REQUIRE: "1", LANG: "C.UTF-8" };
  const env = { PATH: process.env.PATH, HOME: root, ...quiet, ...atTime(later, zone) };
  execFileSync(program, rest, { cwd: root, env, stdio: "pipe", encoding: "utf8" });
  rmSync(join(root, "db.json"), { force: true });
  const folder = movedOut(root, "out");
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((each) => each.isFile());
  const all = files.map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8")).join("\n");
  return { all, built: new Built(folder, "https://example.org/") };
}

const posts = (make) => Object.fromEntries([1, 2, 3].map(make));
const HUGO_LAYOUTS = {
  "layouts/list.html": "{{ range .Pages }}{{ .Title }}{{ end }}",
  "layouts/article.html": "<article>{{ .Title }}</article>",
  "layouts/single.html": "bare",
};
const JEKYLL_SITE = {
  "_layouts/article.liquid": "<article>{{ page.title }}</article>",
  ...posts((n) => [
    `_posts/2024/2024-01-0${n}-p${n}.md`,
    page(`layout: article\ntitle: P${n}\ndate: 2024-01-0${n} 10:00:00 +0100\ntags: [t${n}]`),
  ]),
};
const hexoSite = (settings) => ({
  "_config.yml": `url: https://example.org\npublic_dir: out\ntheme: t\n${settings}`,
  "package.json": JSON.stringify({
    hexo: { version: "8.1.2" },
    dependencies: { "hexo-renderer-marked": "*", "hexo-renderer-ejs": "*" },
  }),
  "themes/t/layout/post.ejs": "<article><%= page.title %></article>",
  ...posts((n) => [`source/_posts/p${n}.md`, page(`title: P${n}\ndate: 2024-01-0${n} 10:00:00\ntags:\n  - t${n}`)]),
});
const eleventySite = (code, permalink = "") => ({
  "eleventy.config.mjs": `export default (config) => {\n${code}\n};`,
  "_includes/article.njk": "<article>{{ title }}</article>",
  "index.njk": "{% for post in collections.all %}{{ post.data.title }}{% endfor %}",
  ...posts((n) => [
    `blog/2024-01-0${n}-p${n}.md`,
    page(`title: P${n}\nlayout: article.njk\ndate: 2024-01-0${n}${permalink.replace("N", n)}`),
  ]),
});
const astroSite = (filter, more = "") => ({
  "package.json": '{ "type": "module", "dependencies": { "astro": "^5.0.0" } }',
  "astro.config.mjs": 'export default { image: { service: { entrypoint: "astro/assets/services/noop" } } };',
  "src/consts.ts": 'export const MOODS = ["calm", "loud"] as const;',
  "src/content.config.ts": `import { defineCollection, z } from "astro:content";
import { glob } from "astro/loaders";
import { MOODS } from "./consts";
const blog = defineCollection({
  loader: glob({ pattern: "**/*.md", base: "./src/content/blog" }),
  schema: ({ image }) => z.object({
    title: z.string().max(60), description: z.string().min(10), pubDate: z.date(), mood: z.enum(MOODS),
    cover: image(), banner: image().optional(), source: z.string().url().optional(), ${more}
  }).strict(),
});
export const collections = { blog };`,
  "src/pages/blog/[...id].astro": `---
import { getCollection } from "astro:content";
export async function getStaticPaths() {
  const posts = await getCollection("blog", ({ data }) => data.pubDate <= new Date()${filter});
  return posts.map((post) => ({ params: { id: post.id }, props: { post } }));
}
---
<article>{Astro.props.post.data.title}</article>`,
  ...posts((n) => [`src/content/blog/p${n}/c.svg`, '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>']),
  ...posts((n) => [
    `src/content/blog/p${n}/index.md`,
    page(
      `title: P${n}\ndescription: All about number ${n}\npubDate: 2024-01-0${n}\nmood: ${n > 1 ? "calm" : "loud"}\ncover: ./c.svg\nbanner: ./c.svg\nsource: https://example.org/${n}`,
    ),
  ]),
});

/** The generator, what is special, the site's own zone, and its files. */
const SITES: [string, string, string, Record<string, string>][] = [
  [
    "hugo",
    "bare days in its addresses",
    "UTC",
    {
      "hugo.toml": 'baseURL = "https://example.org/"\n[permalinks]\nblog = "/:year/:month/:day/:contentbasename/"',
      ...HUGO_LAYOUTS,
      ...posts((n) => [`content/docs/d${n}.md`, page(`title: D${n}`)]),
      ...posts((n) => [
        `content/blog/2024/p${n}/index.md`,
        page(`title: P${n}\ndate: 2024-01-0${n}\npublishDate: 2024-01-0${n}\nlayout: article`),
      ]),
    },
  ],
  [
    "hugo",
    "a zone, and Org",
    "America/Los_Angeles",
    {
      "hugo.toml":
        'baseURL = "https://example.org/"\ntimeZone = "America/Los_Angeles"\n[security]\nallowContent = [".*"]',
      ...HUGO_LAYOUTS,
      ...posts((n) => [
        `content/howto/p_${n}.org`,
        `#+title: P${n}\n#+date: <2024-01-0${n} Mon>\n#+layout: article\n#+tags[]: t${n}\n#+subtitle: S${n}\n`,
      ]),
    },
  ],
  ["jekyll", "no zone", "UTC", { "_config.yml": "url: https://example.org", ...JEKYLL_SITE }],
  ["jekyll", "a zone", "Asia/Tokyo", { "_config.yml": "timezone: Asia/Tokyo", ...JEKYLL_SITE }],
  [
    "zola",
    "tables",
    "UTC",
    {
      "config.toml":
        'base_url = "https://example.org"\noutput_dir = "out"\ntaxonomies = [{ name = "topics", render = false }]',
      "templates/article.html": "<article>{{ page.title }}{{ page.extra.mood }}</article>",
      "templates/section.html": "{% for page in section.pages %}{{ page.title }}{% endfor %}",
      "content/log/_index.md": '+++\nsort_by = "date"\n+++\n',
      ...posts((n) => [
        `content/log/2024-01-0${n}-p${n}.md`,
        `+++\ntitle = "P${n}"\ndate = 2024-01-0${n}T10:00:00Z\ntemplate = "article.html"\n[taxonomies]\ntopics = ["t${n}"]\n[extra]\nmood = "m${n}"\n+++\n`,
      ]),
    },
  ],
  ["eleventy", "no code for drafts", "UTC", eleventySite("")],
  ["eleventy", "a permalink in each post", "UTC", eleventySite("", "\npermalink: /2024/pN/")],
  [
    "eleventy",
    "code for drafts",
    "UTC",
    eleventySite(
      'config.addPreprocessor("drafts", "*", (data) => (data.draft || data.date > new Date() ? false : undefined));',
    ),
  ],
  ["hexo", "no future posts", "UTC", hexoSite("future: false")],
  ["hexo", "a zone", "Asia/Tokyo", hexoSite("future: false\ntimezone: Asia/Tokyo\npermalink: :title/")],
  ["astro", "no code for drafts", "UTC", astroSite("")],
  ["astro", "code for drafts", "UTC", astroSite(" && !data.draft", "draft: z.boolean().default(false)")],
];

describe("a new draft stays out of a real build, and is in it once promoted from any zone:", () => {
  for (const [generator, special, siteZone, files] of SITES) {
    const isThere =
      { hugo: HUGO, jekyll: JEKYLL }[generator] ?? (/hugo|jekyll/.test(generator) ? undefined : GENERATORS);
    test.skipIf(!isThere).each(CLOCKS)(`${generator} with ${special}, at %s`, { timeout: 180_000 }, (clock) => {
      const root = writeTree(files);
      if (isThere === GENERATORS) symlinkSync(join(GENERATORS, "node_modules"), join(root, "node_modules"));
      const run = (args, at, zone) => {
        const { status, stdout, stderr } = cli(args, { cwd: root, env: atTime(at, zone) });
        expect([status, stderr]).toEqual([0, ""]);
        return stdout;
      };
      const begun = new Date(Date.parse(clock) - 5 * 86_400_000).toISOString();
      const drafts = ZONES.map((zone, at) => /^Created (.*)/.exec(run(["new", `Secret ${at}`], begun, zone))[1]);
      expect(build(generator, root, clock).all).not.toMatch(/secret/i);

      const urls = ZONES.map((zone, at) => /^Published .* at (\S+)/.exec(run(["promote", drafts[at]], clock, zone))[1]);
      for (const zone of new Set(["UTC", siteZone])) {
        const { built } = build(generator, root, clock, zone);
        const pages = urls.map((url) => (built.file(url) ? readFileSync(built.file(url), "utf8") : url));
        expect(pages).toEqual(ZONES.map((_zone, at) => expect.stringContaining(`<article>Secret ${at}</article>`)));
      }
    });
  }
});

test
  .skipIf(!HUGO)
  .each(["", '[frontmatter]\ndate = [":filename", ":default"]', "buildFuture = true\nbuildExpired = true"])(
  "what is called published is what real Hugo builds, with %j",
  (settings) => {
    const fields = [
      "draft: yes",
      "draft: 1",
      'draft: "true"',

      "date: 2099-01-01",
      "lastmod: 2099-01-01",
    ];
    fields.push(
      "date: 2020-01-01\npubdate: 2099-01-01",
      "date: 2099-01-01\npublishDate: 2020-01-01",
      "expiryDate: 2020-01-01",
    );
    fields.push("unpublishdate: 2020-01-01", "expiryDate: 2099-01-01", "published: 2099-01-01");
    const root = writeTree({
      "hugo.toml": `baseURL = "https://example.org/"\n${settings}`,
      ...HUGO_LAYOUTS,
      ...Object.fromEntries(fields.map((each, at) => [`content/posts/p${at}.md`, page(`title: P\n${each}`)])),
      "content/posts/2099-01-01-named.md": page("title: P"),
    });
    const clock = CLOCKS[0];
    const list = () => cli(["list", "--json"], { cwd: root, env: atTime(clock) }).json();
    const states = (isOut) => list().map((each) => [each.path, isOut(each)]);
    const { built } = build("hugo", root, clock);
    expect(states(({ state }) => state === "published")).toEqual(states(({ url }) => built.file(url) !== undefined));

    for (const { path, state } of list())
      if (state !== "published")
        expect(cli(["promote", path], { cwd: root, env: atTime(clock) }).stdout).toMatch(/^Published/);
    const after = build("hugo", root, clock).built;
    expect(list().filter(({ url, state }) => state !== "published" || !after.file(url))).toEqual([]);
  },
);
