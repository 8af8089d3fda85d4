import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { readFlatYaml } from "../../src/markup/data/yaml-flat.ts";
import { dateProblem, instant, inZone, isoDay, isoTime, parseDate } from "../../src/markup/dates/index.ts";
import { applyEdits } from "../../src/markup/edit.ts";
import { decode, editBytes } from "../../src/markup/encoding.ts";
import { readFrontmatter } from "../../src/markup/frontmatter/read.ts";
import { typingField } from "../../src/markup/frontmatter/typing.ts";
import { setFields, writeFrontmatter } from "../../src/markup/frontmatter/write.ts";

const seeded = { seed: 20250301, numRuns: 500 };
const formatOf = (text) => (text.startsWith("#+") ? "org" : "markdown");
const dataOf = (text) => readFrontmatter(text, formatOf(text)).data;
const set = (text, fields) => applyEdits(text, setFields(text, formatOf(text), fields));
const noon = parseDate("2025-03-01T12:00:00+01:00");

describe("reading", () => {
  test.each([
    ["---\ntitle: 1.10\nanswer: No\ntime: 13:34:38\n---\n", { title: "1.10", answer: "No", time: "13:34:38" }],
    ["+++\ntitle = 1.10\n[taxonomies]\ntags = ['a']\n+++\n", { title: "1.10", taxonomies: { tags: ["a"] } }],
    ["---toml\ndate = 2025-01-01T23:30:00-08:00\n---\n", { date: "2025-01-01T23:30:00-08:00" }],
    ['{\n"slug": "json", "draft": true\n}\nText', { slug: "json", draft: "true" }],
    [';;;\n"title": "Hexo"\n;;;\n', { title: "Hexo" }],
    ["#+title: Org\n#+tags[]: tea cups\n", { title: "Org", tags: ["tea", "cups"] }],
    ["---\nbase: &b {a: 1}\nown:\n  <<: *b\n---\n", { base: { a: "1" }, own: { a: "1" } }],
    ["{{< shortcode >}}", {}],
  ])("%j", (text, data) => {
    expect(dataOf(text)).toEqual(data);
  });

  test.each([
    "---\ntitle: Tea\ntags: [tea\n---\n",
    '+++\ntitle = "Tea"\ntags = ["tea"\n+++\n',
    "---\ntitle: Tea\n\nText",
  ])("%j has a flaw, and keeps its title", (text) => {
    expect(readFrontmatter(text, "markdown")).toMatchObject({ data: { title: "Tea" }, flaw: expect.anything() });
  });

  test("the quick reader of flat YAML agrees with the library wherever it answers", () => {
    const piece = fc.constantFrom(
      "a",
      "b c",
      ":",
      ": ",
      " #",
      "-",
      "- ",
      "[",
      "]",
      ",",
      "'",
      '"',
      "~",
      "null",
      " ",
      "é",
      "*",
      "1.10",
    );
    const value = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
    const line = fc.tuple(fc.constantFrom("a: ", "b: ", "c:", "- ", "  - ", " "), value).map((parts) => parts.join(""));
    let answered = 0;
    const agrees = fc.property(fc.array(line, { minLength: 1, maxLength: 3 }), (lines) => {
      const text = `${lines.join("\n")}\n`;
      const quick = readFlatYaml(text);
      if (!quick) return;
      answered++;
      expect(quick).toEqual(parse(text, { schema: "failsafe", customTags: ["null"], uniqueKeys: false }) ?? {});
    });
    fc.assert(agrees, { ...seeded, numRuns: 5000 });
    expect(answered).toBeGreaterThan(200);
  });
});

describe("writing", () => {
  test.each(["yaml", "toml", "fenced-toml", "json"])("any title stays that text in %s", (syntax) => {
    const titles = fc.oneof(
      fc.string({ unit: "grapheme" }),
      fc.string(),
      fc.constantFrom("No", "1.10", "a: b # c", "---", "a\nb"),
    );
    const roundTrip = fc.property(titles, (title) => {
      const text = writeFrontmatter({ title, tags: [title] }, syntax);
      expect(dataOf(text)).toEqual({ title, tags: [title] });
      expect(dataOf(set(writeFrontmatter({ title: "x" }, syntax), { title })).title).toBe(title);
      if (syntax === "yaml") expect(parse(text.slice(4, -4), { version: "1.1" }).title).toBe(title);
    });
    fc.assert(roundTrip, seeded);
  });

  test.each([
    [
      "---\ntitle: 'Tea'  # keep\nDraft: true\n---\n",
      { draft: false },
      "---\ntitle: 'Tea'  # keep\nDraft: false\n---\n",
    ],
    ["---\ntitle: 'Tea'  # keep\n---\n", { title: "It's" }, "---\ntitle: 'It''s'  # keep\n---\n"],
    ["---\ndate: '2020-01-01'\na: b\n---\n", { date: noon, a: undefined }, "---\ndate: '2025-03-01'\n---\n"],
    ["---\ndate:\n---\n", { date: noon }, "---\ndate: 2025-03-01T12:00:00+01:00\n---\n"],
    ["---\nto:\n  - a # why\nb: c\n---\n", { to: ["a", "/b/"] }, '---\nto:\n  - a # why\n  - "/b/"\nb: c\n---\n'],
    ["---\nto: [ 'a' ]\n---\n", { to: ["a", "b"] }, "---\nto: [ 'a', 'b' ]\n---\n"],
    ["+++\na = 1\n\n[extra]\nb = 2\n+++\n", { draft: true }, "+++\na = 1\ndraft = true\n\n[extra]\nb = 2\n+++\n"],
    ["+++\n[t]\nb = 2\n+++\n", { "t.tags": ["x"] }, '+++\n[t]\ntags = ["x"]\nb = 2\n+++\n'],
    ['{\n  "a": 1,\n  "b": 2\n}\n', { b: undefined, c: true }, '{\n  "a": 1,\n  "c": true\n}\n'],
    [
      "#+title: T\n#+draft: true\n\nText",
      { draft: false, to: ["/a/"] },
      "#+title: T\n#+draft: false\n#+to[]: /a/\n\nText",
    ],
    ["Text", { draft: true }, "---\ndraft: true\n---\nText"],
  ])("%j with %j", (text, fields, expected) => {
    expect(set(text, fields)).toBe(expected);
  });

  test("malformed frontmatter is left alone", () => {
    expect(() => set("---\ntags: [tea\n---\n", { draft: true })).toThrow("mend the frontmatter first");
  });
});

test.each([
  ["---\ntags: [tea, cu‸\n---\n", { key: "tags", typed: "cu", siblings: ["tea"] }],
  ["---\ntags:\n  - tea\n  - Green T‸\n---\n", { key: "tags", typed: "Green T", siblings: ["tea"] }],
  ['+++\n[taxonomies]\ntags = ["a", "b‸"]\n+++\n', { key: "taxonomies.tags", typed: "b", siblings: ["a"] }],
  ["#+tags[]: tea cu‸\n", { key: "tags", typed: "cu", siblings: ["tea"] }],
  ["---\ntitle: T\nda‸\n---\n", { kind: "key", typed: "da" }],
])("what is being typed in %j", (marked, typing) => {
  expect(typingField(marked.replace("‸", ""), marked.indexOf("‸"), formatOf(marked))).toMatchObject(typing);
});

describe("dates", () => {
  test.each([
    ...["2025-03-01", "2025-3-1", "2025/03/01", "1 March 2025", "March 1st, 2025", "Mar 01 2025", "<2025-03-01 Sat>"],
    ...[
      "2025-03-01T23:30:00-08:00",
      "2025-03-01 23:30:00 +0000 UTC",
      "Sat, 01 Mar 2025 10:00:00 GMT",
      "2025-03-01 9:05 pm",
      "2025-03-01 18:30:22 2025 -0800",
    ],
  ])("%s is 1 March", (text) => {
    expect(isoDay(parseDate(text))).toBe("2025-03-01");
  });

  test.each(["01/02/2024", "2025-02-30", "soon"])("%s is refused, with a reason", (text) => {
    expect([parseDate(text), dateProblem(text)]).toEqual([undefined, expect.stringContaining(text)]);
  });

  test("zones", () => {
    expect(isoTime(inZone(parseDate("2025-01-01 23:30:00 -0800"), "UTC"))).toBe("2025-01-02T07:30:00+00:00");
    expect(instant(parseDate("2025-07-01 12:00"), "Europe/Oslo")).toBe(Date.UTC(2025, 6, 1, 10));
  });
});

describe("encodings", () => {
  const text = "---\ntags:\n- thé\n---\n";
  const crlf = (each) => each.replaceAll("\n", "\r\n");
  const savers = {
    "a byte-order mark and CRLF": (each) => Buffer.from(`\ufeff${crlf(each)}`),
    "mixed line ends": (each) => Buffer.from(each.replace("\n", "\r\n")),
    "CR alone": (each) => Buffer.from(each.replaceAll("\n", "\r")),
    "UTF-16": (each) => Buffer.from(`\ufeff${each}`, "utf16le"),
    "UTF-16 with no mark": (each) => Buffer.from(each, "utf16le").swap16(),
    "Windows-1252": (each) => Buffer.from(crlf(each), "latin1"),
  };

  test.each(Object.keys(savers))("%s reads as the clean text, and an edit keeps it", (name) => {
    const bytes = savers[name](text);
    expect(decode(bytes).text).toBe(text);
    const start = text.indexOf("thé");
    expect(editBytes(bytes, [{ start, end: start + 3, text: "café" }])).toEqual(
      savers[name](text.replace("thé", "café")),
    );
  });

  test("a code page refuses what it cannot hold", () => {
    expect(() => editBytes(savers["Windows-1252"](text), [{ start: 0, end: 0, text: "茶" }])).toThrow(/1252/);
  });
});
