import { describe, expect, test } from "vitest";
import { formatOf, parseDocument } from "../../src/markup/index.ts";

const markdown = formatOf("a.MD");
const parse = (text, dialect = {}) => parseDocument(text, markdown, dialect);
const targets = (text, dialect = {}) => parse(text, dialect).links.map((link) => link.target);

describe("links", () => {
  test.each([
    ["[t](green%20tea.md) [t](<green tea.md>)", ["green%20tea.md", "green tea.md"]],
    ["[![alt](i.png)](/p)", ["/p", "i.png"]],
    ["> - [a\n>   b](\n>   /x 'title')\nlazy [c](/y)", ["/x", "/y"]],
    ["a | b\n-|-\n`x\\|y` [c](/c) | [d](/d\\|e)", ["/c", "/d\\|e"]],
    ["[^n]: [a](/a)\n\n    [b](/b)\n\n        [code](/c)\n\n[d](/d)", ["/a", "/b", "/d"]],
    ['> <img\n> src="a.png">', ["a.png"]],
    ["from $5 [a](/a) to 6$", ["/a"]],
  ])("%j", (text, expected) => expect(targets(text)).toEqual(expected));

  test.each([
    "`[a](b)`",
    "```\n[a](b)\n```",
    "    [a](b)",
    "<!-- [a](b)\n\n<a href='c'> -->",
    "x <!-- [a](b) -->",
    "---\ntags: [tea, cups]\n---\n",
    "- [ ] task\n- [x] done",
    "a[0] a[i][j] f(x)[a][b] [1][2] [a-z][0-9] int[][] [bare]",
    "match[^a-z] or [^abc]+ or /[^x]/ or [^\\s]",
    "$x [ab][cd]$ and $$[ab][cd] f[x](y)$$",
    "$$\n[ab][cd]\n\n[^x]\n$$",
    "<code>m [ab][cd]</code>",
  ])("%j holds none", (text) => expect(parse(text)).toMatchObject({ links: [], references: [] }));

  test("undefined references are found", () => {
    const { references } = parse("[text][Label], [other][], word[^x][^2] 请看[文本][1] ![][pic]");
    expect(references.map(({ key }) => key)).toEqual(["label", "other", "x", "2", "1", "pic"]);
  });

  test("a definition knows that an image uses it, and duplicates are kept", () => {
    const { definitions } = parse("![a][P]\n\n[p]: a.png\n[q]: /q\n[q]: /r");
    expect(definitions.map(({ link }) => link.image)).toEqual([true, false, false]);
  });

  test.each(["[", "`a``", "<", ">", "{{", "[a](", "<!--", "![", "<code>", "$a "])("a long run of %j ends", (unit) => {
    expect(targets(`${unit.repeat(50_000)}\n\n-->\n\n[a](/b)`).at(-1)).toBe("/b");
  });
});

describe("headings", () => {
  test.each([
    ["# Café &amp; crème ##", { text: "Café & crème", level: 1 }],
    ["## Brewing {#brew .wide}", { text: "Brewing", raw: "Brewing", id: "brew" }],
    ["# 1. The `go` *way*!", { text: "1. The go way!" }],
    ["# snake_case <b>and</b> [a link](/x)[^n]\n\n[^n]: note", { text: "snake_case and a link" }],
    ["> Two\n> lines\n> ---", { text: "Two lines", level: 2 }],
    ["# Sets {a, b}", { text: "Sets {a, b}" }],
  ])("%j", (text, expected) => expect(parse(text).headings).toMatchObject([expected]));

  test("attributes can be plain text", () => {
    expect(parse("# A {#b}", { noHeadingAttributes: true }).headings[0].text).toBe("A {#b}");
  });
});

test("kramdown", () => {
  const text =
    '# A\n{: #a}\n\n{:#b}\n# B\n\n*x*{:#c} [d](d e.md "t")\n\n<div markdown="1">\n[f](/f)\n</div>\n\n[g]: g h.md';
  const { headings, ids } = parse(text, { kramdown: true });
  expect(headings.map(({ id }) => id)).toEqual(["a", "b"]);
  expect(ids.map(({ name }) => name)).toEqual(["c"]);
  expect(targets(text, { kramdown: true })).toEqual(["d e.md", "/f", "g h.md"]);
  expect(targets(text)).toEqual([]);
});

test("MDX", () => {
  const text =
    'import a from "[x](y)"\n\n<Box>\n[a](/a) {m["k"](1)}\n\n    [b](/b) <img src={c} />\n</Box>\n\n{/*\n\n[c](/c)\n*/}';
  expect(targets(text, { mdx: true })).toEqual(["/a", "/b"]);
});

test.each([
  ["TODO fix this", 1],
  ["- TODO fix\n\nx TODO: y (TODO) [TODO] and FIXME too", 5],
  ["text <!-- TODO check -->\n\n<!-- TODO more -->", 2],
  ["a TODO list app, TODOs, TODO.md, todo: `TODO: x` [a](TODO:)\n\n    TODO: code", 0],
])("marks in %j", (text, count) => expect(parse(text).marks).toHaveLength(count));

test.each([
  ["naïve 🍵 [x](/po", { kind: "target", typed: "/po", image: false, syntax: "inline" }],
  ["[a](b) ![x](<green t", { typed: "green t", image: true }],
  ["[![x](a.png)](green tea", { typed: "green tea", image: false }],
  ["[x]: /a", { typed: "/a", syntax: "definition" }],
  ['<img alt="" src="/i', { typed: "/i", image: true, syntax: "html" }],
  ["see [text][la", { kind: "label", typed: "la", footnote: false, atLineStart: false }],
  ["[", { kind: "label", typed: "", atLineStart: true }],
  ["word[^n", { kind: "label", typed: "n", footnote: true }],
])("typing %j", (before, expected) => expect(markdown.typing(before)).toMatchObject(expected));

test.each(["- [ ", "- [x", "a[", "a[i][", "`[x](", "[x](/a) ", '[x](/a "ti', "[^n]: text", "\\["])(
  "nothing is being typed at %j",
  (before) => expect(markdown.typing(before)).toBeUndefined(),
);

test("a comment or script inside an element goes on past a blank line", () => {
  expect(targets("<div>\n<!--\n\n[a](/a)\n-->\n\n<div><script>\n\nf[a](b)\n</script>\n\n[c](/c)")).toEqual(["/c"]);
});

test("an indent inside raw HTML makes code, except for kramdown", () => {
  const text = '<div>\n\n    <a href="/a">a</a>\n\n</div>\n\n    <a href="/code">';
  expect(targets(text, { kramdown: true })).toEqual(["/a"]);
  expect(targets(text)).toEqual([]);
});
