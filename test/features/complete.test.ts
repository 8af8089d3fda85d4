import { describe, expect, test } from "vitest";
import { documented } from "../../src/features/complete/documentation.ts";
import { completionsAt } from "../../src/features/complete/index.ts";
import { parseSource } from "../../src/site/source.ts";
import { siteAtCursor } from "../support/site.ts";

const post = (title, fields = "", body = "") => `---\ntitle: ${title}\n${fields}\n---\n${body}`;
const TEA = "/blog/2025/01/02/green_tea/";
const BLOG = {
  "posts/2025-01-02-green_tea.md": post(
    "Green Tea",
    "tags: [tea, Game Jams]\nseries: brew",
    "Leaves first.\n\n## Hot water\n\nEighty degrees.\n\n## Serving {#pour}\n\nIn cups.\n",
  ),
  "posts/2024-05-06-cafe.dj": post("Café crème", "tags: [tea, cups]", "::: note\nA\n:::\n\n::: warn\nB\n:::\n"),
  "posts/2023-05-06-old.dj": post("Old", "tags: [tea, cups]", "::: warn\nB\n:::\n"),
  "drafts/idea.md": post("An idea"),
  "standalone/about.md": post("About"),
  "series/brew.md": post("On brewing", "", "All about it.\n"),
  "images/cup.png": "",
  "images/big pot.jpg": "",
};

async function complete(text, { path = "drafts/here.md", files = BLOG, ...options } = {}) {
  const { site, view, position } = await siteAtCursor({ ...files, [path]: text });
  const { items, isIncomplete } = completionsAt(site, view, position, options);
  const named = (label) => items.find((item) => item.label === label);
  function take(label) {
    const { range, newText } = named(label).textEdit;
    const line = view.lines.line(position.line);
    return line.slice(0, range.start.character) + newText + line.slice(range.end.character);
  }
  const card = (label) => documented(site, view, named(label)).documentation.value;
  return { site, view, position, items, isIncomplete, labels: items.map(({ label }) => label), named, take, card };
}

describe("addresses", () => {
  test("offers every kind of page, newest first, and no image", async () => {
    const { items, named } = await complete("[x](‸");
    expect(items.map(({ label, data }) => `${data.kind} ${label}`)).toEqual([
      "Post Green Tea",
      "Post Café crème",
      "Post Old",
      "Draft An idea",
      "Series On brewing",
      "Page About",
      "Tag tea",
      "Tag cups",
      "Tag Game Jams",
      "Draft here",
    ]);
    expect(named("Green Tea").filterText).toBe(`Green Tea ${TEA}`);
    expect(items.map(({ sortText }) => sortText)).toEqual(items.map(({ sortText }) => sortText).sort());
  });

  test.each([
    ["naïve 🍵 [x](/po‸", `naïve 🍵 [x](${TEA}`],
    ["[x](tea green‸) on", `[x](${TEA}) on`],
    ["[x](grnt‸)", `[x](${TEA})`],
    ["[x](/blog/20‸24/old/) on", `[x](${TEA}) on`],
    ['[x](/blog/20‸24/old/ "Title")', `[x](${TEA} "Title")`],
    ["[x](/blog/20‸24/old/#part)", `[x](${TEA}#part)`],
    ["[x](gre‸words stay (really)", `[x](${TEA}words stay (really)`],
    ["[x](<gre‸>)", `[x](<${TEA}>)`],
    ["[x](../gre‸)", `[x](../..${TEA})`],
    ["[label]: gre‸", `[label]: ${TEA}`],
    ['<a href="gre‸">', `<a href="${TEA}">`],
  ])("%s", async (text, expected) => {
    expect((await complete(text)).take("Green Tea")).toBe(expected);
  });

  test("ignores accents", async () => {
    expect((await complete("[x](CREME caf‸")).labels).toEqual(["Café crème"]);
  });

  test("follows the site's style unless the writer has begun another", async () => {
    const files = { ...BLOG, "drafts/idea.md": "[a](../posts/2023-05-06-old.dj)" };
    expect((await complete("[x](gre‸", { files })).take("Green Tea")).toBe("[x](../posts/2025-01-02-green_tea.md");
    expect((await complete("[x](/gre‸", { files })).take("Green Tea")).toBe(`[x](${TEA}`);
  });

  test("completes a full address on the site's own host only", async () => {
    const files = { ...BLOG, "blog.toml": 'base_url = "https://tea.example/"' };
    const own = await complete("[x](https://tea.example/gre‸", { files });
    expect(own.take("Green Tea")).toBe(`[x](https://tea.example${TEA}`);
    expect((await complete("[x](https://other.example/‸", { files })).items).toEqual([]);
  });

  test("of many that have the letters, keeps those where they lie close", async () => {
    const loose = [1, 2, 3, 4].map((day) => [`posts/2026-01-0${day}-x.md`, post("Going far and then west")]);
    const files = { ...BLOG, ...Object.fromEntries(loose) };
    expect((await complete("[x](grnt‸", { files, limit: 1 })).labels).toEqual(["Green Tea"]);
  });

  test("caps the list", async () => {
    expect(await complete("[x](‸", { limit: 2 })).toMatchObject({
      labels: ["Green Tea", "Café crème"],
      isIncomplete: true,
    });
  });

  test.each([
    "prose‸",
    "`[x](‸`",
    "```\n[x](‸\n```",
    "<!-- [x](‸ -->",
    "[x](/a) ‸",
    "- [‸",
    "---\ntitle: [x](‸\n---\n",
  ])("offers nothing in %j", async (text) => expect((await complete(text)).items).toEqual([]));
});

describe("images", () => {
  const modifiedAt = (path) => (path.endsWith("cup.png") ? 2 : 1);

  test("come newest first, and alone", async () => {
    const { labels, take } = await complete("![x](‸)", { modifiedAt });
    expect(labels).toEqual(["cup.png", "big pot.jpg"]);
    expect(take("big pot.jpg")).toBe("![x](/images/big%20pot.jpg)");
  });

  test("fill the definition that an image uses", async () => {
    expect((await complete("![x][pic]\n\n[pic]: ‸", { modifiedAt })).labels).toEqual(["cup.png", "big pot.jpg"]);
  });

  test("follow file: in Org, the page's own first", async () => {
    const options = { path: "drafts/trip/a.org", files: { ...BLOG, "drafts/trip/map.png": "" }, modifiedAt };
    expect((await complete("[[file:‸]]", options)).labels).toEqual(["map.png", "cup.png", "big pot.jpg"]);
    expect((await complete("[[file:‸][text]]", options)).labels[0]).toBe("Green Tea");
    expect((await complete("[[gre‸][text]]", options)).take("Green Tea")).toBe(`[[${TEA}][text]]`);
  });
});

describe("headings", () => {
  test("of this page", async () => {
    const { labels, take } = await complete('## One\n\n[x](#‸)\n\n## Two words\n\n<a id="spot"></a>\n');
    expect(labels).toEqual(["One", "Two words", "spot"]);
    expect(take("Two words")).toBe("[x](#two-words)");
  });

  test("of the linked page, by text or id", async () => {
    expect((await complete(`[x](${TEA}#serv‸)`)).take("Serving")).toBe(`[x](${TEA}#pour)`);
    expect((await complete(`[x](${TEA}#pou‸)`)).labels).toEqual(["Serving"]);
    expect((await complete("[x](/gone/#‸)")).labels).toEqual([]);
  });
});

describe("labels", () => {
  const PAGE = "[a][wanted] [b][known] [^todo]\n\n[known]: /about/\n\n[^note]: A note.\n\n";
  test.each([
    ["see [text][‸", ["known"]],
    ["see [kn‸]", ["known"]],
    ["see[^‸", ["note"]],
    ["[‸", ["wanted"]],
    ["[kn‸", ["known"]],
    ["[^‸]", ["todo"]],
  ])("%s", async (line, labels) => expect((await complete(PAGE + line)).labels).toEqual(labels));

  test("the rest of a label is replaced, but not the text of a link", async () => {
    expect((await complete(`${PAGE}a [text][k‸x]`)).take("known")).toBe("a [text][known]");
    expect((await complete(`${PAGE}a [k‸ words]`)).take("known")).toBe("a [known words]");
  });
});

describe("frontmatter", () => {
  test("tags come most used first, without those that are there", async () => {
    expect((await complete("---\ntags: [‸]\n---\n")).labels).toEqual(["tea", "cups", "Game Jams"]);
    expect((await complete("---\ntags: [tea, ‸]\n---\n")).labels).toEqual(["cups", "Game Jams"]);
    expect((await complete("---\ntags: [cu‸]\n---\n")).labels).toEqual(["cups"]);
  });

  test.each([
    ["---\ntags: [tea, cu‸\n---\n", "tags: [tea, cups"],
    ["---\ntags:\n  - cu‸\n---\n", "  - cups"],
    ["---\nTags: tea, cu‸xx\n---\n", "Tags: tea, cups"],
    ['+++\ntags = ["cu‸"]\n+++\n', 'tags = ["cups"]'],
    ["+++\ntags = [‸]\n+++\n", 'tags = ["cups"]'],
    ['{\n"tags": ["cu‸"]\n}\n', '"tags": ["cups"]'],
  ])("%j", async (text, line) => expect((await complete(text)).take("cups")).toBe(line));

  test("Org keywords", async () => {
    expect((await complete("#+tags[]: tea cu‸\n", { path: "drafts/a.org" })).take("cups")).toBe("#+tags[]: tea cups");
  });

  test("a series shows its title and inserts its name", async () => {
    expect((await complete("---\nseries: on‸\n---\n")).take("On brewing")).toBe("series: brew");
  });

  test("a tag that another page gains is offered at once", async () => {
    const { site, view, position } = await complete("---\ntags: [‸]\n---\n");
    site.update([["drafts/idea.md", parseSource(site.model, "drafts/idea.md", post("An idea", "tags: [new]"))]]);
    expect(completionsAt(site, view, position).items.map(({ label }) => label)).toContain("new");
  });
});

test("Djot div classes come most used first, but not on a closing fence", async () => {
  const path = "drafts/a.dj";
  expect((await complete("::: ‸", { path })).labels).toEqual(["warn", "note"]);
  expect((await complete("::: no‸", { path })).labels).toEqual(["note"]);
  expect((await complete("::: note\ntext\n:::‸", { path })).labels).toEqual([]);
});

describe("documentation", () => {
  test("of a post, a tag and a series", async () => {
    const { card } = await complete("[x](‸");
    expect(card("Green Tea")).toContain("2025-01-02 · Tags: tea, Game Jams · Series: brew\n\nLeaves first.");
    expect(card("cups")).toContain("2 posts\n\n- Café crème (2024-05-06)\n- Old (2023-05-06)");
    expect(card("On brewing")).toContain("1 post\n\n- Green Tea (2025-01-02)");
    expect((await complete("---\ntags: [‸]\n---\n")).card("Game Jams")).toContain("- Green Tea");
  });

  test("of a heading is its section alone", async () => {
    expect((await complete(`[x](${TEA}#‸`)).card("Hot water")).toBe("# Hot water\n\nEighty degrees.");
  });

  test("of an image and a footnote", async () => {
    expect((await complete("![x](‸")).card("cup.png")).toContain("`/images/cup.png`");
    expect((await complete("a[^‸\n\n[^n]: A note.\n")).card("n")).toBe("[^n]: A note.");
  });
});
