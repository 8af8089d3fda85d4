import fc from "fast-check";
import { expect, test } from "vitest";
import { built, linking } from "../support/addresses.ts";
import { siteOf } from "../support/site.ts";

const WORDS = "green black tea cup pot leaf brew steep kettle water milk honey lemon mint cake".split(" ");
const two = (number: number) => String(number).padStart(2, "0");

/** What a generator's code might do. These share nothing with the patterns in src/. */
const HEADS = [
  () => "",
  () => "/blog",
  () => "/my/writing",
  ({ year }) => `/${year}`,
  ({ year, month }) => `/posts/${year}/${two(month)}`,
  ({ year, month, day }) => `/${year}/${two(month)}/${two(day)}`,
  ({ category }) => `/${category.toLowerCase().replace(" ", "-")}`,
];
const NAMERS = [
  ({ name }) => name,
  ({ file }) => file,
  ({ slug, name }) => slug ?? name,
  ({ folder, name }) => folder + name,
  ({ title }) => title.toLowerCase().replaceAll(" ", "-"),
  ({ id }) => id,
];
const rule = fc.record({
  head: fc.constantFrom(...HEADS),
  namer: fc.constantFrom(...NAMERS),
  ending: fc.constantFrom("/", "", ".html"),
});
const urlBy = ({ head, namer, ending }, post) => `${head(post)}/${namer(post)}${ending}`;

const words = fc.uniqueArray(fc.constantFrom(...WORDS), { minLength: 2, maxLength: 3 });
const facts = fc.record({
  words,
  otherWords: words,
  year: fc.integer({ min: 2015, max: 2024 }),
  month: fc.integer({ min: 1, max: 12 }),
  day: fc.integer({ min: 1, max: 28 }),
  category: fc.constantFrom("Food", "Hot Drinks", "Travel"),
  folder: fc.constantFrom("", "", "", "old/"),
  hasSlug: fc.boolean(),
  isBundle: fc.boolean(),
});

function postOf(fact, at: number, isDated: boolean) {
  const letter = "abcdefghijklmnopqrstuvwxyz"[at];
  const name = [...fact.words, letter].join("-");
  const date = `${fact.year}-${two(fact.month)}-${two(fact.day)}`;
  const file = isDated ? `${date}-${name}` : name;
  const slug = fact.hasSlug ? `about-${letter}` : undefined;
  const path = `content/posts/${fact.folder}${file}${fact.isBundle ? "/index" : ""}.md`;
  return { ...fact, name, date, file, slug, path, title: `On ${fact.otherWords.join(" ")} ${letter}`, id: `x${at}f3` };
}

const scenario = fc.record({
  truth: rule,
  wrong: rule,
  facts: fc.array(facts, { minLength: 6, maxLength: 20 }),
  isDated: fc.boolean(),
  evidence: fc.constantFrom("build", "links", "none"),
  share: fc.constantFrom(0.1, 0.4, 0.7, 1),
  deadLinks: fc.integer({ min: 0, max: 2 }),
});

test("the learner finds a site's pattern, or says that it guesses", async () => {
  let [plentiful, found] = [0, 0];
  await fc.assert(
    fc.asyncProperty(scenario, async ({ truth, wrong, facts, isDated, evidence, share, deadLinks }) => {
      const posts = facts.map((fact, at) => postOf(fact, at, isDated));
      const shown = posts.slice(0, Math.ceil(share * posts.length)).map((post) => urlBy(truth, post));
      // A post that was deleted, and one whose date has changed since.
      const stale = [postOf(facts[0], 25, isDated), { ...posts[1], year: 2009 }].map((post) => urlBy(truth, post));
      const dead = posts.slice(posts.length - deadLinks).map((post) => urlBy(wrong, post));
      const links = linking(...(evidence === "links" ? [...shown, ...stale] : []), ...dead);
      const pages = [...shown, ...stale, "/tags/tea/", "/about/"].map((url) => url.replace(/(?<!\/|\.html)$/, ".html"));
      const site = await siteOf({
        "gatsby-config.js": "",
        ...(evidence === "build" && built("public", pages)),
        ...Object.fromEntries(
          posts.map(({ path, title, date, category, id, slug }, at) => [
            path,
            `---\ntitle: ${title}\ndate: ${date}\ncategory: ${category}\nid: ${id}\n${slug ? `slug: ${slug}\n` : ""}---\n${at === 0 ? links : ""}`,
          ]),
        ),
      });
      const bare = (url: string) => url.replace(/\/$|\.html$/, "");
      const known = posts.filter(({ path }) => site.page(path).urlFrom !== "guess");
      expect(known.map(({ path }) => bare(site.page(path).url))).toEqual(known.map((post) => bare(urlBy(truth, post))));
      if (evidence === "none" || share < 0.7) return;
      plentiful += posts.length;
      found += known.length;
    }),
    { seed: 10, numRuns: Number(process.env.BLOG_TEST_FUZZ_RUNS ?? 150) },
  );
  expect(found / plentiful).toBeGreaterThan(0.95);
});
