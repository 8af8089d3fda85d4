import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { startNvim } from "../support/nvim.ts";
import { writeTree } from "../support/site.ts";

const FILES = {
  "posts/2025-01-01-tea.md": "---\ntitle: Green tea\n---\nIntro.\n\né steeping leaves in water.\n",
  "posts/2025-01-02-bike.md": "---\ntitle: Bicycle\n---\nPedals and chains.\n",
  "posts/2025-01-03-rain.md": "---\ntitle: Rain\n---\nSo much water.\n",
  "drafts/here.md": "---\ntitle: Here\n---\nI like steeped leaves é.\n\nSee [it](/blog/2025/01/03/rain/).\n",
  "drafts/org.org": "#+title: Org\n\nMy chains\n",
};
const SELECT = `vim.ui.select = function(rows, options, choose)
  vim.g.offered = vim.tbl_map(options.format_item, rows)
  choose(rows[vim.g.choice or 1])
end\n`;

async function editing({ init = "", files = {}, ...options } = {}) {
  const nvim = await startNvim({ cwd: writeTree({ ...FILES, ...files }), init: SELECT + init, ...options });
  await nvim.edit("drafts/here.md");
  async function offered(command) {
    await nvim.command("let g:offered = [] | let g:choice = 99");
    await nvim.command(command);
    return nvim.lua("return vim.g.offered");
  }
  return { nvim, offered };
}

test(":BlogSearch jumps to the word, and sees unsaved text", async () => {
  const { nvim, offered } = await editing();
  await nvim.call("setline", 4, "A zeppelin.");
  await nvim.command("BlogSearch steeps");
  await expect.poll(() => nvim.call("expand", "%:.")).toBe("posts/2025-01-01-tea.md");
  expect((await nvim.call("getpos", ".")).slice(1, 3)).toEqual([6, 4]);
  expect(await offered("BlogSearch zeppelins")).toEqual(["Here  A zeppelin."]);
});

test(":BlogRelated leaves the page itself out, and marks what it links to", async () => {
  const rows = await (await editing()).offered("BlogRelated is:published");
  expect(rows.map((row) => row.trim().split(/ {2,}/).slice(0, -1))).toEqual([
    ["Green tea"],
    ["linked", "Rain"],
    ["Bicycle"],
  ]);
});

test("a selection is the query, and becomes the text of the link", async () => {
  const { nvim } = await editing();
  await nvim.input("/steeped<CR>v3e:BlogRelated<CR>");
  await expect.poll(() => nvim.lines()).toContain("I like [steeped leaves é](/blog/2025/01/01/tea/).");
  await nvim.edit("drafts/org.org");
  await nvim.input("/chains<CR>v$h:BlogRelated<CR>");
  await expect.poll(() => nvim.lines()).toContain("My [[/blog/2025/01/02/bike/][chains]]");
});

test("with a bang it opens the post", async () => {
  const { nvim } = await editing();
  await nvim.command("BlogRelated! pedal");
  await expect.poll(() => nvim.call("expand", "%:.")).toBe("posts/2025-01-02-bike.md");
});

const { BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY } = process.env;

describe.skipIf(!BLOG_TEST_TELESCOPE || !BLOG_TEST_PLENARY)("through telescope", () => {
  async function picking(keys) {
    const { nvim } = await editing({ plugins: [BLOG_TEST_TELESCOPE, BLOG_TEST_PLENARY] });
    await nvim.input(keys);
    const count = `local picker = vim.bo.filetype == "TelescopePrompt" and require("telescope.actions.state").get_current_picker(vim.fn.bufnr())
      return picker and picker:get_selection() and picker.manager:num_results()`;
    await expect.poll(() => nvim.lua(count)).toBe(2);
    return nvim;
  }

  test("several related posts are linked at once", async () => {
    const nvim = await picking("G$:BlogRelated water<CR>");
    await nvim.input("<Tab><Tab><CR>");
    await expect.poll(() => nvim.call("getline", "$")).toMatch(/\)\.\[Rain\]\(\S+\), \[Green tea\]\(\S+\)$/);
  });

  test("hits go to the quickfix list with their lines", async () => {
    const nvim = await picking(":Telescope blog search<CR><Cmd>sleep 200m<CR>water");
    await nvim.input("<C-q>");
    await expect.poll(() => nvim.call("getqflist")).toMatchObject([{ lnum: 4 }, { lnum: 6 }]);
  });
});

describe("search by meaning", () => {
  /** Follows the protocol, with a model that knows one thing: what has two wheels. It answers out of order. */
  async function endpoint(answer = (send) => send()) {
    const requests = [];
    const server = createServer(async (request, response) => {
      const body = await json(request);
      requests.push({ url: request.url, key: request.headers.authorization, ...body });
      const data = body.input.map((text, index) => ({ index, embedding: /Pedals|velo/.test(text) ? [2, 0] : [0, 3] }));
      answer(() => response.end(JSON.stringify({ data: data.reverse() })), response);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    const url = `http://127.0.0.1:${server.address().port}/v1`;
    const init = (more = "") => `vim.g.blog = { embeddings = { url = "${url}", model = "m", api_key = "k", ${more} } }`;
    return { server, url, requests, init, texts: () => requests.flatMap(({ input }) => input) };
  }

  test("it finds a post with none of the words, and embeds a text only once", async () => {
    const { requests, init, texts } = await endpoint();
    const { nvim, offered } = await editing({ init: init() });
    await expect.poll(() => offered("BlogSearch velocipede")).toEqual([expect.stringMatching(/^Bicycle/)]);
    expect(requests[0]).toMatchObject({ url: "/v1/embeddings", model: "m", key: "Bearer k" });
    expect(requests[0].input).toHaveLength(5);

    requests.length = 0;
    await nvim.command("BlogRestart");
    await nvim.call("setline", 4, "Changed.");
    await expect.poll(() => offered("BlogRelated velo")).toEqual([expect.stringContaining("Bicycle")]);
    expect([...new Set(texts())]).toEqual([expect.stringMatching(/^Here\nChanged/), "velo"]);
  });

  test.each([
    ["fails", (_, response) => response.writeHead(500).end(), "status 500"],
    ["talks nonsense", (_, response) => response.end("{}"), "does not hold a vector"],
    ["hangs", () => {}, "timeout"],
    ["is dead", undefined, "ECONNREFUSED"],
  ])("one that %s gives one message, and the ranking by words", async (_, answer, cause) => {
    const { server, init } = await endpoint(answer);
    if (!answer) server.close();
    const { nvim, offered } = await editing({ init: init("timeout = 300") });
    for (let round = 0; round < 3; round++) expect(await offered("BlogSearch water")).toHaveLength(2);
    await expect.poll(() => nvim.messages()).toContain(cause);
    expect((await nvim.messages()).match(/ranking by words alone/g)).toHaveLength(1);
  });

  test("a site cannot turn it on", async () => {
    const { url, requests } = await endpoint();
    const { offered } = await editing({ files: { "blog.toml": `[embeddings]\nurl = "${url}"\nmodel = "m"\n` } });
    expect(await offered("BlogSearch water")).toHaveLength(2);
    expect(requests).toEqual([]);
  });
});
