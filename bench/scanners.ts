/** Every parser and scanner of ours, each behind a function of one text, and the pieces that their syntax is made of. */

import { BlogError } from "../src/base/errors.ts";
import { completionsAt } from "../src/features/complete/index.ts";
import { diagnose } from "../src/features/diagnostics/index.ts";
import { findPages } from "../src/features/find/find.ts";
import { actionsAt } from "../src/features/lsp/actions.ts";
import { definitionAt } from "../src/features/lsp/definition.ts";
import { hoverAt } from "../src/features/lsp/hover.ts";
import { documentSymbols } from "../src/features/lsp/symbols.ts";
import { termsOfPage } from "../src/features/search/text-index.ts";
import { sitePath } from "../src/generators/paths.ts";
import type { SiteFiles } from "../src/generators/types.ts";
import { openSetup } from "../src/site/disk/detect.ts";
import { holderView } from "../src/site/links/holders.ts";
import { Site } from "../src/site/site.ts";
import { parseSource } from "../src/site/source.ts";

export const PIECES = [
  ..."[]()<>{}`*_~\\$#!&|:;=/.-+\"'%@^, \t\na1é日🍵",
  ...[
    "[a",
    "![",
    "[a]",
    "[a](",
    "[a][",
    "[^",
    "[a]: ",
    "[a]: b\n",
    "](",
    "[a](b) ",
    "[a](#b) ",
    "[[",
    "]]",
    "[[a][",
    "[fn:",
  ],
  ...[
    "``` ",
    "```\n",
    "` ``",
    "$$",
    "$a",
    "<a",
    "<a ",
    '<a b="',
    "<!--",
    "-->",
    "<code>",
    "<pre>",
    "</",
    "<<",
    "<h1>",
    '<a srcset="',
    "https://a.example/",
    "a.png ",
    "a=/b ",
    "a: /b\n",
    "&#",
  ],
  ...[
    "{{",
    "}}",
    "{{<",
    "{{< a ",
    '{{< ref "',
    "{{< a >}}",
    "{{</*",
    "{{ a }}",
    "{%",
    "{% a ",
    "{% raw %}",
    "{% link ",
  ],
  ...[
    "{:",
    "{#",
    "{.a}",
    "{/*",
    "> ",
    ">\n",
    "- ",
    "1. ",
    "# ",
    "# a\n",
    "* a\n",
    "::: a\n",
    "| a ",
    "a\n",
    "\n\n",
    " \n",
    "a ",
  ],
  ...[
    "#+begin_src\n",
    "#+begin_quote\n",
    "#+a: b\n",
    ":PROPERTIES:\n",
    "src_",
    "TODO ",
    "../",
    "a/",
    "%20",
    "http://",
    "a-",
  ],
  ...[
    "a: ",
    "a: b\n",
    "a:\n ",
    "&a ",
    "*a ",
    "a = ",
    "[a]\n",
    "a.",
    "/*",
    "//",
    "${",
    "---\n",
    "import ",
    "blog-ignore ",
  ],
];

/** What a run of pieces may stand in. */
const BODY_FRAMES = [
  "\0",
  "a\0!",
  "# a\0!\n",
  "[a](/\0)",
  '<a href="/\0">',
  "[[/\0][a]]",
  "{{< ref \0 >}}",
  "{{< a \0 >}}",
  "{% a \0 %}",
  "{% include a.html \0 %}",
  "{{ a(\0) }}",
  '<a srcset="\0">',
];
const DATA_FRAMES = ["---\n\0\n---\n", "---\ntags: [\0]\n---\n", "+++\n\0\n+++\n", '{"a": \0'];
const FIELD_FRAMES = ["title", "slug", "url", "permalink", "date", "tags", "aliases"].map(
  (key) => `---\n${key}: "a\0!"\n---\n`,
);

const SITES: Record<string, { settings: string[]; page: string }> = {
  plain: {
    settings: [
      "_redirects",
      "netlify.toml",
      "vercel.json",
      "next.config.js",
      "mkdocs.yml",
      "pelicanconf.py",
      "docusaurus.config.js",
    ],
    page: "posts/2025-01-01-a",
  },
  hugo: { settings: ["hugo.toml", "hugo.yaml", "hugo.json", "layouts/a.html"], page: "content/posts/a" },
  jekyll: { settings: ["_config.yml"], page: "_posts/2025-01-01-a" },
  zola: { settings: ["config.toml"], page: "content/a" },
  eleventy: { settings: ["eleventy.config.js"], page: "posts/a" },
  astro: { settings: ["astro.config.mjs", "src/content.config.ts"], page: "src/pages/a" },
  hexo: { settings: ["_config.yml"], page: "source/_posts/a" },
};

function siteOf(generator: string, more: Record<string, string> = {}): Site {
  const texts = new Map(
    Object.entries({
      "blog.toml": `generator = "${generator}"\nbase_url = "https://a.example/"`,
      "config.toml": "",
      ...more,
    }),
  );
  const files: SiteFiles = {
    exists: (path) => texts.has(path),
    read: (path) => texts.get(path),
    list: (folder) => [...texts.keys()].filter((path) => path.startsWith(`${folder}/`)).map((path) => sitePath(path)),
    holds: () => false,
  };
  return new Site(openSetup("/", files), () => undefined);
}

/** Does to a text what opening it and typing at its end do. */
function pageScanner(generator: string, extension: string): (text: string) => void {
  const site = siteOf(generator);
  const path = sitePath(`${SITES[generator]?.page}.${extension}`);
  return (written) => {
    const text = /^(---\n|\+\+\+|\{"a|#\+title)/.test(written) ? written : `---\ntitle: a\n---\n${written}`;
    const source = parseSource(site.model, path, text);
    if (source.unreadable?.includes("could not be parsed")) throw new Error(source.unreadable);
    site.update([[path, source]]);
    const view = site.view(path, text);
    if (!view) return;
    diagnose(site, view);
    documentSymbols(view);
    termsOfPage(view);
    const position = view.lines.position(Math.max(0, text.length - 6));
    completionsAt(site, view, position, { modifiedAt: () => 0 });
    for (const ask of [definitionAt, hoverAt, actionsAt]) ask(site, view, position);
  };
}

function settingsScanner(generator: string, path: string): (text: string) => void {
  return (text) => {
    try {
      const site = siteOf(generator, { [path]: text });
      site.model.makesAnchor("a", undefined);
      holderView(site, sitePath(path), text);
    } catch (error) {
      if (!(error instanceof BlogError)) throw error;
    }
  };
}

export function scanners(): { name: string; frames: string[]; scan(text: string): void }[] {
  const pages = [...Object.keys(SITES).map((name) => `${name} md`), "plain dj", "hugo org", "jekyll html", "astro mdx"];
  const plain = siteOf("plain");
  return [
    ...pages.map((name) => {
      const [generator = "", extension = ""] = name.split(" ");
      const fields = extension === "md" ? FIELD_FRAMES : extension === "org" ? ["#+title: a\0!\n", "#+date: \0\n"] : [];
      return { name, frames: [...BODY_FRAMES, ...fields], scan: pageScanner(generator, extension) };
    }),
    ...Object.entries(SITES).flatMap(([generator, { settings }]) =>
      settings.map((path) => ({
        name: `${generator} ${path}`,
        frames: ["\0", "a\0!"],
        scan: settingsScanner(generator, path),
      })),
    ),
    { name: "frontmatter", frames: DATA_FRAMES, scan: pageScanner("plain", "md") },
    { name: "query", frames: ["\0"], scan: (text) => void findPages(plain, text) },
  ];
}
