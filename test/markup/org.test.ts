import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { parse as parseTree } from "uniorg-parse/lib/parser.js";
import { describe, expect, it, onTestFinished } from "vitest";
import { org } from "../../src/markup/org/index.ts";

const read = (text, start = 0) => org.parse(text, start, {});
const cut = (text, span) => text.slice(span.start, span.end);
const hrefs = (text) => read(text).links.map((link) => link.href);
const anchors = (text) => read(text).headings.map((heading) => heading.id ?? `headline-${heading.ordinal}`);

const OUTLINE = `* One
* COMMENT Hidden [[/no]]
** Child
[[/no]]
* Two
:PROPERTIES:
:CUSTOM_ID: two
:END:
* Private :noexport:
#+begin_src org
* Not a headline
#+end_src
* Three
`;

describe("headlines", () => {
  it("strips the keyword, priority and tags", () => {
    const text = "#+TODO: WAIT(w) | OK\n** WAIT [#A] Brew /it/ [[/x][=now=]]  :tea:cup:\n* TODO stays";
    expect(read(text, 21).headings).toMatchObject([
      { level: 2, text: "Brew it now", raw: "Brew /it/ [[/x][=now=]]" },
      { level: 1, text: "TODO stays" },
    ]);
  });

  it("numbers them as go-org does, and skips what is not exported", () => {
    expect(anchors(OUTLINE)).toEqual(["headline-1", "two", "headline-4"]);
    expect(hrefs(OUTLINE)).toEqual([]);
  });
});

describe("links", () => {
  it("places them exactly", () => {
    const text = "🍵 [[file:a b.png]] [[/p/][text]] [[https://e.org][file:i.jpg]] [[file:n.org::*H]] [[#id]]";
    expect(read(text).links.map((link) => [cut(text, link.targetSpan), link.image])).toEqual([
      ["a b.png", true],
      ["/p/", false],
      ["https://e.org", false],
      ["i.jpg", true],
      ["n.org", false],
      ["#id", false],
    ]);
  });

  it("expands abbreviations, wherever they are defined", () => {
    const text = "#+LINK: w https://w.org/%s/x\n[[w:Tea]] [[q:a b&]] [[p:1]]\n#+link: q /?q=%h\n#+link: p /p/";
    expect(read(text, 29).links.map((link) => link.href)).toEqual(["https://w.org/Tea/x", "/?q=a+b%26", "/p/1"]);
  });

  it("resolves headings, targets and footnotes", () => {
    const body = read("* Tea\n<<here>> [[*Tea]] [[*Gone][x]] [[here]] a[fn:1] b[fn:2:inline]\n\n[fn:1] See [[/n]]");
    expect(body.references.map(({ key, heading }) => [key, heading])).toEqual([
      ["Tea", 0],
      ["Gone", undefined],
      ["1", undefined],
      ["2", undefined],
    ]);
    expect(body.definitions.map((definition) => definition.key)).toEqual(["2", "1"]);
    expect(body.links.map((link) => link.href)).toEqual(["#here", "/n"]);
  });

  it.each([
    '#+begin_src sh\n[[ -z "$x" ]]\n#+end_src',
    "  #+BEGIN_EXAMPLE\n[[a]]\n  #+END_EXAMPLE",
    "#+begin_comment\n[[a]]\n#+end_comment",
    "#+begin_src r :exports code\nx\n#+end_src\n\n#+RESULTS:\n[[file:a.png]]",
    ": [[a]]",
    "# [[a]]",
    "=[[a]]= and (~[[b]]~) and *=[[c]]=*",
    "src_sh{[[ a ]]}",
    "* H\n:PROPERTIES:\n:URL: [[a]]\n:END:",
    "[[a\nb]]",
  ])("finds none in %j", (text) => expect(hrefs(`${text}\n\n[[after]]`)).toEqual(["after"]));

  it("reads exported HTML", () => {
    const text = '#+begin_export html\n<img src="a">\n#+end_export\n#+html: <a href="b">\n@@html:<a href="c">@@';
    expect(hrefs(text)).toEqual(["a", "b", "c"]);
  });

  it("writes links that read back", () => {
    expect(hrefs(org.writeLink("a ][b]]", "/x[1]/", false))).toEqual(["/x%5B1%5D/"]);
    expect(read(org.writeLink("cup", "/c.png", true)).links).toMatchObject([{ target: "/c.png", image: true }]);
  });
});

it("finds marks outside code", () => {
  const { marks } = read("* TODO Write\n# FIXME\n=FIXME=\n: FIXME\n\nTODO: more");
  expect(marks.map((mark) => mark.name)).toEqual(["TODO", "FIXME", "TODO"]);
});

it.each([
  ["see [[/po", { kind: "target", typed: "/po", image: false, syntax: "org" }],
  ["=a= [[file:im", { kind: "target", typed: "im", image: false, syntax: "org" }],
  ["[[/a][file:im", { kind: "target", typed: "im", image: true, syntax: "org" }],
  ["x[fn:n", { kind: "label", typed: "n", footnote: true, atLineStart: false }],
  ["[[/a][te", undefined],
  ["[[/a]] b", undefined],
  ["~if [[ -z", undefined],
])("knows what is typed in %j", (before, typing) => expect(org.typing(before)).toEqual(typing));

it("survives long runs of openers", () => {
  for (const opener of ["[[a ", " =a", "[fn:", "*", "<<a", "@@a:\n", " src_a[", "#+begin_src\n"]) {
    expect(hrefs(`${opener.repeat(20_000)}\n\n[[end]]`)).toEqual(["end"]);
  }
});

describe("on random text", () => {
  const texts = (parts, joint) =>
    fc.array(fc.constantFrom(...parts), { maxLength: 20, size: "max" }).map((some) => some.join(joint));
  const lines = [
    "* A [[/h]]",
    "** B :t:",
    "",
    "x [[/a][b]] y",
    "- /[[/i]]/",
    "| [[/c]] | d |",
    ": [[/no]]",
    "# [[/no]]",
  ];
  const more = ["=[[/no]]= z", "#+begin_src c\n[[/no]]\n#+end_src", "#+begin_quote\n[[/q]]\n#+end_quote", "🍵"];

  it("agrees with uniorg", () => {
    const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
    const property = fc.property(texts([...lines, ...more], "\n"), (text) => {
      const nodes = flatten(parseTree(text));
      expect(hrefs(text)).toEqual(nodes.filter((node) => node.type === "link").map((node) => node.rawLink));
      expect(read(text).headings.map((heading) => heading.raw)).toEqual(
        nodes.filter((node) => node.type === "headline").map((node) => node.rawValue),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("gives spans that hold what they say", () => {
    const parts = [...lines, ...more, ..."\n\n []*=~/$:|", "[[", "]]", "][", "file:", "[fn:a", "<<", ">>", "http://"];
    const property = fc.property(texts(parts, ""), (text) => {
      const body = read(text);
      for (const link of body.links) expect(cut(text, link.targetSpan)).toBe(link.target);
      for (const each of [...body.references, ...body.definitions]) expect(cut(text, each.labelSpan)).toBe(each.label);
      for (const heading of body.headings) expect(cut(text, heading.textSpan)).toBe(heading.raw);
    });
    fc.assert(property, { seed: 2, numRuns: 3000 });
  });
});

it.skipIf(!process.env.BLOG_TEST_HUGO)("gives the ids and addresses that Hugo publishes", () => {
  const text = `#+title: T\n\n${OUTLINE}#+link: w https://w.org/%s
https://e.org/a, [[w:Tea][t]] [[/p/][file:i.png]] =[[/no]]= $1 [[/math]] $2

:NOTES:
[[/drawer]]
:END:
#+begin_src sh :exports code
x
#+end_src

#+RESULTS:
[[file:no.png]]

#+begin_src unclosed
[[/open]]
`;
  const root = mkdtempSync(join(tmpdir(), "blog-org-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const folder of ["content", "layouts/_default"]) mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, "hugo.toml"), '[security]\nallowContent = [".*"]\n');
  writeFileSync(join(root, "layouts/_default/single.html"), "{{ .Content }}");
  writeFileSync(join(root, "content/a.org"), text);
  execFileSync(process.env.BLOG_TEST_HUGO, [], { cwd: root, stdio: "pipe" });
  const page = readFileSync(join(root, "public/a/index.html"), "utf8");
  const all = (pattern) => [...page.matchAll(pattern)].map((match) => match[1]);
  expect(anchors(text)).toEqual(all(/<h\d id="(.*?)"/g));
  expect(hrefs(text)).toEqual(all(/(?:href|src)="([^#].*?)"/g));
});
