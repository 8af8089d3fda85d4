import { expect, test } from "vitest";
import { definitionAt } from "../../src/features/lsp/definition.ts";
import { subjectAt } from "../../src/features/lsp/subject.ts";
import { siteAtCursor } from "../support/site.ts";

const TEA = "posts/2025-01-01-tea.md";
const PLAIN = {
  [TEA]: "---\ntitle: Tea\ntags: [Green Tea]\nseries: basics\n---\n\n## Brewing\n\n日本 <a id='cup'></a>\n",
  "drafts/green tea.md": "Green.\n",
  "series/basics.md": "---\ntitle: Basics\n---\n",
  "images/cup.png": "",
};

/** A lead in brief: `path:line`, an address, a filter or a message. */
async function follow(text, path = "drafts/here.md", files = PLAIN) {
  const { site, view, position } = await siteAtCursor({ ...files, [path]: text });
  const lead = definitionAt(site, view, position);
  if (lead.at) return `${lead.path}:${lead.at.range.start.line + 1}`;
  return [lead.path, lead.href, lead.filter, lead.listing, lead.message].filter(Boolean).join(" ");
}

test.each([
  ["‸[t](/blog/2025/01/01/tea/)", TEA],
  ["日本🍵 [t](/blog/2025/01/01/tea/‸) more", TEA],
  ["[t](/blog/2025/01/01/tea/)‸", TEA],
  ["[two\nli‸nes](/blog/2025/01/01/tea/#brewing)", `${TEA}:7`],
  ["[‸t](/blog/2025/01/01/tea/#cup)", `${TEA}:9`],
  ["[‸t](/blog/2025/01/01/tea/#gone)", `${TEA} There is no #gone in ${TEA}`],
  ["[‸t](#below)\n\n# Below", "drafts/here.md:3"],
  ["[‸t](#gone)", "There is no #gone in drafts/here.md"],
  ["[‸t](green%20tea.md)", "drafts/green tea.md"],
  ["[‸t](<green tea.md>)", "drafts/green tea.md"],
  ["[![c‸up](/images/cup.png)](/blog/2025/01/01/tea/)", "images/cup.png"],
  ["[![cup](/images/cup.png)](/blog/‸2025/01/01/tea/)", TEA],
  ["# On [t‸ea](/blog/2025/01/01/tea/)", TEA],
  ["[t‸][Tea]\n\n[tea]: /blog/2025/01/01/tea/", "drafts/here.md:3"],
  ["[t][tea]\n\n[t‸ea]: /blog/2025/01/01/tea/", TEA],
  ["[t‸][tea]", 'The reference "tea" is not defined'],
  ["Tea[^‸a]\n\n[a]: /x\n\n[^a]: Hot.", "drafts/here.md:5"],
  ["Tea[^a]\n\n[^‸a]: Hot.", "drafts/here.md:1"],
  ["Tea[^a]\n\n[^a]: See https://exam‸ple.org.", "https://example.org"],
  ["[‸s](/series/basics/)", "series/basics.md"],
  ["[‸s](/blog/tags/green_tea/)", "/blog/tags/green_tea/"],
  ["---\ntags: [cups, Green‸ Tea]\n---\n", '@"Green Tea"'],
  ["---\ntags: [cups, ‸'tea']\n---\n", "@tea"],
  ["---\ntags: Game Jams, T‸ea\n---\n", "@Tea"],
  ["---\n‸series: basics\n---\n", "series/basics.md"],
  ["---\nseries: oth‸er\n---\n", "#other"],
  ["[‸t](/blog/2025/01/01/gone/)", "Broken link: /blog/2025/01/01/gone/"],
  ["[‸t](https://example.org/a?b=c&amp;d)", "https://example.org/a?b=c&d"],
  ["[‸t](//example.org/)", "https://example.org/"],
  ["<mailto:te‸a@example.org>", "mailto:tea@example.org"],
  ["(see https://exam‸ple.org/Tea_(drink)).", "https://example.org/Tea_(drink)"],
  ["[‸t](file:///tmp/tea)", "file:///tmp/tea is not a web or mail address"],
  ["[‸t](javascript:tea)", "javascript:tea is not a web or mail address"],
])("%j leads to %s", async (text, expected) => expect(await follow(text)).toBe(expected));

test.each([
  "‸",
  "plain ‸words",
  "[t](/blog/2025/01/01/tea/)‸ after",
  "`[t](/blog/‸2025/01/01/tea/)`",
  "```\n[t](https://exam‸ple.org)\n```",
  "<!-- [t](/blog/‸2025/01/01/tea/) -->",
  "- [‸ ] task",
  "a[‸0]",
  "---\ntitle: T‸ea\n---\n",
])("%j is no link", async (text) => expect(await follow(text)).toBe("No link under the cursor"));

test.each([
  ["dj", "[t‸][tea]\n\n[tea]: /x", "drafts/here.dj:3"],
  ["dj", "[Bel‸ow][]\n\n# Below", "drafts/here.dj:3"],
  ["org", "[[/blog/2025/01/01/tea/][t‸ea]]", TEA],
  ["org", "[[*Bel‸ow]]\n\n* Below", "drafts/here.org:3"],
  ["org", "Tea[fn:‸1]\n\n[fn:1] Hot.", "drafts/here.org:3"],
  ["org", "#+tags[]: tea cu‸ps\n", "@cups"],
  ["org", '#+begin_src sh\n[[ -z ‸"$x" ]]\n#+end_src', "No link under the cursor"],
])("in .%s, %j leads to %s", async (extension, text, expected) => {
  expect(await follow(text, `drafts/here.${extension}`)).toBe(expected);
});

test.each([
  ["![‸](/img/cup.png)", "static/img/cup.png"],
  ['[t]({{< ref "te‸a" >}})', "content/posts/tea.md"],
  ['+++\nTags = ["te‸a"]\n+++\n', "@tea"],
])("in Hugo, %j leads to %s", async (text, expected) => {
  const files = { "hugo.toml": "", "static/img/cup.png": "", "content/posts/tea.md": "---\ntitle: Tea\n---\n" };
  expect(await follow(text, "content/posts/here.md", files)).toBe(expected);
});

test("a heading is a subject, with its place among the headings", async () => {
  const { site, view, position } = await siteAtCursor({ ...PLAIN, "drafts/here.md": "# One\n\n## T‸wo\n" });
  expect(subjectAt(site, view, position)).toMatchObject({ kind: "heading", index: 1, heading: { text: "Two" } });
});
