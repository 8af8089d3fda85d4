import { expect, test } from "vitest";
import { formatOf, parseDocument } from "../../src/markup/index.ts";
import { argumentLinks } from "../../src/markup/slots.ts";

/** A small template language with one tag of each role. */
function templates(text) {
  const tags = /\{% (raw|highlight) %\}.*?\{% end\1 %\}|\{% (\w+).*?%\}|\{\{<? ([\w.]+).*?\}\}/gs;
  return Array.from(text.matchAll(tags), (match) => {
    const [start, end] = [match.index, match.index + match[0].length];
    const name = match[1] ?? match[2] ?? match[3];
    const role = match[1] ? "verbatim" : match[2] ? "silent" : "value";
    const span = { start, end };
    const links = name === "figure" ? argumentLinks(text, name, { start: start + 10, end: end - 3 }, span) : undefined;
    return { start, end, name, role, links, addresses: name === "ref" ? [{ span, image: false }] : undefined };
  });
}

const parse = (text, path = "a.md") => parseDocument(text, formatOf(path), { templates });
const targets = (text) => parse(text).links.map((link) => link.target);

test.each([
  ['[x]({{< ref "a b.md" >}}#f)', '{{< ref "a b.md" >}}#f', "a.md"],
  ["[x]: {{ site.baseurl }}/a", "{{ site.baseurl }}/a", "a.md"],
  ["[x]({% if a %}/a{% endif %})", "{% if a %}/a{% endif %}", "a.md"],
])("the target of %j is restored", (text, target, path) => {
  expect(parse(text, path).links).toMatchObject([{ target, href: target, templated: true }]);
});

test("quotes in a tag do not end an attribute", () => {
  expect(parse('<a href="{{ url "/a" }}">', "a.html").links).toMatchObject([{ target: '{{ url "/a" }}' }]);
});

test("a tag's own links are added, and those in code are marked", () => {
  const figure = '{{< figure "a.png" >}}';
  const document = parse(`${figure}\n\n\`${figure}\`\n\n    ${figure}\n\n<!-- ${figure} -->`);
  expect(document.links).toMatchObject(
    ["figure 0", "code", "code", "code"].map((slot) => ({ slot, target: "a.png", image: true })),
  );
  expect(document.templates).toEqual(["figure"]);
});

test("tags make no code and swallow no heading or definition", () => {
  const document = parse("{% if a %}[a](/a)\n\n{% if b %}# One\n{% endif %}\nTwo\n---\n{{ x }}\n[b]: /b");
  expect(document.links.map(({ target }) => target)).toEqual(["/a", "/b"]);
  expect(document.headings.map(({ text }) => text)).toEqual(["One", "Two"]);
});

test("verbatim regions hold no links, but the headings and plain links of a raw one are published", () => {
  const text =
    "{% highlight %}\n# no\n[a](/a)\n{% endhighlight %}\n{% raw %}\n# yes\n[b](/b) [d]({{ d }}) [cd][ef]\n{% endraw %}\n[c](/c)";
  expect(targets(text)).toEqual(["/b", "/c"]);
  expect(parse(text)).toMatchObject({ headings: [{ text: "yes" }], references: [] });
});

test("a templated heading is restored, and a templated label is not undefined", () => {
  expect(parse("# [*On*]({{ u }}) {{ page.title }}\n[text][{{ a }}]")).toMatchObject({
    headings: [{ text: "On {{ page.title }}", raw: "[*On*]({{ u }}) {{ page.title }}", templated: true }],
    references: [],
  });
});

test("definitions made by a loop leave no reference undefined that they may define", () => {
  const document = parse("[#12][] [text][gone]\n\n{% for n in all %}\n[#{{ n }}]: /issues/{{ n }}\n{% endfor %}");
  expect(document).toMatchObject({ references: [{ label: "gone" }], definitions: [], links: [{ templated: true }] });
});
