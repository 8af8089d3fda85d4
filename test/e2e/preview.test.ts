import { symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><script>document.title="ran"</script></svg>';
const LONG = Array.from({ length: 150 }, (_, at) => `Paragraph ${at}.\n\n`).join("");
const FILES = {
  "images/a cup.svg": SVG,
  "images/notes.txt": "private",
  ".env": "private",
  "posts/2025-01-01-tea.md": `---\ntitle: Tea <b>\n---\nFirst\n\n![cup](/images/a%20cup.svg) [next](/blog/2025/01/02/dj/#end)\n\n\`\`\`js\nconst a = "<\\n>";\n\`\`\`\n\n${LONG}`,
  "posts/2025-01-02-dj.dj": `---\ntitle: Djot\n---\n_Slanted_ ![cup](/images/a%20cup.svg)\n\n\`\`\`js\nconst a\n\`\`\`\n\n${LONG}# End\n`,
  "posts/2025-01-03-org.org": `#+title: Org\n\n/Slanted/ [[file:../images/a cup.svg]]\n\n#+begin_src js\nconst a\n#+end_src\n\n${LONG}* End\n`,
  "drafts/scripts.md": `---\ntitle: Scripts\n---\n<script>window.ran = 1</script>\n<img src="x" onerror="window.ran = 1">
<iframe srcdoc="<script>parent.ran = 1</script>"></iframe><meta http-equiv="refresh" content="0;url=about:blank">
<svg onload="window.ran = 1"></svg><a href="javascript:window.ran = 1">Press</a>\n`,
};

async function previewing(file = "posts/2025-01-01-tea.md") {
  const root = writeTree(FILES);
  symlinkSync(join(root, ".env"), join(root, "images/inside.png"));
  symlinkSync(join(writeTree({ "secret.png": "private" }), "secret.png"), join(root, "images/outside.png"));
  const nvim = await startNvim({ cwd: root, init: "vim.ui.open = function(url) vim.g.opened = url end" });
  await nvim.edit(file);
  await nvim.command("BlogPreview");
  return { nvim, url: await nvim.lua("return vim.g.opened") };
}

/** Sends the path as it is, which `fetch` would tidy. */
function statusOf(url, path, headers = {}) {
  const { hostname, port } = new URL(url);
  return new Promise((done) => {
    get({ hostname, port, path, headers, agent: false }, (response) => done(response.resume().statusCode)).on(
      "error",
      (error) => done(error.code),
    );
  });
}

test("the server refuses all but the site's pages and pictures, to all but its own page", async () => {
  const { nvim, url } = await previewing();
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}\/$/);
  const base = new URL(url).pathname;
  for (const path of ["", "asset/images/a%20cup.svg", "page/drafts/scripts.md"]) {
    expect(await statusOf(url, base + path), path).toBe(200);
    expect(await statusOf(url, `/${path}`), path).toBe(403);
    expect(await statusOf(url, `/${"0".repeat(48)}/${path}`), path).toBe(403);
    expect(await statusOf(url, base + path, { host: `example.org:${new URL(url).port}` }), path).toBe(403);
  }
  for (const path of [
    ".env",
    "images/notes.txt",
    "images/inside.png",
    "images/outside.png",
    "../x.png",
    "%2e%2e/%00",
  ]) {
    for (const route of ["asset", "page"]) expect(await statusOf(url, `${base}${route}/${path}`), path).toBe(404);
  }
  await nvim.command("BlogPreviewStop");
  await expect.poll(() => statusOf(url, base)).toBe("ECONNREFUSED");
});

describe.skipIf(!process.env.BLOG_TEST_CHROMIUM)("in Chromium", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: process.env.BLOG_TEST_CHROMIUM, args: ["--disable-quic"] });
  });
  afterAll(() => browser?.close());

  async function browsing(file) {
    const { nvim, url } = await previewing(file);
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    await page.goto(url);
    await page.waitForSelector("article > *", { state: "attached" });
    const inSight = (text) =>
      page.getByText(text, { exact: true }).evaluate((element) => {
        const { top } = element.getBoundingClientRect();
        return top >= 0 && top < innerHeight;
      });
    return { nvim, url, page, inSight };
  }

  test("unsaved typing shows, and what has not changed is not drawn again", async () => {
    const { nvim, page } = await browsing();
    expect(await page.textContent("header h1")).toBe("Tea <b>");
    expect(await page.textContent("pre")).toBe('const a = "<\\n>";\n');
    const image = await page.$("img");
    await nvim.input("4Go<CR>A new **bold** one");
    await expect.poll(() => page.locator("strong").allTextContents()).toEqual(["bold"]);
    expect(await image.evaluate((element) => element.isConnected)).toBe(true);
    await nvim.input("<Esc>u");
    await expect.poll(() => page.locator("strong").count()).toBe(0);
    expect(await image.evaluate((element) => element.isConnected)).toBe(true);
  });

  test.each(["01-tea.md", "02-dj.dj", "03-org.org"])("%s has pictures and colours, and scrolls", async (name) => {
    const { nvim, page, inSight } = await browsing(`posts/2025-01-${name}`);
    await expect.poll(() => page.$eval("img", (image) => image.naturalWidth)).toBe(40);
    expect(await page.textContent(".hljs-keyword")).toBe("const");
    expect(await inSight("Paragraph 100.")).toBe(false);
    await nvim.input("/Paragraph 100<CR>");
    await expect.poll(() => inSight("Paragraph 100.")).toBe(true);
  });

  test("it follows a link, and follows the writer", async () => {
    const { nvim, page, inSight } = await browsing();
    await page.click("text=next");
    await expect.poll(() => page.title()).toBe("Djot");
    expect(await inSight("End")).toBe(true);
    await nvim.edit("posts/2025-01-03-org.org");
    await expect.poll(() => page.title()).toBe("Org");
    expect(await page.textContent("em")).toBe("Slanted");
  });

  test("no script of a post or a picture runs", async () => {
    const { url, page } = await browsing("drafts/scripts.md");
    await page.click("text=Press");
    await expect.poll(() => page.$eval("img", (image) => image.complete)).toBe(true);
    expect(await page.evaluate(() => [window.ran, location.href])).toEqual([undefined, url]);
    await page.goto(`${url}asset/images/a%20cup.svg`);
    expect(await page.title()).not.toBe("ran");
  });

  test("the colours follow the system's style", async () => {
    const { page } = await browsing();
    const paper = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    const light = await paper();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await paper()).not.toBe(light);
  });
});
