import { execFileSync } from "node:child_process";
import { test } from "vitest";
import { Built } from "../support/built.ts";
import { expectConformance, links, movedOut, page, stamped } from "../support/conformance.ts";
import { writeTree } from "../support/site.ts";
import { zolaCommand } from "../support/zola.ts";

const TEMPLATES = {
  "templates/page.html": "{{ page.content | safe }}",
  "templates/section.html": "{{ section.content | safe }}",
  "templates/index.html": "{{ section.content | safe }}",
  "templates/taxonomy_list.html": "list",
  "templates/taxonomy_single.html": "list",
};
const HEADINGS = ["Café & crème", "Brewing {#brew}", "Setup", "Setup", "1. The `go` *way*!", "a -- b", 'It\'s "so"']
  .map((heading) => `## ${heading}`)
  .join("\n\n");
const CONTENT = {
  "content/_index.md": page("title: Home"),
  "content/blog/_index.md": page("title: Blog"),
  "content/blog/2024-01-02-Green Tea.md": page("taxonomies:\n  tags: [Green Tea]", HEADINGS),
  "content/blog/Crème_brûlée.md": page("aliases: [old, /older/x.html]"),
  "content/blog/slugged.md": page("slug: Other Name"),
  "content/blog/moved.md": page("path: far/away"),
  "content/blog/2024-02-03-trip/index.md": page("", "## Day\n\n![a](p.png) ![a](gone.png)"),
  "content/blog/2024-02-03-trip/p.png": "",
  "content/blog/unrendered.md": page("render: false"),
  "content/hidden/_index.md": page("render: false"),
  "content/hidden/seen.md": page("title: Seen"),
  "static/a.png": "",
};

function conforms(settings: string, files: Record<string, string>, baseUrl = "https://example.org/") {
  const config = `base_url = "${baseUrl}"\ntaxonomies = [{ name = "tags" }]\n${settings}`;
  const root = writeTree(stamped({ "config.toml": config, ...TEMPLATES, ...CONTENT, ...files }));
  const [program, ...rest] = zolaCommand();
  execFileSync(program, rest, { cwd: root, stdio: "pipe" });
  expectConformance(root, new Built(movedOut(root, "public"), baseUrl));
}

const withZola = test.skipIf(!process.env.BLOG_TEST_GENERATORS);

withZola("addresses, ids and links with the usual settings", () => {
  const targets = ["/blog/green-tea/#brew", "/blog/green-tea/#steep", "/tags/green-tea/", "/tags/gone/", "/old/"];
  conforms("", {
    "content/links.md": links(...targets, "@/blog/moved.md", "/hidden/", "/atom.xml", "/a.png", "/blog/trip/p.png"),
  });
});

withZola("the same below a base path, with other slugs, a second language and feeds", () => {
  const settings = `generate_feeds = true
slugify = { paths = "safe", anchors = "safe", paths_keep_dates = true }
markdown.smart_punctuation = true
languages.fr = {}`;
  const files = {
    "content/blog/slugged.fr.md": page("title: F"),
    "content/links.md": links("/z/atom.xml", "/z/fr/atom.xml", "/z/fr/blog/slugged/", "/z/blog/trip/"),
  };
  conforms(settings, files, "https://example.org/z/");
});
