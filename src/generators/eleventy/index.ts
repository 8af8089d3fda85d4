import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { matchesGlob } from "../common/glob.ts";
import { layoutIds } from "../common/layouts.ts";
import { imageFileStyle, underBase } from "../common/links.ts";
import { isInert, liquidTags } from "../common/liquid.ts";
import { isComputed, literal, literals, npmProgram } from "../common/script-settings.ts";
import { filterStyle } from "../common/tag-style.ts";
import { isImage, nameOf, sitePath, tidyPath } from "../paths.ts";
import type { Generator, SiteFiles, SiteModel } from "../types.ts";
import { inputPathStyle } from "./links.ts";
import { placerOf } from "./place.ts";
import { isTemplate, readEleventy, SETTINGS_FILES } from "./settings.ts";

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
  const ignored = [...listed, ...literals(script, String.raw`ignores\.add\(\s*STRING`).flat()]
    .map((line) => line.trim())
    .flatMap((line) => (/^[^#!]/.test(line) ? tidyPath(line.replace(/^\//, "")).replaceAll("**/", "**") : []));
  const rewritesPaths = script.includes("InputPathToUrlTransformPlugin");
  const ownDialect = { ...dialect, noHeadingAttributes: !script.includes("markdown-it-attrs") };
  return {
    folders: [""],
    ignores: (path) =>
      nameOf(path).startsWith(".") ||
      path === reserved.at(-1) ||
      (ignored.some((glob) => matchesGlob(glob, path)) && !site.copies.some(({ from }) => from === path)),
    dialect: (path) => (/\.(md|html)$/.test(path) && isTemplate(site, path) ? ownDialect : undefined),
    place: placerOf(files, site, base),
    governs: () => [],
    origin,
    base,
    linkStyles: [
      ...(rewritesPaths ? [inputPathStyle(input)] : []),
      filterStyle("url", '{{ "/" | url }}', base),
      ...(script.includes("eleventyImageTransformPlugin") ? [imageFileStyle(input)] : []),
      ...(base !== "/" && /HtmlBasePlugin/.test(script) ? [underBase(base)] : []),
    ],
    sourceLinks: rewritesPaths ? "yes" : "no",
    makesUrl(url) {
      if (isImage(url)) return site.copiesKnown ? "no" : "maybe";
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
    publishing: flagPublishing({
      folderOf: (kind) => sitePath(input, kind === "page" ? "" : kind === "post" ? "posts" : kind),
      dates: ["date"],
      images: sitePath(input, "img"),
    }),
    unmodelled: [
      "Only the literal values in Eleventy's settings and data files are read; blog.toml can give the rest.",
      ...(/\bdraft/.test(script)
        ? []
        : ["Eleventy publishes a page with `draft: true` unless the site's own code holds it back."]),
    ],
  };
}

export const eleventy: Generator = {
  name: "eleventy",
  server: { port: 8080, command: (port, exists) => [npmProgram("eleventy", exists), "--serve", `--port=${port}`] },
  markers: [...SETTINGS_FILES.map((path) => [path]), ["package.json", "_includes"], ["package.json", "posts"]],
  detect: (files) =>
    SETTINGS_FILES.some((path) => files.exists(path)) || /"@11ty\/eleventy"/.test(files.read("package.json") ?? ""),
  open,
};
