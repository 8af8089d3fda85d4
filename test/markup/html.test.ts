import { expect, test } from "vitest";
import { formatOf, parseDocument } from "../../src/markup/index.ts";

const html = formatOf("page.HTM");

test("links, ids and headings are found with their places", () => {
  const text = `---\ntitle: x\n---\n<h2 id="tea">Green <em id=e>&amp;</em> black</h2><A name='old' HREF="/a?b&amp;c">
    <img src=cup.png><video poster=" p.jpg " src="v.mp4"></video>`;
  const { links, ids, headings } = parseDocument(text, html);
  expect(links.map(({ href, image }) => [href, image])).toEqual([
    ["/a?b&c", false],
    ["cup.png", true],
    ["p.jpg", true],
    ["v.mp4", false],
  ]);
  for (const { target, targetSpan } of links) expect(text.slice(targetSpan.start, targetSpan.end)).toBe(target);
  expect(links[1].noAlt).toBe(true);
  expect(ids.map(({ name }) => name)).toEqual(["e", "old"]);
  expect(headings).toMatchObject([{ level: 2, id: "tea", text: "Green & black" }]);
});

test("comments, scripts and code hold no links, and only comments hold marks", () => {
  const text = `<!-- TODO <a href="a"> --><script src="s.js">"<a href='b'>" // FIXME</script><pre><a href="c"></pre>`;
  const { links, marks, verbatim } = parseDocument(text, html);
  expect(links.map(({ target }) => target)).toEqual(["s.js"]);
  expect(marks.map(({ name }) => name)).toEqual(["TODO"]);
  expect(verbatim).toHaveLength(3);
});

test("a written link escapes its text and target", () => {
  expect(html.writeLink("a <b>", '/"x"', false)).toBe('<a href="/&quot;x&quot;">a &lt;b&gt;</a>');
});
