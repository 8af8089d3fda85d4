/** Each shortcut that docs/speed.md lists gives what the plain way gives. */

import fc from "fast-check";
import { distance } from "fastest-levenshtein";
import { expect, test } from "vitest";
import { nearestTarget } from "../../src/features/diagnostics/nearest.ts";
import { decodePercent, sitePath, urlOf } from "../../src/generators/paths.ts";
import { dateProblem, parseDate } from "../../src/markup/dates/index.ts";
import { canonical } from "../../src/site/address-keys.ts";
import { readText } from "../../src/site/disk/read.ts";
import { parseSource } from "../../src/site/source.ts";
import { siteOf, writeTree } from "../support/site.ts";

const seeded = { seed: 20261220, numRuns: 2000 };
const textOf = (pieces, minLength = 0) =>
  fc.array(fc.constantFrom(...pieces), { minLength, maxLength: 10 }).map((parts) => parts.join(""));

test("joining and comparing addresses", () => {
  const part = textOf(["/", "a", "é", "e\u0301", "\u212b", "\u1112\u1161", "%", "index.html"]);
  const holds = fc.property(fc.array(part, { maxLength: 4 }), (parts) => {
    const url = `/${parts.join("/")}`.replace(/\/+/g, "/");
    expect(sitePath(...parts)).toBe(parts.filter(Boolean).join("/"));
    expect(urlOf(...parts)).toBe(url);
    expect(canonical(url)).toBe(url.normalize("NFC").replace(/\/index\.html$|\/$|$/, "/"));
    expect(decodePercent(encodeURI(url))).toBe(url);
  });
  fc.assert(holds, seeded);
});

test("the usual spelling of a date", () => {
  const two = (max) => fc.nat(max).map((number) => String(number).padStart(2, "0"));
  const zone = fc.oneof(
    fc.constant("Z"),
    fc.tuple(fc.constantFrom("+", "-"), two(19), fc.constantFrom(":00", "00")).map((parts) => parts.join("")),
  );
  const clock = fc.tuple(fc.constantFrom("T", " "), two(24), two(60), two(60), zone);
  const holds = fc.property(two(99), two(13), two(32), fc.option(clock), (year, month, day, time) => {
    const text = `20${year}-${month}-${day}${time ? `${time[0]}${time.slice(1, 4).join(":")}${time[4]}` : ""}`;
    // A space in front takes it the general way.
    expect(parseDate(text)).toEqual(parseDate(` ${text}`));
    expect(dateProblem(text)).toBe(dateProblem(` ${text}`)?.replace(" ", ""));
  });
  fc.assert(holds, seeded);
});

test.each([
  ["hugo.toml", "content/a.md"],
  ["_config.yml", "_posts/2024-01-02-a.md"],
])("passing over paragraphs that can hold no link, with %s", async (settings, path) => {
  const { model } = (await siteOf({ [settings]: "", [path]: "" })).setup;
  const text = textOf(["a", " ", "\n", "`", "$", "\\", "]", "(b)", "[", "<i>", "{{< c >}}", "{% d %}", "{:#e}", "!"]);
  const holds = fc.property(text, (body) => {
    // Every paragraph is scanned in a file that may have a mark.
    const [plain, quick] = ["TODO", "DONE"].map((word) => parseSource(model, path, `---\n---\nx${word}\n\n${body}`));
    expect(plain.packed).toBeDefined();
    expect(quick.packed).toEqual(plain.packed);
  });
  fc.assert(holds, seeded);
});

test("reading files through one buffer", () => {
  const sizes = [0, 1, 256 * 1024 - 1, 2, 256 * 1024, 256 * 1024 + 1, 3];
  const files = Object.fromEntries(sizes.map((size, at) => [`${at}.md`, String(at).repeat(size)]));
  const root = writeTree(files);
  expect(Object.keys(files).map((path) => readText(root, path).text)).toEqual(Object.values(files));
});

test("sifting by pairs of letters before measuring a name's distance", async () => {
  const name = textOf([..."abcde"], 6);
  const names = [...new Set(fc.sample(name, { ...seeded, numRuns: 200 }))];
  const site = await siteOf({
    "hugo.toml": "",
    ...Object.fromEntries(names.map((each) => [`static/${each}.png`, ""])),
  });
  const holds = fc.property(name, (wanted) => {
    const fewest = Math.min(...names.map((each) => distance(wanted, each)));
    const found = nearestTarget(site, `/${wanted}.png`, true)?.url.slice(1, -4);
    expect(found && distance(wanted, found)).toBe(fewest <= Math.floor(wanted.length / 3) ? fewest : undefined);
  });
  fc.assert(holds, { ...seeded, seed: 1 });
});
