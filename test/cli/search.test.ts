import { join } from "node:path";
import { expect, test } from "vitest";
import { commands } from "../../src/cli/commands.ts";
import { cli } from "../support/cli.ts";
import { writeTree } from "../support/site.ts";

const cwd = writeTree({
  ...Object.fromEntries(
    Array.from({ length: 12 }, (_, at) => [`posts/2024-01-${at + 10}-p.md`, `---\ntitle: P\n---\n`]),
  ),
  "posts/2025-01-01-tea.md": "---\ntitle: Tea\n---\nSteeping leaves.\n",
  "posts/2025-01-02-more.md": "---\ntitle: More\n---\né leaves\n",
});

test("related gives pages as list does, best first, and at least ten", () => {
  const pages = cli(["related", "--json", join(cwd, "posts/2025-01-02-more.md")]).json();
  const listed = cli(["list", "--json", cwd]).json();
  expect(pages).toHaveLength(13);
  expect(pages[0]).toEqual({ ...listed[1], score: expect.any(Number) });
  expect(pages[0].score).toBeGreaterThan(pages[1].score);
  expect(cli(["related", "none.md"], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining("none.md") });
});

test("search prints places that nvim -q reads", () => {
  expect(cli(["search", "leaves", "/more"], { cwd }).stdout).toBe("posts/2025-01-02-more.md:4:4: é leaves\n");
  expect(cli(["search", "--json", "--limit", "1", "steep"], { cwd }).json()).toMatchObject([{ title: "Tea", line: 4 }]);
  expect(cli(["search", "--limit", "0", "tea"], { cwd }).status).toBe(2);
});

test.each(commands.map(({ name }) => name))("%s has --help", (name) => {
  expect(cli([name, "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining(`blog-nvim ${name}`) });
});
