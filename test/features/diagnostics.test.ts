import { describe, expect, test } from "vitest";
import { checkSite } from "../../src/features/diagnostics/index.ts";
import { siteOf } from "../support/site.ts";

const page = (body = "", fields = "") => `---\ntitle: T\n${fields}---\n${body}\n`;

const plain = {
  "posts/2025-01-01-green tea.md": page('## Brewing\n\n<a id="kettle"></a>', "tags: [Tea]\n"),
  "drafts/later.md": page(),
  "images/cup.png": "",
  "images/cre\u0300me.png": "",
  "templates/post.html": '<div id="comments">',
};
const hugo = {
  "hugo.toml": 'baseURL = "https://example.org/"',
  "content/posts/green tea.md": page("## Brewing", "aliases: [/old/]\n"),
  "content/posts/cup.png": "",
  "static/img/cup.png": "",
};

async function verdicts(files, path, body) {
  const findings = checkSite(await siteOf({ ...files, [path]: page(body) }));
  return findings.map(({ severity, code }) => `${severity} ${code}`);
}

describe("in the plain layout", () => {
  test.each([
    "[t](/blog/2025/01/01/green%20tea/#brewing)",
    "[t](/blog/2025/01/01/green%20tea?from=x#kettle)",
    "[t](/blog/2025/01/01/green%20tea/index.html#comments)",
    "[t](../../01/green%20tea/)",
    "[t](2025-01-01-green%20tea.md) [t](<2025-01-01-green tea.md#brewing>)",
    "[t](/blog/tags/tea) [h](/) [top](#top) [e](#) [m](mailto:a@example.org) [o](//example.org/x)",
    "![cup](/images/cup.png) ![cream](/images/cr\u00e8me.png) ![cream](/images/cr%C3%A8me.png)",
    '<a href=" https://example.org/ ">spaces</a>',
    "## Here\n[t](#here)",
    "`[t](gone.md)`\n\n    [t](gone.md)\n\n```\n[t](gone.md) TODO: x\n```\n<!-- [t](gone.md) -->",
    "- [ ] task\n\na[0] and a[i][j]",
  ])("%j is fine", async (body) => {
    expect(await verdicts(plain, "posts/2025-01-02-a.md", body)).toEqual([]);
  });

  test.each([
    ["[t](/blog/2025/01/01/gone/)", "error broken-link"],
    ["[t](/blog/tags/gone/)", "error broken-link"],
    ["[t](/series/gone/)", "error broken-link"],
    ["[t](gone.md)", "error broken-link"],
    ['<a href="/drafts/gone/">t</a>', "error broken-link"],
    ["[t][r]\n\n[r]: /drafts/gone/", "error broken-link"],
    ["![t](/images/gone.png)", "error missing-image"],
    ["[t](/blog/2025/01/01/green%20tea/#gone)", "error broken-anchor"],
    ["[t](#gone)", "error broken-anchor"],
    ["[t](/blog/tags/tea/#2025)", "warning broken-anchor"],
    ["[t](/archive/)", "warning unknown-url"],
    ["[t](/drafts/later/)", "warning draft-link"],
    ["![t](/images/Cup.png)", "warning case-mismatch"],
    ["[t][nowhere]", "warning undefined-reference"],
    ["Tea.[^1]", "warning undefined-reference"],
    ["[r]: https://example.org", "hint unused-reference"],
    ["[r]\n\n[r]: https://example.org\n[R]: https://example.com", "warning duplicate-reference"],
    ["## Setup\n## Setup", "warning duplicate-heading"],
    ["TODO: more", "info todo"],
  ])("%j is %s", async (body, verdict) => {
    expect(await verdicts(plain, "posts/2025-01-02-a.md", body)).toEqual([verdict]);
  });

  test("a draft may link to a draft", async () => {
    expect(await verdicts(plain, "drafts/a.md", "[t](/drafts/later/)")).toEqual([]);
  });

  test("two pages on one address are both told", async () => {
    expect(await verdicts(plain, "posts/2025-01-01-green tea.dj", "")).toEqual(Array(2).fill("error duplicate-url"));
  });
});

describe("in Hugo", () => {
  test.each([
    ["![cup](/img/cup.png) [t](https://www.example.org/posts/green-tea/#brewing)", []],
    ["[t](https://example.org/posts/gone/)", ["error broken-link"]],
    ["[t](https://example.org/another-app/)", []],
    ["[t](/old/)", ["info redirected-link"]],
    ["[t](green%20tea.md)", ["warning source-link"]],
    ["![cup](cup.png)", ["error missing-image"]],
    ["## Setup\n## Setup", []],
  ])("%j gives %j", async (body, expected) => {
    expect(await verdicts(hugo, "content/posts/a.md", body)).toEqual(expected);
  });
});

test("a bad file gets a diagnostic, stays listed, and stops nothing", async () => {
  const site = await siteOf({
    "posts/2025-01-01-binary.md": new Uint8Array([0x89, 0x50, 0, 0, 0, 13, 0xff, 1, 2, 0, 3]),
    "posts/2025-01-02-unclosed.md": "---\ntitle: Tea\ntags: [tea\n---\n",
    "posts/2025-01-03-huge.md": "a".repeat(9 << 20),
    "posts/2025-01-04-fine.md": page("[a](/blog/2025/01/01/binary/) [b](/blog/2025/01/02/unclosed/)"),
  });
  expect(checkSite(site).map(({ path, code }) => [path, code])).toEqual([
    ["posts/2025-01-01-binary.md", "unreadable-file"],
    ["posts/2025-01-02-unclosed.md", "malformed-frontmatter"],
    ["posts/2025-01-03-huge.md", "unreadable-file"],
  ]);
  expect(site.page("posts/2025-01-02-unclosed.md").title).toBe("Tea");
  expect(site.pageCount).toBe(4);
});
