import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { loadSite } from "../../src/site/disk/load.ts";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

const tea = "---\ntitle: 1.10\ntags: Game Jams, Tea\nseries: cups\n---\n## Brewing it\n";

describe("list", () => {
  test.each(["America/Los_Angeles", "Pacific/Auckland"])("gives the contract's fields, in %s", (TZ) => {
    const root = writeTree({ "posts/2025-03-01-tea.md": tea });
    expect(cli(["list", "--json", root], { env: { TZ } }).json()).toEqual([
      {
        path: "posts/2025-03-01-tea.md",
        url: "/blog/2025/03/01/tea/",
        url_from: "routes",
        title: "1.10",
        date: "2025-03-01",
        draft: false,
        state: "published",
        kind: "post",
        tags: ["Game Jams", "Tea"],
        series: ["cups"],
        aliases: [],
        anchors: ["brewing-it"],
      },
    ]);
  });

  test("finds the site from a folder inside it, and prints text", () => {
    const root = writeTree({ "posts/2025-03-01-tea.md": '---\ntitle: "A\\e[31m\\nB"\n---\n' });
    expect(cli(["list"], { cwd: join(root, "posts") }).stdout).toBe(
      "2025-03-01\tpost\t/blog/2025/03/01/tea/\tposts/2025-03-01-tea.md\tA\ufffd[31m B\n",
    );
  });

  test("a folder of posts with no settings of its own is a part of the site above it", () => {
    const root = writeTree({ "hugo.toml": "", "content/posts/2025-03-01-tea.md": tea });
    expect(cli(["list", "--json", join(root, "content")]).json()[0].url).toBe("/posts/2025-03-01-tea/");
    expect(cli(["list", "--json", join(root, "content/posts")]).json()[0].url).toBe("/posts/2025-03-01-tea/");
  });

  test("never runs script frontmatter", () => {
    const script = '---js\n{ title: require("fs").writeFileSync("ran", "") }\n---\n';
    const root = writeTree({ "posts/2025-03-01-tea.md": script });
    expect(cli(["list", "--json"], { cwd: root }).json()).toHaveLength(1);
    expect(existsSync(join(root, "ran"))).toBe(false);
  });
});

describe("check", () => {
  test("exits with 1 on an error, and counts columns in bytes", () => {
    const root = writeTree({ "posts/2025-03-01-tea.md": `${tea}日本🍵 [t](gone.md)\n` });
    const text = cli(["check", root]);
    expect(text.status).toBe(1);
    expect(text.stdout).toMatch(/^posts\/2025-03-01-tea\.md:7:12: error: .+ \[broken-link\]\n$/);
    expect(cli(["check", "--json", root]).json()).toMatchObject([{ line: 7, column: 12, target: "gone.md" }]);
  });

  test("exits with 0 on warnings alone", () => {
    const { status, stdout } = cli(["check", writeTree({ "posts/2025-03-01-tea.md": `${tea}[a](/archive/)\n` })]);
    expect([status, stdout]).toEqual([0, expect.stringContaining("[unknown-url]")]);
  });

  test.each([
    [{ "notes.md": "" }, "no blog found"],
    [{ "blog.toml": "\ngenerated = [" }, "blog.toml:2:"],
    [{ "hugo.toml": "title = 'a'\nb = = 1\n" }, "hugo.toml:2:"],
  ])("exits with 2 if it cannot run: %j", (files, message) => {
    expect(cli(["check", writeTree(files)])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});

test.each([[[]], [["frobnicate"]], [["check", "--frobnicate"]], [["list", "a", "b"]]])(
  "%j is a usage error",
  (args) => {
    expect(cli(args)).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage:") });
  },
);

test("a site large enough for several threads gives what one thread does", async () => {
  const bodies = ["# A {#b}\n![](x.png)", "[a][b]\n\n[b]: /posts/1/#no", '{{< ref "2" >}} TODO', "\0", "é🍵 <a id=c>"];
  const posts = Array.from({ length: 4000 }, (_, at) => [
    `content/posts/${at}.md`,
    `---\ntitle: a\n---\n${bodies[at % 5]}\n`,
  ]);
  const root = writeTree({ "hugo.toml": "", ...Object.fromEntries(posts) });
  // Unbundled, the threads find no program to run.
  const alone = checkSite(await loadSite(root));
  expect(alone.length).toBeGreaterThan(3000);
  expect(cli(["check", "--json", root]).json()).toEqual(alone);
});
