import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { type Built, compare } from "./built.ts";
import { writeTree } from "./site.ts";

export const page = (fields = "", body = "") => `---\n${fields}\n---\n${body}\n`;
export const links = (...targets: string[]) => page("", targets.map((target) => `[x](${target})`).join("\n\n"));

export const HEADINGS = [
  "Café & crème",
  "Brewing {#brew}",
  "Setup",
  "Setup",
  "Setup 1",
  "1. The `go` *way*!",
  "日本語 🍵 tea",
  "snake_case — dash",
  "a -- b --- `--c` d...",
  "[A link](https://example.com) and <b>HTML</b> &amp; **bold**",
  'It\'s "quoted"',
  "ΟΔΟΣ İ",
  "Type `<string>` here",
  "???",
]
  .map((heading) => `## ${heading}`)
  .join("\n\n");

/** Takes a build out of its site, so that the model is held to it unaided. */
export function movedOut(root: string, output: string) {
  const folder = join(writeTree({}), output);
  renameSync(join(root, output), folder);
  return folder;
}

/** Every fixture page has this in its text, to tell which built file it became. */
export function stamp(path: string) {
  return `stamp${Buffer.from(path).toString("hex")}x`;
}

/** Ends each source file with its stamp. */
export function stamped(files: Record<string, string>) {
  const isSource = (path: string) => /\.(md|markdown|mdx|org)$/.test(path) && !/archetypes|scaffolds/.test(path);
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => [path, isSource(path) ? `${text}\n\n${stamp(path)}\n` : text]),
  );
}

/**
 * `list` must give exactly the pages that were built, each with its address, heading ids and redirects, and `check`
 * must report exactly the links that are dead in the built pages. The fixture's layout adds no links and no headings.
 */
export function expectConformance(root: string, built: Built) {
  const { pages, findings, ...disagreements } = compare(root, built);
  const stamps = new Map<string, string>();
  for (const name of readdirSync(built.folder, { recursive: true, encoding: "utf8" })) {
    const html =
      name.endsWith(".html") && built.file(new URL(built.baseUrl).pathname + name) === join(built.folder, name);
    for (const [, hex] of html ? readFileSync(join(built.folder, name), "utf8").matchAll(/stamp([\da-f]+)x/g) : []) {
      stamps.set(Buffer.from(hex, "hex").toString(), name);
    }
  }
  const sources = pages.filter(({ path }) => !path.endsWith(".html"));
  const ours = sources.map(({ path, url, anchors }) => [
    path,
    { file: built.file(url)?.slice(built.folder.length + 1) ?? url, anchors },
  ]);
  const real = [...stamps].map(([path, file]) => [
    path,
    { file, anchors: built.headingIds(new URL(built.baseUrl).pathname + file) },
  ]);
  expect(Object.fromEntries(ours)).toEqual(Object.fromEntries(real));
  expect(disagreements).toMatchObject({ unbuilt: [], wrongAliases: [], unconfirmedErrors: [] });

  const codes = ["broken-link", "broken-anchor", "missing-image", "unknown-url", "source-link", "case-mismatch"];
  for (const { path, url } of sources) {
    const dead = built.links(url).filter(({ alive }) => !alive);
    const reported = findings.filter((finding) => finding.path === path && codes.includes(finding.code));
    expect(
      reported.length,
      `${path}: ${JSON.stringify([dead.map(({ href }) => href), reported.map(({ target }) => target)])}`,
    ).toBe(dead.length);
  }
  return { pages, findings };
}
