import { describe, expect, test } from "vitest";
import { addressReport } from "../../src/features/addresses/report.ts";
import { planRename } from "../../src/features/change/rename.ts";
import { completionsAt } from "../../src/features/complete/index.ts";
import { linkTo } from "../../src/features/links/write.ts";
import { addressesOf, built, complaintsOf, linking, NAMES, post, unknownSite } from "../support/addresses.ts";
import { siteAtCursor, siteOf } from "../support/site.ts";

const CHAI = "content/posts/chai.md";
const dated = NAMES.map((name, at) => `/202${at}/${name}/`);
const chaiIn = async (files) => addressesOf(await siteOf(files))[CHAI];

describe("links", () => {
  test("teach a rule, after which the dead ones among them are errors", async () => {
    const site = await siteOf(
      unknownSite([...dated.slice(0, 5), "/1999/mate/", "/2024/nope/", "/old/chai/", "/old/mate/"]),
    );
    expect(addressesOf(site)[CHAI]).toBe("/2027/chai/ links");
    expect(complaintsOf(site)).toEqual([
      "error /1999/mate/",
      "error /2024/nope/",
      "warning /old/chai/",
      "warning /old/mate/",
    ]);
  });

  test.each([
    ["too few", dated.slice(0, 2)],
    ["as many for another rule", [...dated.slice(0, 3), "/p/assam/", "/p/ceylon/", "/p/mate/"]],
  ])("teach none if they are %s", async (_name, links) => {
    expect(await chaiIn(unknownSite(links))).toMatch(/ guess$/);
  });

  test("that leave a choice open leave a guess for the posts that it matters to", async () => {
    const more = { "content/posts/old/deep.md": post(), "content/posts/own.md": post("slug: mine") };
    expect(addressesOf(await siteOf(unknownSite(["/p/assam/", "/p/ceylon/", "/p/mate/"], more)))).toMatchObject({
      [CHAI]: "/p/chai/ links",
      "content/posts/old/deep.md": "/p/deep/ guess",
      "content/posts/own.md": "/p/mine/ guess",
    });
  });

  test("to posts that a field sets apart put the others that have it in doubt", async () => {
    const notes = Object.fromEntries(["a", "b", "c"].map((name) => [`content/posts/${name}.md`, post("type: note")]));
    const site = await siteOf(unknownSite([...NAMES.map((name) => `/p/${name}/`), "/n/a/", "/n/b/"], notes));
    expect([addressesOf(site)[CHAI], site.page("content/posts/c.md").urlFrom]).toEqual(["/p/chai/ links", "guess"]);
    expect(complaintsOf(site)).toEqual([]);
  });

  test.each([
    [2, "/blog/2024/01/01/chai/ routes"],
    [3, "/posts/2024-01-01-chai.html links"],
  ])("to %i posts against the plain layout give %s", async (count, address) => {
    const links = linking(...NAMES.slice(0, count).map((name) => `/posts/2024-01-01-${name}.html`));
    const files = Object.fromEntries(NAMES.map((name) => [`posts/2024-01-01-${name}.md`, post("", links)]));
    expect(addressesOf(await siteOf(files))["posts/2024-01-01-chai.md"]).toBe(address);
  });

  test.each([{ "_quarto.yml": "" }, { "next.config.js": "", "app/posts/[slug]/page.js": "" }])(
    "from before a move do not overturn %j",
    async (markers) => {
      const links = linking(...NAMES.map((name) => `/2024/${name}/`));
      const files = Object.fromEntries(NAMES.map((name) => [`posts/${name}.md`, post("", links)]));
      expect(addressesOf(await siteOf({ ...markers, ...files }))["posts/chai.md"]).toMatch(/^\/posts\/chai\S* routes$/);
    },
  );
});

describe("a build", () => {
  const sitemap = `<urlset>${dated.map((url) => `<url><loc>https://example.org${url}</loc></url>`).join("")}</urlset>`;
  const moved = built(
    "public",
    NAMES.map((name) => `/${name}/`),
    '<meta http-equiv="refresh" content="0">',
  );

  test.each([
    ["that lacks the newest posts", built("public", dated.slice(0, 4))],
    ["that is only a sitemap", { "static/sitemap.xml": sitemap }],
    ["with redirects from old addresses", { ...built("public", dated), ...moved }],
  ])("%s teaches the rule, whatever dead links say", async (_name, build) => {
    expect(await chaiIn(unknownSite(["/p/assam/", "/p/ceylon/", "/p/mate/"], build))).toBe("/2027/chai/ build");
  });

  test("that no pattern explains gives each post its own address", async () => {
    const urls = NAMES.slice(1).map((name, at) => `/${7919 * (at + 1)}/${name}/`);
    expect(addressesOf(await siteOf(unknownSite([], built("public", urls))))).toMatchObject({
      [CHAI]: "/55433/chai/ build",
      "content/posts/oolong.md": "/posts/oolong/ guess",
    });
  });

  test("vouches for lists and feeds, but not for a post that has gone", async () => {
    const others = ["/tags/tea/", "/archive/", "/2024/page/2/", "/rss.xml", "/2019/gone/"];
    const site = await siteOf(unknownSite([...others, "/tags/no/"], built("public", [...dated, ...others])));
    expect(complaintsOf(site)).toEqual(["error /2019/gone/", "warning /tags/no/"]);
  });

  test.each([
    ["hugo.toml", "content/posts/a.md", "public", "/posts/a/", "/posts/gone/"],
    ["_config.yml", "_posts/2024-01-01-a.md", "_site", "/2024/01/01/a.html", "/news/2023/01/01/gone.html"],
  ])(
    "with %s, vouches for a template's ids, but not for a heading that has gone",
    async (marker, path, folder, url, gone) => {
      const html = '<h2 id="tea">Tea</h2><h2 id="old">Old</h2><div id="comments-box"></div><p id="note">';
      const site = await siteOf({
        [marker]: "",
        [path]: post("", `## Tea\n\n${linking("#comments-box", "#old", "#note", gone)}`),
        [path.replace("a.md", "b.md")]: post(),
        ...built(folder, [url, gone], html),
        ...built(folder, [url.replace("/a", "/b")], '<div id="comments-box"></div>'),
      });
      expect(complaintsOf(site)).toEqual(["error #old", "error #note", `error ${gone}`]);
    },
  );

  test("is reported with each folder's rule, and where it disagrees with the settings", async () => {
    const texts = async (files) => addressReport(await siteOf(files)).map(({ level, text }) => `${level} ${text}`);
    expect(await texts(unknownSite([], built("public", [...dated, "/2024/links/"])))).toEqual([
      "ok content/posts/ (9 pages): /:year/:slug/, from the build in public/, which has 9 of 9 pages there",
    ]);
    expect(await texts({ "hugo.toml": "", "content/posts/a.md": post(), ...built("public", ["/2024/a/"]) })).toEqual([
      "ok content/posts/ (1 page): /posts/:slug/, from the settings",
      "warn The build in public/ disagrees on 1 of 1 page: content/posts/a.md is at /2024/a/ there, and not at /posts/a/. It may be old",
    ]);
  });
});

describe("with only a guess", () => {
  const pictures = { "static/cup.png": "", "content/posts/pot.png": "" };

  test("no address is flagged, but anchors, pictures and files are", async () => {
    const links = linking("/what/ever/", "/posts/CHAI/", "../x/", "chai.md#brewing", "no.md", "#no");
    const body = `${links} ![a](/cup.png) ![b](./pot.png) ![c](./no.png)`;
    const site = await siteOf(unknownSite([], { ...pictures, "content/posts/links.md": post("", body) }));
    expect(complaintsOf(site)).toEqual(["error no.md", "error #no", "error ./no.png"]);
  });

  test("no address is offered, but pictures are", async () => {
    const offered = async (typed: string) => {
      const files = unknownSite([], { ...pictures, "content/posts/links.md": post("", typed) });
      const { site, view, position } = await siteAtCursor(files);
      expect(() => linkTo(site, view, site.page(CHAI))).toThrow(/chai.md is only a guess.*:BlogLearn/);
      return completionsAt(site, view, position, { modifiedAt: () => 0 }).items.map(({ textEdit }) => textEdit.newText);
    };
    expect(await offered("[x](‸")).toEqual([]);
    expect((await offered("![x](‸")).sort()).toEqual(["./pot.png", "/cup.png"]);
  });

  test.each(["/posts/chai/", "/2027/chai/", "/on-chai-tea/#brewing"])("a rename is refused for %s", async (link) => {
    const site = await siteOf(unknownSite([link]));
    expect(() => planRename(site, site.view(CHAI), "x")).toThrow(
      `the link ${link} in content/posts/links.md cannot be`,
    );
  });

  test("a rename that rewrites no address goes through", async () => {
    const site = await siteOf(unknownSite(["chai.md", "/2020/oolong/"]));
    expect(planRename(site, site.view(CHAI), "x").changes.flatMap(({ edits }) => edits)).toMatchObject([
      { text: "x.md" },
    ]);
  });
});
