import { once } from "node:events";
import { chmodSync, existsSync, symlinkSync, utimesSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { serve } from "../support/http.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";
import { zolaCommand } from "../support/zola.ts";

const { BLOG_TEST_HUGO: HUGO, BLOG_TEST_JEKYLL: JEKYLL, BLOG_TEST_GENERATORS: GENERATORS, PATH } = process.env;
const page = (fields = "") => `---\ntitle: Tea\n${fields}\n---\nSteep it.\n`;
const PATIENT = { timeout: 50_000 };

function withZola() {
  const words = zolaCommand("process.argv.slice(1)").map((word) => `'${word}'`);
  const folder = writeTree({ zola: `#!/bin/sh\nexec ${words.join(" ")} -- "$@"\n` });
  chmodSync(join(folder, "zola"), 0o755);
  return folder;
}

test.for([
  {
    name: "Hugo an expired page, under its production settings",
    needs: HUGO,
    files: {
      "content/posts/a.md": page("expiryDate: 2020-01-01"),
      "config/production/hugo.toml": 'baseURL = "https://example.org/blog/"\n[permalinks]\nposts = "/p/:title/"',
      "hugo.toml": 'baseURL = "https://example.org/"',
      "layouts/single.html": "{{ .Content }}",
    },
    path: "/blog/p/tea/",
  },
  {
    name: "Jekyll a draft, by its file's time",
    needs: JEKYLL,
    files: { "_drafts/a.md": page(), "_config.yml": "baseurl: /blog\nhost: 0.0.0.0" },
    path: "/blog/2022/05/06/a.html",
  },
  {
    name: "Zola a draft, without its base path",
    needs: GENERATORS,
    files: {
      "content/a.md": page("draft: true"),
      "config.toml": 'base_url = "https://example.org/site"',
      "templates/page.html": "{{ page.content | safe }}",
    },
    path: "/a/",
  },
  {
    name: "Eleventy a page, and we say that others can see it",
    needs: GENERATORS,
    files: { "posts/a.md": page(), "eleventy.config.mjs": "export default () => {};" },
    path: "/posts/a/",
    exposed: true,
  },
  {
    name: "Astro a page",
    needs: GENERATORS,
    files: {
      "src/pages/a.md": page(),
      "astro.config.mjs": 'export default { base: "/blog", server: { host: true }, vite: { cacheDir: ".cache" } };',
    },
    path: "/blog/a/",
  },
  {
    name: "Hexo a draft",
    needs: GENERATORS,
    files: {
      "source/_drafts/a.md": page(),
      "_config.yml": "url: https://example.org\ntheme: t\npermalink: p/:title/",
      "themes/t/layout/post.ejs": "<%- page.content %>",
      "package.json": JSON.stringify({
        hexo: { version: "8.1.2" },
        dependencies: { hexo: "*", "hexo-server": "*", "hexo-renderer-marked": "*", "hexo-renderer-ejs": "*" },
      }),
    },
    path: "/p/a/",
  },
])("real $name", async ({ needs, files, path, exposed = false }, { skip }) => {
  skip(!needs);
  const [root, file] = [writeTree(files), Object.keys(files)[0]];
  utimesSync(join(root, file), new Date("2022-05-06T12:00Z"), new Date("2022-05-06T12:00Z"));
  if (needs === GENERATORS) symlinkSync(join(GENERATORS, "node_modules"), join(root, "node_modules"));
  const { server, port } = await serve(() => {});
  await once(server.close(), "close");
  const folders = [HUGO && dirname(HUGO), GENERATORS && withZola(), PATH].filter(Boolean);
  const env = { PATH: folders.join(":"), TZ: "UTC", ASTRO_TELEMETRY_DISABLED: "1", ASTRO_DISABLE_UPDATE_CHECK: "true" };
  const nvim = await startNvim({ cwd: root, env, init: "vim.ui.open = function(url) vim.g.opened = url end" });
  await nvim.edit(file);
  await nvim.command(`BlogServe ${port}`);
  await expect.poll(() => nvim.lua("return vim.g.opened"), PATIENT).toBe(`http://localhost:${port}${path}`);
  expect(await (await fetch(`http://127.0.0.1:${port}${path}`)).text()).toContain("Steep it.");
  // Only a server that listens on every address answers at this one.
  const answers = await fetch(`http://127.0.0.2:${port}/`).then(Boolean, () => false);
  expect([answers, (await nvim.messages()).includes("cannot be held to loopback")]).toEqual([exposed, exposed]);
  if (needs === JEKYLL) expect(existsSync(join(root, "_site"))).toBe(false);
  await nvim.command("BlogServeStop");
});
