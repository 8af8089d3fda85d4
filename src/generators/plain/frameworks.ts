/** The generators and web frameworks that have no model: what marks each, and its usual conventions. */
import { skim } from "../common/layouts.ts";
import { ROUTE_FILES } from "../common/route-files.ts";
import type { SiteFiles } from "../types.ts";

/** The addresses of one folder's posts. */
export interface Convention {
  /** `~` is the folder that is mirrored, and `$` the prefix. */
  folder: string;
  /** The first that a post can fill counts. */
  patterns: string[];
  /** A setting that takes their place, as Python writes a pattern. */
  setting?: RegExp;
  /** What goes before them, and the setting that changes it. */
  prefix?: [usual: string, setting: RegExp];
  /** It holds only where the settings have this. */
  only?: RegExp;
}

/** Settings are the text of the files in `markers`. A value is a regular expression's first group. */
export interface Framework {
  name: string;
  markers: string[];
  /** Its markers stand for nothing unless they hold this. */
  proof?: RegExp;
  /** It makes applications too, so a project is a blog only if it has posts. `package.json` may name it instead. */
  npm?: string;
  /** Folders of route files, and how those are named. */
  routes?: Record<string, RegExp>;
  /** Each file below `from` is published at its path, with `ending` in place of its extension. */
  mirror?: { from: string; setting?: RegExp; ending: string; otherEnding?: [RegExp, string]; skips?: RegExp };
  conventions?: Convention[];
  /** What stands before the path of a source file in a link. */
  sourcePrefix?: RegExp;
  /** Its routes are written in code, so its convention is no more than what most sites do. */
  isCode?: boolean;
  /** Settings that hold this may move any page. */
  doubt?: RegExp;
  /** The settings that give the site's base path, beside the path of its address. */
  base?: RegExp;
  /** The key of the flag by which it holds back a draft; `false` if it builds every page. */
  flag?: string | false;
  /** Without this setting, a draft is left out of the lists but still written. */
  dropsDrafts?: RegExp;
  refusesBlanks?: boolean;
  static: string[];
  output: string[];
  frontmatter?: "gray-matter" | "header";
}

const scripts = (stem: string): string[] => ["js", "mjs", "ts", "mts", "cjs"].map((each) => `${stem}.${each}`);
const value = (key: string): RegExp =>
  new RegExp(String.raw`(?<![\w-])${key}["']?[ \t]*[:=][ \t]*(["'][^"'\n]*|[\w./-][^\s,]*)`);
const { byFile, byFolder } = ROUTE_FILES;

export const FRAMEWORKS: Framework[] = [
  {
    name: "Quarto",
    flag: "draft",
    markers: ["_quarto.yml", "_quarto.yaml"],
    mirror: { from: "", ending: ".html", skips: /(^|\/)_/ },
    static: [],
    output: ["_site", "_book"],
  },
  {
    name: "MkDocs",
    flag: "draft",
    markers: ["mkdocs.yml", "mkdocs.yaml"],
    mirror: {
      from: "docs",
      setting: value("docs_dir"),
      ending: "/",
      otherEnding: [/use_directory_urls: *false/i, ".html"],
    },
    conventions: [
      {
        folder: "~/$/posts",
        patterns: ["/:year/:month/:day/:slugortitle|github/"],
        setting: value("post_url_format"),
        prefix: ["blog", value("blog_dir")],
        only: /^ *- (material\/)?blog\b/m,
      },
    ],
    doubt: /post_url_date_format|post_slugify|post_dir:(?!.*posts\W*$)|i18n/m,
    static: [],
    output: ["site"],
  },
  {
    name: "VitePress",
    flag: false,
    markers: [".vitepress", ...scripts(".vitepress/config"), ...scripts(".vitepress/config/index")],
    mirror: { from: "", setting: value("srcDir"), ending: ".html", otherEnding: [/cleanUrls: *true/, ""] },
    doubt: /\brewrites\b/,
    base: value("base"),
    static: ["~/public"],
    output: [".vitepress/dist"],
    frontmatter: "gray-matter",
  },
  {
    name: "Docusaurus",
    refusesBlanks: true,
    flag: "draft",
    markers: scripts("docusaurus.config"),
    routes: { "src/pages": byFile },
    conventions: [
      {
        folder: "blog",
        patterns: ["/:{slug}", "/:year|name/:month|name/:day|name/:folders|undated/:slug", "/:path"],
        prefix: ["blog", /\bblog: *\{(?:[^{}]|\{[^{}]{0,999}\}){0,2999}?routeBasePath: *(["'][^"'\n]*)/],
      },
      { folder: "docs", patterns: [] },
    ],
    doubt: /plugin-content-blog/,
    base: value("baseUrl"),
    static: ["static"],
    output: ["build"],
    frontmatter: "gray-matter",
  },
  {
    name: "Pelican",
    flag: "status",
    dropsDrafts: /^DRAFT_SAVE_AS *= *(""|''|False|None)/m,
    markers: ["pelicanconf.py", "publishconf.py"],
    conventions: [
      { folder: "content/pages", patterns: ["/pages/:slugortitle.html"], setting: /^PAGE_URL *= *(["'][^"'\n]*)/m },
      { folder: "content", patterns: ["/:slugortitle.html"], setting: /^ARTICLE_URL *= *(["'][^"'\n]*)/m },
    ],
    doubt: /^(SLUGIFY_SOURCE|SLUG_REGEX|PATH_METADATA|FILENAME_METADATA)/m,
    sourcePrefix: /^(?:\{|%7B|\|)(?:filename|static|attach)(?:\}|%7D|\|)/,
    static: ["content"],
    output: ["output"],
    frontmatter: "header",
  },
  {
    name: "Hakyll",
    markers: ["site.hs", "Site.hs", "hakyll.hs", "blog.hs", "Main.hs", "src/site.hs", "src/Main.hs", "app/Main.hs"],
    proof: /hakyll/i,
    isCode: true,
    mirror: { from: "", ending: ".html", skips: /^(templates|_)/ },
    doubt: /(custom|gsub|metadata|compose)Routes?/,
    static: ["static"],
    output: ["_site"],
  },
  {
    name: "Next.js",
    markers: scripts("next.config"),
    npm: "next",
    routes: { app: byFolder, "src/app": byFolder, pages: byFile, "src/pages": byFile },
    base: value("basePath"),
    static: ["public"],
    output: ["out", ".next/server/app", ".next/server/pages"],
    frontmatter: "gray-matter",
  },
  {
    name: "Gatsby",
    markers: scripts("gatsby-config"),
    npm: "gatsby",
    base: value("pathPrefix"),
    static: ["static"],
    output: ["public"],
    frontmatter: "gray-matter",
  },
  {
    name: "Nuxt",
    markers: scripts("nuxt.config"),
    npm: "nuxt",
    routes: { pages: byFile, "app/pages": byFile },
    base: value("baseURL"),
    static: ["public", "static"],
    output: [".output/public", "dist"],
  },
  {
    name: "SvelteKit",
    markers: scripts("svelte.config"),
    npm: "@sveltejs/kit",
    routes: { "src/routes": byFolder },
    base: value("base"),
    static: ["static"],
    output: ["build", ".svelte-kit/output/prerendered/pages"],
  },
];

/** Its settings are the text of its markers. */
export function findFramework(files: SiteFiles): { framework: Framework; settings: string } | undefined {
  for (const framework of FRAMEWORKS) {
    const { markers, proof, npm } = framework;
    const present = markers.filter((path) => files.exists(path));
    const settings = present.map((path) => skim(files, path).replace(/^[ \t]*(#|\/\/).*/gm, "")).join("\n");
    const isNamed = npm !== undefined && skim(files, "package.json").includes(`"${npm}":`);
    if (isNamed || (present.length > 0 && (!proof || present.some((path) => proof.test(skim(files, path))))))
      return { framework, settings };
  }
  return undefined;
}

/** The value that a setting has, without its quotes. */
export function settingIn(settings: string, setting: RegExp | string | undefined): string | undefined {
  return (typeof setting === "string" ? value(setting) : setting)?.exec(settings)?.[1]?.replace(/^["']/, "");
}
