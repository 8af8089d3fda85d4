import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { findPages, findTags } from "../../src/features/find/find.ts";
import { parseQuery, writeFilter } from "../../src/features/find/query.ts";
import { linkTo } from "../../src/features/links/write.ts";
import { labelOf } from "../../src/features/pages/label.ts";
import type { Site } from "../../src/site/site.ts";
import { stateOf } from "../../src/site/state.ts";
import { siteOf } from "../support/site.ts";

const post = (title, more = "") => `---\ntitle: ${JSON.stringify(title)}\n${more}\n---\n`;
const titles = (site, query, options = {}) => findPages(site, query, options).map(labelOf);

describe("on a small blog", () => {
  let site: Site;
  beforeAll(async () => {
    site = await siteOf({
      "posts/2020-01-01-a.md": post("Tea time", "tags: [Go, Tea]"),
      "posts/2021-01-01-b.md": post(
        "A long afternoon spent on nothing but green tea",
        "tags: [Golang]\nseries: basics",
      ),
      "posts/2022-01-01-c.md": post("Teapots", "tags: Game Jams, Tea"),
      "posts/2023-01-01-d.md": post("Café crème in Tromsø", "tags: [C++, C#]"),
      "posts/2024-01-01-e.md": post("日本語の入門"),
      "posts/2999-01-01-f.md": post("Future"),
      "drafts/g.md": post("Why I still drink tea"),
      "drafts/no_name.md": "Words.\n",
      "series/basics.md": post("First Steps"),
    });
  });
  const long = "A long afternoon spent on nothing but green tea";

  test("ties go to drafts, then the newest, however long the title", () => {
    expect(titles(site, "tea").slice(0, 4)).toEqual(["Why I still drink tea", long, "Tea time", "Teapots"]);
    expect(titles(site, "").slice(0, 3)).toEqual(["Why I still drink tea", "no_name", "Future"]);
  });

  test.each([
    ["tea time", "Tea time"],
    ["tea green", long],
    ["tpts", "Teapots"],
    ["cafe creme tromso", "Café crème in Tromsø"],
    ["CAFE\u0301", "Café crème in Tromsø"],
    ["入門", "日本語の入門"],
    ["no_name", "no_name"],
    ["grene", long],
    ["afternono tae", long],
    ["teapost", "Teapots"],
    ["time, tqa!", "Tea time"],
    ["futrue", "Future"],
    ["drimk", "Why I still drink tea"],
  ])("%s finds %s first", (query, title) => expect(titles(site, query)[0]).toBe(title));

  test.each([
    ["@go", ["Tea time"]],
    ["@GOL", [long]],
    ["@game", ["Teapots"]],
    ["@game_jams", ["Teapots"]],
    ["@Game-Jams", ["Teapots"]],
    ['@"game jams" pots', ["Teapots"]],
    ['@"game j', ["Teapots"]],
    ["@tea @go", ["Tea time"]],
    ["@c#", ["Café crème in Tromsø"]],
    ["#basics", [long]],
    ["#first", [long]],
    ["/drafts tea", ["Why I still drink tea"]],
    ["/blog/2022", ["Teapots"]],
    ["is:draft", ["Why I still drink tea", "no_name"]],
    ["IS:Scheduled", ["Future"]],
    ["is:published /2999", []],
    ["is:published @tea", ["Teapots", "Tea time"]],
    ["is:draft teapost", []],
    ["is:nonsense", []],
    ["@nonsense", []],
    ["zzzzqqq", []],
    ["?!", []],
  ])("%s gives just %j", (query, expected) => expect(titles(site, query)).toEqual(expected));

  test("a filter that is only begun leaves nothing out", () => {
    expect(titles(site, '@ # is: / "')).toEqual(titles(site, ""));
  });

  test("a limit gives the start of the whole answer, for any query", () => {
    const query = fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^[teagrn @#/"\\]{0,8}$/));
    fc.assert(
      fc.property(query, fc.nat(5), (text, limit) => {
        expect(titles(site, text, { limit })).toEqual(titles(site, text).slice(0, limit));
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  test("tags come most used first, and forgive a typo", () => {
    expect(findTags(site, "")[0].name).toBe("Tea");
    expect(findTags(site, "@go").map(({ name }) => name)).toEqual(["Go", "Golang"]);
    expect(findTags(site, "golnag")[0].name).toBe("Golang");
  });
});

test("any tag survives being written as a filter", async () => {
  const site = await siteOf({ "posts/2020-01-01-a.md": post("A") });
  fc.assert(
    fc.property(fc.string(), (value) => {
      fc.pre(value.trim() !== "");
      expect(parseQuery(site, writeFilter({ sign: "@", value }))).toMatchObject({
        words: [],
        filters: [{ sign: "@", value }],
      });
    }),
    { seed: 1 },
  );
});

test("a post dated today is published from the writer's midnight on", () => {
  const page = { draft: false, date: "2025-03-01", time: Date.UTC(2025, 2, 1) };
  expect(stateOf(page, new Date(2025, 2, 1, 0, 1).getTime())).toBe("published");
  expect(stateOf(page, Date.UTC(2025, 1, 27))).toBe("scheduled");
});

test("a whole title beats a newer one that contains it, even with a typo", async () => {
  const site = await siteOf({ "posts/2020-01-01-a.md": post("Kettles"), "posts/2021-01-01-b.md": post("On kettles") });
  for (const query of ["kettles", "kettels"]) expect(titles(site, query)).toEqual(["Kettles", "On kettles"]);
});

test("titles and tags are found as they were written", async () => {
  const site = await siteOf({
    "posts/2025-01-01-a.md": "---\ntitle: 1.10\n---\n",
    "posts/2025-01-02-b.md": "---\r\ntitle: No\r\ntags:\r\n- tea\r\n---\r\n",
    "posts/2025-01-03-c.md": "---\ntitle: Unclosed\ntags: [cups\n---\n",
  });
  expect(["1.10", "@tea", "unclosed"].map((query) => titles(site, query)[0])).toEqual(["1.10", "No", "Unclosed"]);
});

describe("a link", () => {
  test.each([
    ["md", "[Tea \\[hot\\] pot](/blog/2025/01/01/tea/)"],
    ["dj", "[Tea \\[hot\\] pot](/blog/2025/01/01/tea/)"],
    ["org", "[[/blog/2025/01/01/tea/][Tea [hot] pot]]"],
  ])("is in the format of a .%s file", async (extension, expected) => {
    const from = `drafts/from.${extension}`;
    const site = await siteOf({ "posts/2025-01-01-tea.md": post("Tea [hot] pot"), [from]: "Words.\n" });
    expect(linkTo(site, site.view(from), site.page("posts/2025-01-01-tea.md"))).toBe(expected);
  });

  test("is in the site's style", async () => {
    const site = await siteOf({
      "hugo.toml": 'baseURL = "https://example.org/"\n',
      "content/posts/tea.md": post("Tea"),
      "content/posts/cup.md": `${post("Cup")}[tea](https://example.org/posts/tea/)\n`,
    });
    const link = linkTo(site, site.view("content/posts/tea.md"), site.page("content/posts/cup.md"));
    expect(link).toBe("[Cup](https://example.org/posts/cup/)");
  });
});
