import { parse as parseTree } from "@djot/djot";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { splitBlocks } from "../../src/markup/djot/blocks.ts";
import { djot, djotIds } from "../../src/markup/djot/index.ts";
import { djotKey } from "../../src/markup/labels.ts";

const read = (text, start = 0) => djot.parse(text, start, {});
const cut = (text, span) => text.slice(span.start, span.end);
const hrefs = (text) => read(text).links.map((link) => link.href);

describe("links", () => {
  it("places them exactly, after frontmatter and emoji", () => {
    const text = "---\nx: [a](b)\n---\n日本🍵 [t *x*](/a\\_b/) ![](c.png) <https://e.org> <me@e.org>";
    const { links } = read(text, 18);
    expect(links.map((link) => [cut(text, link.span), cut(text, link.targetSpan), link.href])).toEqual([
      ["[t *x*](/a\\_b/)", "/a\\_b/", "/a_b/"],
      ["![](c.png)", "c.png", "c.png"],
      ["<https://e.org>", "https://e.org", "https://e.org"],
      ["<me@e.org>", "me@e.org", "mailto:me@e.org"],
    ]);
    expect(links[1]).toMatchObject({ image: true, noAlt: true });
    expect(cut(text, links[0].textSpan)).toBe("t *x*");
  });

  it("joins an address that runs over lines", () => {
    expect(hrefs("> [a](/x\n> /y)\n\n[b]: /p\n  /q\n")).toEqual(["/x/y", "/p/q"]);
  });

  it.each([
    "`[a](b)`",
    "$`[a](b)`",
    "```\n\n[a](b)\n\n```",
    "````\n```\n[a](b)\n```\n````",
    "- x\n\n  ```\n  [a](b)\n  ```",
    "# H\n```\n\n[a](b)\n```",
    "{% [a](b) %}",
    "\\[a](b)",
    '<a href="b">',
    '``` =latex\n<a href="b">\n```',
  ])("finds none in %j", (text) => expect(hrefs(`${text}\n\n[z](after)`)).toEqual(["after"]));

  it("reads raw HTML", () => {
    const text = '``` =html\n<img id="p" src="a.png">\n```\n\n`<a href="/b">`{=html}';
    expect(hrefs(text)).toEqual(["a.png", "/b"]);
    expect(read(text).ids.map((id) => id.name)).toEqual(["p"]);
  });

  it("writes links that read back", () => {
    const text = djot.writeLink("a [b] *c* `d", "/x (1).png", true);
    expect(read(text).links).toMatchObject([{ image: true, href: "/x%20%281%29.png", span: { end: text.length } }]);
  });
});

describe("references", () => {
  it("takes a definition with a title, as jotdown does", () => {
    const text = '[a][] [b][]\n\n[a]: /tea/ "Tea"\n[b]: /cup/\n\n[c]: /pot/ "Pot"\nis prose\n';
    const { definitions } = djot.parse(text, 0);
    expect(definitions.map(({ label, link }) => [label, cut(text, link.targetSpan)])).toEqual([
      ["a", "/tea/"],
      ["b", "/cup/"],
    ]);
  });

  it("keeps case, follows headings and marks the definitions of images", () => {
    const body = read("# Tea *time*\n\n[Tea time][] [x][tea time] ![p][Pic] [bare] [^n]\n\n[Pic]: p.png\n\n[^n]: Hi");
    expect(body.references.map(({ kind, key, heading }) => [kind, key, heading])).toEqual([
      ["link", "Tea time", 0],
      ["link", "tea time", undefined],
      ["link", "Pic", undefined],
      ["footnote", "n", undefined],
    ]);
    expect(body.definitions).toMatchObject([
      { key: "Pic", link: { image: true } },
      { kind: "footnote", key: "n" },
    ]);
  });

  it("matches a label that holds smart punctuation", () => {
    const body = read(`\\* [it's "a" -- b...][]\n\n[it's "a" -- b...]: /x`);
    expect(body.references[0].key).toBe(body.definitions[0].key);
  });
});

describe("headings and attributes", () => {
  it("reads level, text, source and id", () => {
    const text = "{#brew .x}\n## Brew _it_ `now`\nplease\n\n> # Quoted\n>\n> x\n\n{#loose}\n\n# Last";
    const { headings } = read(text);
    expect(headings.map(({ level, text, raw, id }) => [level, text, raw, id])).toEqual([
      [2, "Brew it now please", "Brew _it_ `now`\nplease", "brew"],
      [1, "Quoted", "Quoted", undefined],
      [1, "Last", "Last", undefined],
    ]);
    expect(cut(text, headings[2].span)).toBe("# Last");
  });

  it("makes ids by the rule of jotdown", () => {
    const titles = ["Setup", "Setup", "lazy.nvim: it's a/b", "Café -- crème", "a – b", "?", "x_y-z!"];
    const { headings } = read(`${titles.map((title) => `# ${title}\n\n`).join("")}{#own}\n# Setup\n\n# Setup`);
    expect(djotIds(headings).join(" ")).toBe("Setup Setup-1 lazynvim-its-ab Café-crème a-–-b s-1 x_y-z own Setup-3");
  });

  it("collects ids, and the classes of divs only", () => {
    const body = read('{.wide #d}\n::: note\n[s]{#span .no}\n:::\n\n{.para id="p"}\nText\n\n::: note\nx\n:::');
    expect(body.classes).toEqual(["wide", "note"]);
    expect(body.ids.map((id) => id.name)).toEqual(["d", "span", "p"]);
  });

  it("finds marks in prose and comments, not in code", () => {
    const body = read("TODO: a `TODO: b` {% FIXME %}\n\n```\nTODO: c\n```");
    expect(body.marks.map((mark) => mark.name)).toEqual(["TODO", "FIXME"]);
  });
});

it("knows what is being typed", () => {
  expect(djot.typing("::: no")).toEqual({ kind: "class", typed: "no" });
  expect(djot.typing("see [x](/po")).toMatchObject({ kind: "target", typed: "/po" });
  expect(djot.typing("`[x](/po")).toBeUndefined();
});

it("keeps code from the parser", () => {
  const text = "Plain.\n\n::: note\n```\n[x]\n```\n:::\n\n[a](b)";
  expect(splitBlocks(text, 0).pieces.map((piece) => cut(text, piece))).toEqual(["Plain.\n\n", "::: note", "[a](b)"]);
});

describe("on random text", () => {
  const blocks = ["\n", "\n", "\n\n", "\n\n", "# ", "- ", "> ", "  ", "```\n", "~~~\n", "::: a\n", ":::\n", "{#i}\n"];
  const inlines = ["[a](/b)", "[a_'](c_*)", "![i](p)", "[r][l]", "[r's][]", "\n[l]: /u\n", "<x:y>", "🍵", "w", " "];
  const texts = (parts) => fc.array(fc.constantFrom(...parts), { maxLength: 18, size: "max" }).map((a) => a.join(""));

  function inTree(text) {
    const found = [];
    const walk = (node) => {
      if (node.tag === "heading") found.push(`h${node.level}`);
      if (node.tag === "url") found.push(node.text);
      if (node.tag === "link" || node.tag === "image") found.push(node.destination ?? djotKey(node.reference));
      node.children?.forEach(walk);
    };
    walk(parseTree(`${text}\n\n`));
    return found;
  }

  it("agrees with the tree of djot.js", () => {
    const property = fc.property(texts([...blocks, ...inlines, "_", "*", "'", "`c` "]), (text) => {
      const body = read(text);
      const found = [
        ...body.headings.map((heading) => `h${heading.level}`),
        ...body.links.filter((link) => link.syntax !== "definition").map((link) => link.href),
        ...body.references.map((reference) => reference.key),
      ];
      // djot.js drops quotes from a label, or keeps them, depending on whether they pair up.
      const unquoted = (list) => list.map((each) => each.replaceAll("'", "")).sort();
      expect(unquoted(found)).toEqual(unquoted(inTree(text)));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  it("gives spans that hold what they say", () => {
    const parts = [...blocks, ...inlines, ..."[]()!`{}%\\|^", "[^n]", "[^n]: ", "[e]:", "{=html}"];
    const property = fc.property(texts(parts), (text) => {
      const body = read(text);
      for (const link of body.links) expect(cut(text, link.targetSpan)).toBe(link.target);
      for (const each of [...body.references, ...body.definitions]) expect(cut(text, each.labelSpan)).toBe(each.label);
      for (const heading of body.headings) expect(cut(text, heading.textSpan)).toBe(heading.raw);
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});
