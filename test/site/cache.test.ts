import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { pageRecord } from "../../src/features/pages/record.ts";
import { relatedPages } from "../../src/features/search/related.ts";
import { searchPages } from "../../src/features/search/search.ts";
import { TextIndex } from "../../src/features/search/text-index.ts";
import { cachesWritten, openCache } from "../../src/site/disk/cache.ts";
import { keptResult } from "../../src/site/disk/kept-result.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { writeTree } from "../support/site.ts";

/** A disk whose times move in long ticks, so that writes often share one, which notes what is read and can fill up. */
const disk = vi.hoisted(() => ({ tick: 40, room: Infinity, opened: [] }));
// The set-up file has loaded the sources with the real disk.
vi.hoisted(() => vi.resetModules());
vi.mock("node:fs", async (original) => {
  const real = await original();
  return {
    ...real,
    statSync(...given) {
      const stats = real.statSync(...given);
      for (const time of stats ? ["mtimeMs", "ctimeMs"] : []) stats[time] -= (stats[time] - 1) % disk.tick;
      return stats;
    },
    openSync(file, ...rest) {
      disk.opened.push(file);
      return real.openSync(file, ...rest);
    },
    writeFileSync(file, ...rest) {
      if (typeof file === "number" && disk.room-- <= 0) throw Object.assign(new Error("full"), { code: "ENOSPC" });
      return real.writeFileSync(file, ...rest);
    },
  };
});

const settle = () => sleep(60);
const folder = () => join(process.env.XDG_CACHE_HOME, "blog.nvim/sites");
const cacheFiles = () => (fs.existsSync(folder()) ? fs.readdirSync(folder()).map((name) => join(folder(), name)) : []);

beforeEach(() => {
  process.env.XDG_CACHE_HOME = writeTree({});
});
afterEach(() => vi.useRealTimers());

const NAMES = ["tea", "cup", "pot", "jug"];
/** All of one length. */
const post = (nth) => {
  const [one, other] = [NAMES[nth % 4], NAMES[(nth >> 2) % 4]];
  const fields = `title: ${one} ${other}\ndate: 2024-01-0${(nth % 9) + 1}\ntags: [${other}]\n__proto__: "\\ud83d\\ufeff"`;
  const links = `[a](/posts/${one}/#${other}) ![b](/${other}.png) [c](${other}.md) [d](/${one}/)`;
  return `---\n${fields}\n---\n## ${one}\n\nÉ https://example.org/${other}/ *e*{:#${one}}\n\n\\(${links}\\) ${links} {{< note id="${one}" >}}\n`;
};
const SITES = [
  {
    page: (name) => `content/posts/${name}.md`,
    parser: [
      "hugo.toml",
      'markup.goldmark.extensions.passthrough = { enable = true, delimiters.block = [["\\\\(", "\\\\)"]] }',
    ],
    files: {
      "hugo.toml": [
        'baseURL = "https://example.org/"',
        'baseURL = "https://example.org/"\npermalinks.posts = "/:slug/"',
      ],
      "layouts/shortcodes/note.html": ["<p></p>", '<p id="{{ .Get "id" }}"></p>', "<p>{{ .Inner }}</p>", undefined],
      "static/tea.png": ["", undefined],
      "static/_redirects": [undefined, "/tea/ /posts/tea/", "/cup/ /posts/tea/"],
      "blog.toml": [undefined, 'ignore = ["content/posts/tea.md"]'],
    },
  },
  {
    page: (name) => `_posts/2024-01-01-${name}.md`,
    parser: ["_config.yml", "url: https://example.org\nmarkdown: CommonMark"],
    files: {
      "_config.yml": ["permalink: /posts/:title/", "permalink: /:title/"],
      "_layouts/default.html": ["{{ content }}", '<p id="tea">{{ content }}', undefined],
      "cup.png": ["", undefined],
    },
  },
  {
    page: (name) => `posts/${name}.dj`,
    parser: ["blog.toml", 'base_url = "https://example.org"'],
    files: { "blog.toml": ["", 'ignore = ["posts/cup.dj"]'], "static/pot.png": ["", undefined] },
  },
];

function put(root, path, text) {
  if (text === undefined) fs.rmSync(join(root, path), { force: true });
  else writeTree({ [path]: text }, root);
}

const pick = (items, nth) => items[nth % items.length];

/** What can happen between two starts. */
const EVENTS = {
  wait: settle,
  edit: ({ root, path, nth }) => put(root, path, post(nth)),
  remove: ({ root, path }) => put(root, path, undefined),
  "save in UTF-16": ({ root, path, nth }) => put(root, path, Buffer.from(`\ufeff${post(nth)}`, "utf16le")),
  async "edit and restore the time"({ root, path, nth }) {
    put(root, path, post(nth));
    fs.utimesSync(join(root, path), 1e9, 1e9);
    await settle();
  },
  checkout({ root, site, nth }) {
    for (const [at, name] of NAMES.entries()) {
      put(root, site.page(name), undefined);
      put(root, site.page(name), post(at % 2 ? at : nth));
    }
  },
  "change settings or a template"({ root, site, nth }) {
    const [path, texts] = pick(Object.entries(site.files), nth);
    put(root, path, pick(texts, nth >> 3));
  },
  "change how pages are parsed": ({ root, site }) => put(root, ...site.parser),
  "cut the cache"({ nth }) {
    for (const file of cacheFiles()) fs.truncateSync(file, Math.floor((fs.statSync(file).size * nth) / 100));
  },
  "garble the cache"({ nth }) {
    for (const file of cacheFiles()) {
      const bytes = fs.readFileSync(file);
      bytes[Math.floor((bytes.length * nth) / 100)] ^= 1;
      fs.writeFileSync(file, bytes);
    }
  },
  async "fill the disk"({ root, nth }) {
    disk.room = nth % 3;
    await answers(root, true).finally(() => (disk.room = Infinity));
  },
  async "start twice at once"({ root, path, nth }) {
    await loadSite(root, true);
    put(root, path, post(nth));
    await Promise.all([loadSite(root, true), loadSite(root, true)]);
    await cachesWritten();
  },
};

async function answers(root, cached) {
  const site = await loadSite(root, cached);
  const index = await TextIndex.of(site);
  const scores = (hits) => hits.map(({ page, score }) => [page.path, score.toFixed(9)]);
  const found = {
    pages: site.pages().map((page) => [pageRecord(site, page), site.document(page.path)]),
    findings: checkSite(site),
    kept: JSON.stringify(cached ? await keptResult(root, "check", checkSite) : checkSite(site)),
    search: NAMES.map((name) => scores(searchPages(site, index, name))),
    related: site.pages().map(({ path }) => scores(relatedPages(site, index, site.view(path)))),
  };
  await cachesWritten();
  return found;
}

function writeSite(site = SITES[0]) {
  const root = writeTree(Object.fromEntries(NAMES.map((name, at) => [site.page(name), post(at)])));
  for (const [path, [text]] of Object.entries(site.files)) put(root, path, text);
  for (const name of NAMES) fs.utimesSync(join(root, site.page(name)), 1e9, 1e9);
  return root;
}

test("the answers with the cache are those without, whatever happens between two starts", async () => {
  const kinds = [...Object.keys(EVENTS), "wait", "edit", "change settings or a template"];
  const step = fc.tuple(fc.constantFrom(...kinds), fc.constantFrom(...NAMES), fc.nat(99));
  const holds = fc.asyncProperty(fc.nat(2), fc.array(step, { minLength: 6, maxLength: 10 }), async (which, steps) => {
    const [site, root] = [SITES[which], writeSite(SITES[which])];
    process.env.XDG_CACHE_HOME = writeTree({});
    await settle();
    await answers(root, true);
    for (const [event, name, nth] of steps) {
      await EVENTS[event]({ root, site, path: site.page(name), nth });
      expect(await answers(root, true)).toEqual(await answers(root, false));
    }
    expect(cacheFiles().filter((file) => !file.endsWith(".msgpack"))).toEqual([]);
  });
  await fc.assert(holds, {
    seed: 20261220,
    numRuns: Number(process.env.BLOG_TEST_FUZZ_RUNS ?? 30),
    endOnFailure: true,
  });
}, 600_000);

test("an edit of the same size in the tick of the one before is seen", async () => {
  const root = writeSite();
  for (let nth = 0; nth < 16; nth++) {
    put(root, "content/posts/tea.md", post(nth));
    expect((await loadSite(root, true)).page("content/posts/tea.md").title).toBe(/title: (.*)/.exec(post(nth))[1]);
    await cachesWritten();
  }
});

test("a second start opens only the pages that have changed, and `check` not even the site", async () => {
  const root = writeSite();
  await settle();
  await answers(root, true);
  const compute = vi.fn(checkSite);
  await keptResult(root, "check", compute);
  expect(compute).not.toHaveBeenCalled();

  put(root, "content/posts/cup.md", post(9));
  disk.opened = [];
  await loadSite(root, true);
  expect(disk.opened.filter((file) => file.endsWith(".md"))).toEqual([join(root, "content/posts/cup.md")]);
});

test("a kept result ends when a scheduled page is due", async () => {
  const root = writeSite();
  put(root, "content/posts/tea.md", "---\ntitle: Tea\ndate: 2090-06-01T12:00:00Z\n---\n");
  vi.useFakeTimers({ toFake: ["Date"] });
  const scheduledAt = async (time) => {
    vi.setSystemTime(time);
    const findings = await keptResult(root, "check", checkSite);
    await cachesWritten();
    return findings.some(({ message }) => message.includes("scheduled"));
  };
  expect(await scheduledAt("2090-06-01T11:59:00Z")).toBe(true);
  expect(await scheduledAt("2090-06-01T12:01:00Z")).toBe(false);
  expect(await scheduledAt("2090-06-01T11:59:30Z")).toBe(true);
});

test("it is for its owner alone, and goes when its site has gone", async () => {
  const [gone, staying] = [writeSite(), writeSite()];
  await settle();
  await answers(gone, true);
  expect(cacheFiles().map((file) => fs.statSync(file).mode & 0o777)).toEqual([0o600, 0o600, 0o600]);
  expect(fs.statSync(folder()).mode & 0o777).toBe(0o700);
  const old = cacheFiles();
  fs.rmSync(gone, { recursive: true });
  await answers(staying, true);
  expect(cacheFiles()).toHaveLength(3);
  expect(cacheFiles().filter((file) => old.includes(file))).toEqual([]);
});

test("what was kept for other settings is not read", async () => {
  const root = writeTree({});
  openCache(root, "one").write("parts", [1, ["two"]]);
  await cachesWritten();
  expect([...openCache(root, "one").read("parts")]).toEqual([1, ["two"]]);
  expect([...openCache(root, "other").read("parts")]).toEqual([]);
});
