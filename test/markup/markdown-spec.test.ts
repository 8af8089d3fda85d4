import spec from "commonmark-spec";
import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { markdown } from "../../src/markup/markdown/index.ts";

const oracle = new MarkdownIt({ html: true });
oracle.normalizeLink = (address) => address;
oracle.validateLink = () => true;

function addresses(tokens) {
  return tokens.flatMap((token) => [
    ...(token.type === "link_open" ? [`link ${token.attrGet("href")}`] : []),
    ...(token.type === "image" ? [`image ${token.attrGet("src")}`] : []),
    ...addresses(token.children ?? []),
  ]);
}

function found(body) {
  const direct = body.links.filter((link) => link.syntax === "inline" || link.syntax === "autolink");
  const referred = body.references.flatMap(({ key, image }) => {
    const link = body.definitions.find((definition) => definition.key === key)?.link;
    return link ? [{ image, href: link.href }] : [];
  });
  return [...direct, ...referred].map(({ image, href }) => `${image ? "image" : "link"} ${href}`).sort();
}

function expectExactSpans(text, body) {
  const slice = ({ start, end }) => text.slice(start, end);
  for (const link of body.links) expect(slice(link.targetSpan), text).toBe(link.target);
  for (const heading of body.headings) expect(slice(heading.textSpan), text).toBe(heading.raw);
  for (const item of [...body.references, ...body.definitions]) expect(slice(item.labelSpan), text).toBe(item.label);
}

test("links and headings agree with a full parse on every CommonMark example", () => {
  expect(spec.tests.length).toBeGreaterThan(600);
  for (const example of spec.tests) {
    const text = example.markdown.replaceAll("→", "\t");
    const body = markdown.parse(text, 0, {});
    const tokens = oracle.parse(text, {});
    expect.soft(found(body), text).toEqual(addresses(tokens).sort());
    const levels = tokens.filter((token) => token.type === "heading_open").map((token) => Number(token.tag[1]));
    expect
      .soft(
        body.headings.map((heading) => heading.level),
        text,
      )
      .toEqual(levels);
    expectExactSpans(text, body);
  }
});

test("spans are exact in any mix of containers and dialects", () => {
  const blocks = [
    "\n",
    "\n\n",
    "> ",
    "- ",
    "1. ",
    "\t",
    "    ",
    "# ",
    "===",
    "|",
    "\n-|-\n",
    "[^n]: ",
    "[r]: ",
    "$$",
    "```",
  ];
  const inlines = [
    "[",
    "]",
    "](",
    ")",
    "![",
    "[r]",
    "[a](b)",
    "<",
    ">",
    '<a href="x">',
    "`",
    "\\",
    "🍵",
    " ",
    "{#i}",
    "{:#i}",
  ];
  const texts = fc.array(fc.constantFrom(...blocks, ...inlines), { maxLength: 30, size: "max" });
  const dialects = fc.constantFrom({}, { kramdown: true }, { mdx: true });
  fc.assert(
    fc.property(texts, dialects, (parts, dialect) => {
      const text = parts.join("");
      expectExactSpans(text, markdown.parse(text, 0, dialect));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("a written link reads back as its text and target", () => {
  const words = (...units) => fc.string({ unit: fc.constantFrom(...units), minLength: 1 });
  fc.assert(
    fc.property(words(..."a_*[]`<>\\!^~", "&amp;"), words(..."a/ ()<>#é"), (label, target) => {
      const body = markdown.parse(`# ${markdown.writeLink(label, target, false)}`, 0, {});
      expect(body.links.map((link) => link.href)).toEqual([target]);
      expect(body.headings[0].text).toBe(label);
    }),
    { seed: 1, numRuns: 500 },
  );
});
