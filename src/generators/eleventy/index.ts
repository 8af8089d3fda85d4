import type { Dialect } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { namedInCode } from "../common/code-words.ts";
import { heeding } from "../common/draft-flags.ts";
import { matchesGlob } from "../common/glob.ts";
import { layoutIds } from "../common/layouts.ts";
import { imageFileStyle, underBase } from "../common/links.ts";
import { isInert, liquidTags } from "../common/liquid.ts";
import { isComputed, literal, literals, npmProgram } from "../common/script-settings.ts";
import { dataFiles } from "../common/settings-file.ts";
import { filterStyle } from "../common/tag-style.ts";
import type { Generator } from "../generator.ts";
import { below, folderOf, isImage, nameOf, tidyPath, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { eleventyHeeds, eleventyPublishing } from "./drafts.ts";
import { inputPathStyle } from "./links.ts";
import { placerOf } from "./place.ts";
import { copiesOf, isTemplate, readEleventy, SETTINGS_FILES } from "./settings.ts";

const dialect = {
  templates: liquidTags({
    closerOf: (name) => (/^(raw|comment|highlight)$/.test(name) ? `end${name}` : undefined),
    linkOf: () => undefined,
  }),
};

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const site = readEleventy(files);
  const { script, input, reserved } = site;
  const { origin, base } = splitBaseUrl(blog.baseUrl ?? literal(script, "pathPrefix"));
  const inLayouts = layoutIds(files, reserved.slice(0, 2));
  const listed = [".eleventyignore", ".gitignore"].flatMap((path) => files.read(path)?.split("\n") ?? []);
  // What is ignored only on some condition is most likely built for production.
  const always = script.replace(/\bif\s*\([^{};]{0,200}\)\s*\{[^{}]*\}/g, "");
  const ignored = [...listed, ...literals(always, String.raw`ignores\.add\(\s*STRING`).flat()]
    .map((line) => line.trim())
    .flatMap((line) => (/^[^#!]/.test(line) ? tidyPath(line.replace(/^\//, "")).replaceAll("**/", "**") : []));
  const rewritesPaths = script.includes("InputPathToUrlTransformPlugin");
  const isListed = (path: string): boolean => ignored.some((glob) => matchesGlob(glob, path));
  const isLeftOut = (path: string): boolean => path !== "" && (isListed(path) || isLeftOut(folderOf(path)));
  const isCopied = (path: string): boolean =>
    copiesOf(site, path).length > 0 || site.copies.some(({ from }) => below(path, from) !== undefined);
  const makesPage = (path: string): boolean => isTemplate(site, path) && !isLeftOut(path);
  const isInCode = namedInCode(files, []);
  const heeds = heeding(blog.heedsDraft, eleventyHeeds(files, site));
  const ownDialect: Dialect = {
    ...dialect,
    frontmatter: "gray-matter",
    noHeadingAttributes: !script.includes("markdown-it-attrs"),
  };
  return {
    folders: [""],
    ignores: (path) => nameOf(path).startsWith(".") || path === reserved.at(-1) || (isLeftOut(path) && !isCopied(path)),
    dialect: (path) => (/\.(md|html)$/.test(path) && makesPage(path) ? ownDialect : undefined),
    place: placerOf(files, site, base, makesPage, heeds),
    dependents: () => [],
    origin,
    base,
    linkStyles: [
      ...(rewritesPaths ? [inputPathStyle(input)] : []),
      filterStyle("url", '{{ "/" | url }}', base),
      ...(script.includes("eleventyImageTransformPlugin") ? [imageFileStyle(input)] : []),
      ...(base !== "/" && /HtmlBasePlugin/.test(script) ? [underBase(base)] : []),
    ],
    sourceLinks: rewritesPaths ? "yes" : "no",
    settingsFiles: () => dataFiles(files, reserved[2] ?? "_data"),
    output: reserved.slice(-1),
    makesUrl(url, addresses) {
      if (isImage(url))
        return site.copiesKnown || (!addresses.hasFileNamed(url) && !/\/(og|opengraph|social)/.test(url))
          ? "no"
          : "maybe";
      const list = /^(.*?\/)(?:page[-/]?)?\d+\/?$/.exec(url)?.[1];
      if ((list && addresses.has(urlOf(list))) || (addresses.isLikePosts(url) && isInCode(url))) return "maybe";
      if (addresses.isLikePosts(url) && !isComputed(script, "pathPrefix")) return "no";
      return /\.(?!html$|md$)\w+$/.test(url) || script.includes("addTemplate(") || isComputed(script, "pathPrefix")
        ? "maybe"
        : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || (/^fn(ref)?\d/.test(id) && script.includes("footnote"))) return "yes";
      const open = !target?.document.templates.every(isInert) || /\bslugify\s*[:(]/.test(script);
      return open || (!site.copiesKnown && !script.includes("IdAttributePlugin")) ? "maybe" : "no";
    },
    keys: { tags: ["tags"], series: ["series"], dates: ["date"], url: "permalink" },
    hideout: input !== "" && !input.startsWith("drafts"),
    publishing: eleventyPublishing(files, site, heeds),
    unmodelled: [
      "Only the literal values in Eleventy's settings and data files are read; blog.toml can give the rest.",
    ],
  };
}

export const eleventy: Generator = {
  name: "eleventy",
  server: {
    port: 8080,
    command: (port, exists) => [npmProgram("eleventy", exists), "--serve", `--port=${port}`],
    exposed: "Eleventy cannot be held to loopback: others on your network can see this site, drafts too",
  },
  markers: [...SETTINGS_FILES.map((path) => [path]), ["package.json", "_includes"], ["package.json", "posts"]],
  detect: (files) =>
    SETTINGS_FILES.some((path) => files.exists(path)) || /"@11ty\/eleventy"/.test(files.read("package.json") ?? ""),
  open,
};
