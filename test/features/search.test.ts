import fc from "fast-check";
import { stemmer } from "stemmer";
import { expect, test } from "vitest";
import { fold } from "../../src/features/names/fold.ts";
import { spellingOf } from "../../src/features/search/lexicon.ts";
import { Postings } from "../../src/features/search/postings.ts";
import { fuse } from "../../src/features/search/ranking.ts";
import { relatedPages } from "../../src/features/search/related.ts";
import { searchPages, termsOfQuery } from "../../src/features/search/search.ts";
import { snippetOf } from "../../src/features/search/snippet.ts";
import { eachTerm } from "../../src/features/search/terms.ts";
import { TextIndex } from "../../src/features/search/text-index.ts";
import { WORD } from "../../src/markup/prose.ts";
import { parseSource } from "../../src/site/source.ts";
import { siteOf, writeTree } from "../support/site.ts";

const post = (title, body, more = "") => `---\ntitle: ${title}\n${more}---\n${body}\n`;
const FILES = {
  "posts/2025-01-01-a.md": post(
    "Kettles",
    "Intro.\n\nnaïve water boils.\nI was brewing oolong leaves.",
    "tags: [tea]\n",
  ),
  "posts/2025-01-02-b.dj": post("Brewing", "She brews beer with [hops](https://example.org/zebra)."),
  "posts/2025-01-03-c.org": "#+title: 旅\n\n京都で抹茶を飲みました。\n",
  "drafts/d.md": post("Café", "ชาเขียวอร่อย and oolong"),
};

async function searching() {
  const site = await siteOf(FILES);
  const find = async (query) => searchPages(site, await TextIndex.of(site), query).map(({ page }) => page.title);
  return { site, find };
}

test.each([
  ["brewed", ["Brewing", "Kettles"]],
  ["brew oolong", ["Kettles"]],
  ["beer nonesuch", ["Brewing"]],
  ["ool is:draft", ["Café"]],
  ["oolong @tea", ["Kettles"]],
  ["CAFE", ["Café"]],
  ["抹茶", ["旅"]],
  ["茶", ["旅"]],
  ["เขียว", ["Café"]],
  ["zebra", []],
  ["title", []],
])("%s finds %j", async (query, titles) => {
  expect(await (await searching()).find(query)).toEqual(titles);
});

test("a snippet is the line with most of the words, and its column counts bytes", async () => {
  const { site } = await searching();
  const index = await TextIndex.of(site);
  const snippet = (query) => snippetOf(site, site.page("posts/2025-01-01-a.md"), termsOfQuery(site, index, query));
  expect(snippet("boiling")).toEqual({ line: 7, column: 14, snippet: "naïve water boils." });
  expect(snippet("water brew leaves")).toMatchObject({ line: 8, column: 7 });
});

test("the index follows edits and deletions", async () => {
  const { site, find } = await searching();
  const path = "drafts/d.md";
  for (let round = 1; round < 12; round++) {
    const text = post("Café", `word${round}x`);
    writeTree({ [path]: text }, site.root);
    site.update([[path, parseSource(site.model, path, text)]]);
    expect(await find(`word${round}x`)).toEqual(["Café"]);
    expect(await find(`word${round - 1}x oolong`)).toEqual(["Kettles"]);
  }
  site.update([[path, undefined]]);
  expect(await find("cafe")).toEqual([]);
});

test.each([
  ["words", "", "samovar samovar", "", "samovar"],
  ["a tag", "tags: [rare]\n", "", "tags: [rare]\n", ""],
  ["a series", "series: one\n", "", "series: one\n", ""],
  ["a link", "", "", "", "[](/blog/2025/06/01/self/)"],
])("related posts are lifted by %s", async (_, ownFields, ownBody, fields, body) => {
  const site = await siteOf({
    "posts/2025-06-01-self.md": post("Self", `plain ${ownBody}`, ownFields),
    "posts/2025-01-01-kin.md": post("Kin", `plain ${body}`, fields),
    "posts/2025-01-02-other.md": post("Other", "plain"),
  });
  const related = relatedPages(site, await TextIndex.of(site), site.view("posts/2025-06-01-self.md"));
  expect(related.map(({ page }) => page.title)).toEqual(["Kin", "Other"]);
});

test("a page is not related to itself, even if it was retitled while the index was built", async () => {
  const path = "posts/2025-06-01-self.md";
  const site = await siteOf({ [path]: post("Self", "plain"), "posts/2025-01-02-other.md": post("Other", "plain") });
  const index = await TextIndex.of(site);
  const text = post("Retitled", "plain");
  site.update([[path, parseSource(site.model, path, text)]]);
  expect(relatedPages(site, index, site.view(path, text)).map(({ page }) => page.title)).toEqual(["Other"]);
});

test("fusing favours what both rankings have", async () => {
  const [a, b, c] = (await siteOf(FILES)).pages().map((page) => ({ page, score: 1 }));
  const fused = fuse([
    [a, b],
    [c, b],
  ]);
  expect(fused.map(({ page }) => page)).toEqual([b.page, a.page, c.page]);
});

test("a text's terms are the stems of the words that the pattern finds", () => {
  const text = fc.string({ unit: fc.constantFrom(..."abSing9 '’-é\u0301Ж𐐀🍵"), maxLength: 30 });
  fc.assert(
    fc.property(text, (prose) => {
      const found = [];
      eachTerm(prose, (term, offset) => found.push([spellingOf(term), offset]));
      const words = [...prose.matchAll(WORD)].filter(([word]) => word.length <= 40);
      expect(found).toEqual(words.map(({ 0: word, index }) => [stemmer(fold(word).replace(/'.*/, "")), index]));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("postings give back what was added, however the terms take turns", () => {
  const entries = fc.array(fc.tuple(fc.constantFrom(0, 1, 7, 5000), fc.nat(299_999), fc.nat(2000)), { size: "large" });
  fc.assert(
    fc.property(entries, (all) => {
      const postings = new Postings();
      for (const entry of all) postings.add(...entry);
      const found = postings.terms().flatMap((term) => {
        const own = [];
        postings.each(term, (page, count) => own.unshift([term, page, count]));
        return own;
      });
      const capped = all.map(([term, page, count]) => [term, page, Math.min(count, 1023)]);
      expect(found).toEqual(capped.sort((one, other) => one[0] - other[0]));
    }),
    { seed: 1 },
  );
});
