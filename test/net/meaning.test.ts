import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { cut } from "../../src/base/cut.ts";
import { cliBeside, serve } from "../support/http.ts";
import { writeTree } from "../support/site.ts";

const FILES = {
  "posts/2025-01-01-tea.md": `---\ntitle: Tea\n---\nx${"🍵".repeat(3000)}\n`,
  "posts/2025-01-02-bike.md": "---\ntitle: Bicycle\n---\nPedals and chains.\n",
};

/** `refusal` gives the status, headers and body of one. */
async function searching(refusal) {
  const texts = [];
  const { url } = await serve(async (request, response) => {
    const { input } = await json(request);
    texts.push(...input);
    const [status = 200, headers = {}, body] = refusal(input) ?? [];
    const data = input.map((text) => ({ embedding: /Pedals|velo/.test(text) ? [2, 0] : [0, 3] }));
    response.writeHead(status, headers).end(JSON.stringify(body ?? { data }));
  });
  const env = { BLOG_EMBEDDINGS_URL: url, BLOG_EMBEDDINGS_KEY: "secret", XDG_CACHE_HOME: writeTree({}) };
  const { json: rows, stderr } = await cliBeside(["search", "--json", "--dir", writeTree(FILES), "velocipede"], env);
  return { titles: rows().map(({ title }) => title), stderr, texts };
}

test("a text that is too long is shortened, and no character is cut", async () => {
  const message = "input is too large to process. increase the physical batch size";
  const { titles, stderr, texts } = await searching((input) =>
    input.some((text) => text.length > 512) ? [500, {}, { error: { message } }] : undefined,
  );
  expect([titles, stderr]).toEqual([["Bicycle"], ""]);
  expect(texts.filter((text) => !text.isWellFormed())).toEqual([]);
  expect(texts.filter((text) => text.includes("🍵")).at(-1).length).toBeGreaterThan(300);
  expect([cut("ae\u0301", 2), cut("a👨‍👩‍👧", 5)]).toEqual(["a", "a"]);
});

test("a 429 is waited out", async () => {
  let refusals = 2;
  expect(await searching(() => (refusals-- > 0 ? [429, { "retry-after": "0" }, {}] : undefined))).toMatchObject({
    titles: ["Bicycle"],
    stderr: "",
  });
});

test("the server's reason is shown, without the key", async () => {
  const { titles, stderr } = await searching(() => [401, {}, { error: "secret is no key here" }]);
  expect([titles, stderr]).toEqual([[], expect.stringContaining("status 401: … is no key here; ranking by words")]);
});
