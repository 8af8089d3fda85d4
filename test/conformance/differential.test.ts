import { execFile } from "node:child_process";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { stateOf } from "../../src/site/state.ts";
import { Built } from "../support/built.ts";
import { writeTree } from "../support/site.ts";
import { zolaCommand } from "../support/zola.ts";
import { DATES, SITES } from "./slips.ts";

const { BLOG_TEST_HUGO: HUGO, BLOG_TEST_JEKYLL: JEKYLL, BLOG_TEST_GENERATORS: GENERATORS } = process.env;
/** For a longer run: how many times the usual number of sites, and from which seed. */
const TIMES = Number(process.env.BLOG_TEST_TIMES ?? 1);
const SEED = Number(process.env.BLOG_TEST_SEED ?? 1);
const LINK_CODES = ["broken-link", "broken-anchor", "missing-image", "unknown-url", "source-link", "draft-link"];

const GENERATORS_HERE = {
  hugo: { sites: 80, command: HUGO && [HUGO, "--noBuildLock"] },
  jekyll: { sites: 25, command: JEKYLL && [JEKYLL, "build", "--destination=public"] },
  zola: { sites: 60, command: GENERATORS && zolaCommand() },
};

function postsOf({ fields, fences, texts }) {
  const head = fc.oneof(
    { weight: 3, arbitrary: fc.constant("---\ntitle: T\n---\n") },
    { weight: 1, arbitrary: fc.constantFrom(...DATES).map((date) => `---\ntitle: T\ndate: ${date}\n---\n`) },
    { weight: 2, arbitrary: fc.constantFrom(...fields).map((field) => `---\ntitle: T\n${field}\n---\n`) },
    { weight: 1, arbitrary: fc.constantFrom(...fences) },
  );
  const body = fc.array(fc.constantFrom(...texts), { minLength: 1, maxLength: 4 });
  return fc.tuple(head, body).map(([first, rest]) => `${first}${rest.join("\n\n")}\n`);
}

async function failureOf([program, ...rest], root) {
  const env = { PATH: process.env.PATH, HOME: root, JEKYLL_NO_BUNDLER_REQUIRE: "1", LANG: "C.UTF-8", TZ: "UTC" };
  return promisify(execFile)(program, rest, { cwd: root, env }).then(
    () => undefined,
    ({ stdout, stderr }) => `${stdout}${stderr}`,
  );
}

/** How `check` and the generator disagree on a site with this post, if they do. */
async function outcomeOf(generator, command, post) {
  const { files, path } = SITES[generator];
  const root = writeTree({ ...files, [path("post")]: post });
  const site = await loadSite(root);
  const findings = checkSite(site);
  const said = findings.map(({ severity, message }) => `${severity}: ${message}`);
  const foreseen = said.some((each) => /^error: .*\(stops the build\)$/.test(each));
  const failure = await failureOf(command, root);
  const page = site.page(path("post"));
  const built = new Built(`${root}/public`);
  let fault = foreseen === (failure !== undefined) ? undefined : (failure ?? "it builds");
  // Malformed frontmatter is reported, and the fields that can be read stand in for it.
  if (!failure && !fault && page && !findings.some(({ code }) => code === "malformed-frontmatter")) {
    const isBuilt = built.file(page.url) !== undefined;
    const dead = built.links(page.url).filter(({ alive }) => !alive);
    const reported = new Set(findings.filter(({ code }) => LINK_CODES.includes(code)).map(({ line }) => line));
    if (isBuilt !== (stateOf(page) === "published")) fault = `${page.url} is ${isBuilt ? "" : "not "}built`;
    else if (isBuilt && dead.length !== reported.size) fault = `dead: ${dead.map(({ href }) => href)}`;
  }
  rmSync(root, { recursive: true });
  return { fails: failure !== undefined, disagreement: fault && { post, said, fault } };
}

describe.each(Object.entries(GENERATORS_HERE))("%s", (generator, { sites, command }) => {
  test.skipIf(!command)(
    "fails exactly when check says so, and has exactly the dead links that check reports",
    { timeout: 120_000 * TIMES },
    async () => {
      const posts = fc.sample(postsOf(SITES[generator]), { seed: SEED, numRuns: sites * TIMES, unbiased: true });
      const outcomes = [];
      const work = async () => {
        for (let post = posts.pop(); post; post = posts.pop()) outcomes.push(await outcomeOf(generator, command, post));
      };
      await Promise.all([work(), work()]);
      expect(outcomes.flatMap(({ disagreement }) => disagreement ?? [])).toEqual([]);
      const failing = outcomes.filter(({ fails }) => fails).length / outcomes.length;
      expect(failing).toBeGreaterThan(0.2);
      expect(failing).toBeLessThan(0.8);
    },
  );
});
