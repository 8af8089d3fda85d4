import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { namedInCode } from "../common/code-words.ts";
import { heeding } from "../common/draft-flags.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { layoutIds } from "../common/layouts.ts";
import { imageFileStyle } from "../common/links.ts";
import { isDynamic, prefixOf, type Route, routeMatcher } from "../common/route-files.ts";
import { isComputed, literal, literals, npmProgram } from "../common/script-settings.ts";
import type { Generator } from "../generator.ts";
import { below, nameOf, sitePath, tidyPath, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { definitionsFile } from "./collections.ts";
import { astroHeeds } from "./drafts.ts";
import { collectionOf, placerOf } from "./place.ts";
import { collectionSchemas } from "./schemas.ts";
import { readAstro, SETTINGS_FILES } from "./settings.ts";

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const site = readAstro(files);
  const { script, src, served, collections, dates, routes, starlight } = site;
  const { origin } = splitBaseUrl(blog.baseUrl ?? literal(script, "site"));
  const { base } = splitBaseUrl(blog.baseUrl ?? literal(script, "base"));
  const inLayouts = layoutIds(files, [`${src}/layouts`, `${src}/components`, `${src}/pages`]);
  const redirects = literals(/\bredirects\s*:\s*\{.*/s.exec(script)?.[0] ?? "", String.raw`STRING\s*:`)
    .flat()
    .filter((from) => from.startsWith("/"));
  const dynamic = routes.filter(isDynamic).map((route) => ({ route, matcher: routeMatcher(route) }));
  const answering = (url: string): Route[] =>
    dynamic.filter(({ matcher }) => matcher.test(url.slice(base.length - 1))).map(({ route }) => route);
  const coded = isComputed(script, "base") || /\bi18n\s*:/.test(script) || redirects.some((from) => from.includes("["));
  const isInCode = namedInCode(files, []);
  const heeds = heeding(blog.heedsDraft, astroHeeds(files, site));
  const hideout = src !== "" && collections.every(({ folder }) => folder !== "" && !folder.startsWith("drafts"));
  const schemaOf = collectionSchemas(files, definitionsFile(files, src));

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
      /\.(md|markdown|mdx|mdoc)$/.test(path) &&
      (below(`${src}/pages`, path) !== undefined || collectionOf(collections, src, path))
        ? {
            mdx: path.endsWith("x"),
            noHeadingAttributes: true,
            frontmatter: site.major < 5 ? "gray-matter" : undefined,
          }
        : undefined,
    place: placerOf(site, base, heeds),
    dependents: () => [],
    origin,
    base,
    linkStyles: [{ ...imageFileStyle(), stopsBuild: true }],
    sourceLinks: /(remark|rehype)\w*links?/i.test(script) ? "maybe" : "no",
    output: ["", "client"].map((inner) => sitePath(tidyPath(literal(script, "outDir") ?? "dist"), inner)),
    hasRoute: coded || starlight ? undefined : (url) => answering(url).length > 0,
    makesUrl(url, addresses) {
      const list = /^(.*\/)\d+\/?$/.exec(url)?.[1];
      if ((list && addresses.has(urlOf(list))) || redirects.some((from) => urlOf(base, from, "") === urlOf(url, "")))
        return "yes";
      // A route that shows a collection makes the addresses of its entries, and no others.
      const isPost = addresses.isLikePosts(url);
      const isTaken = (route: Route): boolean =>
        collections.some((each) => each.route === route && (each.sure || isPost)) ||
        (isPost && prefixOf(route) === "" && /\/./.test(url.slice(base.length)));
      if (!answering(url).every(isTaken) || (isPost && isInCode(url))) return "maybe";
      return (coded && !isPost) || /\.(xml|txt|json|css|js)$|\/_astro\//.test(url) ? "maybe" : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || (starlight && id === "_top") || /^(user-content-fn|footnote-label$)/.test(id)) return "yes";
      return !target ||
        target.page.entry ||
        target.page.path.endsWith(".mdx") ||
        /rehype\w*slug|heading-?id/i.test(script)
        ? "maybe"
        : "no";
    },
    ruleFiles: SETTINGS_FILES.map((path) => sitePath(path)),
    hideout,
    schemaAt(path) {
      const collection = collections.find(({ folder }) => below(folder, path) !== undefined);
      return collection && schemaOf(collection.name);
    },
    keys: { tags: ["tags"], series: ["series"], dates: dates.filter((key) => key !== "published"), slug: "slug" },
    publishing: flagPublishing({
      folderOf: (kind) =>
        kind === "page"
          ? `${src}/pages`
          : (collections.find(({ name }) => name === kind || (kind === "post" && /blog|post/.test(name)))?.folder ??
            `${src}/content/${kind === "post" ? "blog" : kind}`),
      dates,
      heeds,
      hideout,
      images: `${served}/images`,
    }),
    unmodelled: dynamic
      .filter(({ route }) => !collections.some((each) => each.route === route))
      .map(({ route }) => `The pages that ${route.file} makes.`),
  };
}

export const astro: Generator = {
  name: "astro",
  server: {
    port: 4321,
    command: (port, exists) => [npmProgram("astro", exists), "dev", "--host=127.0.0.1", `--port=${port}`],
  },
  markers: SETTINGS_FILES.map((path) => [path]),
  detect: () => true,
  open,
};
