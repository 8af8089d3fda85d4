import { describe, expect, test } from "vitest";
import { serve } from "../support/http.ts";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const FILES = {
  "hugo.toml": 'baseURL = "https://example.org/blog/"',
  "content/posts/thé.md": "---\ntitle: Thé\ndate: 2021-03-04\n---\nSome *é* words and `code`.\n\n## Hot water\n",
  "content/posts/cups.md": "---\ntitle: Cups\n---\n",
  "static/old.png": "",
};

async function editing(files = {}, init = "") {
  const nvim = await startNvim({ cwd: writeTree({ ...FILES, ...files }), init });
  await nvim.edit("content/posts/thé.md");
  return nvim;
}

test(":BlogCopyUrl copies the page's address, or the heading's", async () => {
  const nvim = await editing();
  await nvim.command("$ | BlogCopyUrl");
  expect(await nvim.call("getreg", '"')).toBe("https://example.org/blog/posts/th%C3%A9/");
  await nvim.command("BlogCopyUrl!");
  expect(await nvim.call("getreg", '"')).toBe("https://example.org/blog/posts/th%C3%A9/#hot-water");
});

test.each([
  ["https://example.com/a(b\n", "5Gwv2E", "p", "Some [*é* words](<https://example.com/a(b>) and `code`."],
  ["https://example.org/blog/posts/cups/", "5Gve", "p", "[Some](/blog/posts/cups/) *é* words and `code`."],
  ["https://example.com/", "5Gve", ":BlogPasteLink<CR>", "[Some](https://example.com/) *é* words and `code`."],
  ["https://example.com/", "5Gfcve", "p", "Some *é* words and `https://example.com/`."],
  ["Other", "5Gve", "p", "Other *é* words and `code`."],
])("pasting %j over %s with %s", async (copied, selecting, pasting, line) => {
  const nvim = await editing();
  await nvim.call("setreg", '"', copied);
  await nvim.input(selecting + pasting);
  await expect.poll(() => nvim.call("getline", 5)).toBe(line);
});

test(":BlogUnused fills the quickfix list", async () => {
  const nvim = await editing();
  await nvim.command("BlogUnused");
  expect(await nvim.lines()).toEqual([expect.stringMatching(/^static\/old\.png\|1\| Nothing names this/)]);
});

describe(":BlogCheckOutside", () => {
  const ALLOW = "vim.g.blog = { outside = { allow_private = true } }";
  const post = (body) => ({ "content/posts/thé.md": `---\ntitle: T\ndate: 2021-03-04\n---\n${body}\n` });
  const act = `local wanted = ...
    vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title:find(wanted) end })`;

  test("shows diagnostics, which outlast the host, and mends them", async () => {
    const { url, requests } = await serve(({ url: path }, response) =>
      response.writeHead({ "/old": 301, "/new": 200 }[path] ?? 404, { location: "/new" }).end(),
    );
    const other = { "content/posts/cups.md": `---\ntitle: Cups\n---\n<${url}/other>\n` };
    const nvim = await editing({ ...post(`[a](${url}/gone)\n[b](${url}/old#part)`), ...other }, ALLOW);
    const codes = async () => (await nvim.diagnostics()).map(({ code }) => code);
    expect([await codes(), requests]).toEqual([[], []]);
    await nvim.command("BlogCheckOutside");
    await expect.poll(nvim.messages).toContain("2 outside links: 1 dead, 1 moved");
    expect(requests).not.toContain("HEAD /other");
    await nvim.command("BlogCheckOutside!");
    await expect.poll(() => nvim.call("getqflist")).toHaveLength(3);

    await nvim.command("lua vim.diagnostic.reset() vim.cmd.BlogRestart()");
    await expect.poll(codes).toEqual(["dead-outside-link", "moved-outside-link"]);
    await nvim.command("5");
    await nvim.lua(act, "Wayback");
    await expect.poll(() => nvim.call("getline", 5)).toBe(`[a](https://web.archive.org/web/20210304/${url}/gone)`);
    await nvim.command("6");
    await nvim.lua(act, "redirect");
    await expect.poll(() => nvim.call("getline", 6)).toBe(`[b](${url}/new#part)`);
  });

  test("can be stopped", async () => {
    const { url, requests } = await serve(() => {});
    const nvim = await editing(post(`[a](${url}/)`), ALLOW);
    await nvim.command("BlogCheckOutside");
    await expect.poll(() => requests).toHaveLength(1);
    await nvim.command("BlogCheckOutsideStop");
    await expect.poll(nvim.messages).toContain("stopped after 0 of 1");
  });

  test("a site cannot allow private addresses", async () => {
    const { url, requests } = await serve(() => {});
    const nvim = await editing({ ...post(`[a](${url}/)`), "blog.toml": "[outside]\nallow_private = true" });
    await nvim.command("BlogCheckOutside");
    await expect.poll(nvim.messages).toContain("skipped 1 link to a private");
    expect(requests).toEqual([]);
  });
});
