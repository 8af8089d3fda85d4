import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { layoutIds } from "../common/layouts.ts";
import { imageFileStyle } from "../common/links.ts";
import { isComputed, literal, literals, npmProgram } from "../common/script-settings.ts";
import { below, nameOf, urlOf } from "../paths.ts";
import type { Generator, SiteFiles, SiteModel } from "../types.ts";
import { placerOf } from "./place.ts";
import { readAstro, SETTINGS_FILES } from "./settings.ts";

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const site = readAstro(files);
  const { script, src, served, collections, dates } = site;
  const { origin } = splitBaseUrl(blog.baseUrl ?? literal(script, "site"));
  const { base } = splitBaseUrl(blog.baseUrl ?? literal(script, "base"));
  const inLayouts = layoutIds(files, [`${src}/layouts`, `${src}/components`, `${src}/pages`]);
  const redirects = literals(/\bredirects\s*:\s*\{.*/s.exec(script)?.[0] ?? "", String.raw`STRING\s*:`)
    .flat()
    .filter((from) => from.startsWith("/"));

  return {
    folders: [
      ...new Set([
        src,
        served,
        ...collections
          .map(({ folder }) => folder)
          .filter((folder) => below(src, folder) === undefined && !folder.startsWith("..")),
      ]),
    ],
    ignores: (path) => nameOf(path).startsWith("_") && below(`${src}/pages`, path) !== undefined,
    dialect: (path) =>
      /\.(md|markdown|mdx)$/.test(path) && below(served, path) === undefined
        ? { mdx: path.endsWith("x"), noHeadingAttributes: true }
        : undefined,
    place: placerOf(site, base),
    governs: () => [],
    origin,
    base,
    linkStyles: [imageFileStyle()],
    sourceLinks: /(remark|rehype)\w*links?/i.test(script) ? "maybe" : "no",
    makesUrl(url, addresses) {
      const list = /^(.*\/)\d+\/?$/.exec(url)?.[1];
      if ((list && addresses.has(urlOf(list))) || redirects.some((from) => urlOf(base, from, "") === urlOf(url, "")))
        return "yes";
      const coded =
        isComputed(script, "base") || /\bi18n\s*:/.test(script) || redirects.some((from) => from.includes("["));
      return coded || /\.(xml|txt|json|css|js)$|\/_astro\//.test(url) ? "maybe" : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || /^(user-content-fn|footnote-label$)/.test(id)) return "yes";
      return !target ||
        target.page.entry ||
        target.page.path.endsWith(".mdx") ||
        /rehype\w*slug|heading-?id/i.test(script)
        ? "maybe"
        : "no";
    },
    keys: { tags: ["tags"], series: ["series"], dates: dates.filter((key) => key !== "published"), slug: "slug" },
    publishing: flagPublishing({
      folderOf: (kind) =>
        kind === "page"
          ? `${src}/pages`
          : (collections.find(({ name }) => name === kind || (kind === "post" && /blog|post/.test(name)))?.folder ??
            `${src}/content/${kind === "post" ? "blog" : kind}`),
      dates,
      images: `${served}/images`,
    }),
    unmodelled: collections
      .filter(({ sure }) => !sure)
      .map(({ name }) => `The addresses of the collection ${name} are a guess; give them in blog.toml.`),
  };
}

export const astro: Generator = {
  name: "astro",
  server: { port: 4321, command: (port, exists) => [npmProgram("astro", exists), "dev", `--port=${port}`] },
  markers: SETTINGS_FILES.map((path) => [path]),
  detect: () => true,
  open,
};
