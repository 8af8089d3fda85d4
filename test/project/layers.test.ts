import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { expect, test } from "vitest";

const SOURCE = new URL("../../src/", import.meta.url);
/** Each folder may import from those before it. */
const LAYERS = ["base", "markup", "generators", "site", "edits", "features", "net", "preview", "nvim", "cli"];
const PURE = /^(base|markup|generators|features|site(?!\/(disk|live)\/))\//;

const imports = readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .map((file) => file.replaceAll("\\", "/"))
  .filter((file) => file.endsWith(".ts"))
  .flatMap((file) => {
    const names =
      readFileSync(new URL(file, SOURCE), "utf8").match(/(?<=(?:from |import\(|require\(|Module\()")[^"]+/g) ?? [];
    return names.map((name) => ({ file, name: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name }));
  });
const layerOf = (path) => path.split("/")[0];

test("every folder is a known layer", () => {
  expect([...new Set(imports.map(({ file }) => layerOf(file)))].sort()).toEqual(LAYERS.toSorted());
});

test("imports go one way", () => {
  expect(imports.filter(({ file, name }) => LAYERS.indexOf(layerOf(name)) > LAYERS.indexOf(layerOf(file)))).toEqual([]);
});

test("the pure folders reach no disk, process, network or editor, not even through another", () => {
  const impure = /^(node:(fs|child_process|net|dns|http|worker_threads)|neovim|chokidar|fast-glob)/;
  const reached = new Set(imports.map(({ file }) => file).filter((file) => PURE.test(file)));
  for (const file of reached) for (const each of imports) if (each.file === file) reached.add(each.name);
  expect(imports.filter(({ file, name }) => reached.has(file) && impure.test(name))).toEqual([]);
});

test("no import leads in a circle, not even of types", () => {
  const cleared = new Set();
  function circleFrom(file, trail) {
    if (trail.includes(file)) return [...trail.slice(trail.indexOf(file)), file];
    if (cleared.size === cleared.add(file).size) return undefined;
    return imports.reduce(
      (found, each) => found ?? (each.file === file ? circleFrom(each.name, [...trail, file]) : undefined),
      undefined,
    );
  }
  expect(imports.map(({ file }) => circleFrom(file, [])).filter(Boolean)).toEqual([]);
});

test("a site is read only through the files that note what a kept result rests on", () => {
  const reading = imports.filter(({ file, name }) => file.startsWith("site/disk/") && name.startsWith("node:fs"));
  const noting = imports.filter(({ name }) => name === "site/disk/stamps.ts").map(({ file }) => file);
  const others = new Set(reading.map(({ file }) => file).filter((file) => !noting.includes(file)));
  expect([...others].sort()).toEqual(["site/disk/cache.ts", "site/disk/stamps.ts"]);
});
