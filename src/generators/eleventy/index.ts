import { instant, inZone, isoDay, parseDate } from "../../markup/dates.ts";
import { flagField, listField, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import type { Document, Frontmatter } from "../../markup/types.ts";
import { splitBaseUrl } from "../base-url.ts";
import { flagPublishing } from "../flag-publishing.ts";
import { matchesGlob } from "../glob.ts";
import { layoutIds } from "../layouts.ts";
import { fileStyle, imageFileStyle, spellPath, splitHref, underBase } from "../links.ts";
import { isInert, liquidTags } from "../liquid.ts";
import {
  below,
  decodePercent,
  folderOf,
  isImage,
  nameOf,
  type SitePath,
  sitePath,
  tidyPath,
  urlOf,
  withoutExtension,
} from "../paths.ts";
import { isComputed, literal, literals, npmProgram } from "../script-settings.ts";
import type { BlogSettings } from "../settings.ts";
import { numberDuplicates } from "../slugs.ts";
import { filterStyle } from "../tag-style.ts";
import type { Generator, LinkStyle, Page, Placement, SiteFiles, SiteModel, Tree } from "../types.ts";
import { eleventySlug, permalinkOf } from "./permalinks.ts";
import { COMPUTED, copiesOf, inheritedData, readEleventy, SETTINGS_FILES } from "./settings.ts";

const OTHER_TEMPLATE = /\.(njk|liquid|webc|11ty\.[cm]?js)$/;

const dialect = {
  templates: liquidTags({
    closerOf: (name) => (/^(raw|comment|highlight)$/.test(name) ? `end${name}` : undefined),
    linkOf: () => undefined,
  }),
};

/** Headings get no ids unless a plugin gives them. */
function anchorsOf({ headings, format }: Document, script: string): string[] {
  if (format.name === "markdown" && /markdown-it-anchor/.test(script)) {
    const usual = (text: string): string => encodeURIComponent(text.trim().toLowerCase().replace(/\s+/g, "-"));
    return numberDuplicates(
      headings.map(({ id, text }) => id ?? (/\bslugify\b/.test(script) ? eleventySlug(text) : usual(text))),
    );
  }
  const counts = new Map<string, number>();
  return headings.map(({ id, text, templated }) => {
    if (id !== undefined || templated || !script.includes("IdAttributePlugin")) return id ?? "";
    const slug = eleventySlug(text);
    const count = counts.set(slug, (counts.get(slug) ?? 0) + 1).get(slug);
    return count === 1 ? slug : `${slug}-${count}`;
  });
}

/** A template's path from the input folder, or from the post, which a plugin turns into its address. */
function inputPathStyle(input: string): LinkStyle {
  return {
    name: "input-path",
    read({ href, templated }, from) {
      const { path, fragment } = splitHref(href);
      if (templated || /^(\w+:|\/\/)/.test(path) || !(path.endsWith(".md") || OTHER_TEMPLATE.test(path)))
        return undefined;
      const starts = path.startsWith("/") ? [input] : [folderOf(from.path), input, ""];
      const keys = starts.map((start) => tidyPath(`./${start}/${decodePercent(path)}`));
      return { kind: "inside", lookups: keys.map((key) => ({ by: "file", key })), fragment };
    },
    write: (to, from, options) =>
      to.path && options?.like?.startsWith("/")
        ? spellPath(`/${below(input, to.path)}`, options)
        : fileStyle.write(to, from, options),
  };
}

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const site = readEleventy(files);
  const { script, input, reserved } = site;
  const { origin, base } = splitBaseUrl(blog.baseUrl ?? literal(script, "pathPrefix"));
  const inherited = inheritedData(files, site);
  const inLayouts = layoutIds(files, reserved.slice(0, 2));
  const listed = [".eleventyignore", ".gitignore"].flatMap((path) => files.read(path)?.split("\n") ?? []);
  const ignored = [...listed, ...literals(script, String.raw`ignores\.add\(\s*STRING`).flat()]
    .map((line) => line.trim())
    .flatMap((line) => (/^[^#!]/.test(line) ? tidyPath(line.replace(/^\//, "")).replaceAll("**/", "**") : []));
  const rewritesPaths = script.includes("InputPathToUrlTransformPlugin");
  const ownDialect = { ...dialect, noHeadingAttributes: !script.includes("markdown-it-attrs") };
  const isTemplate = (path: string): boolean =>
    below(input, path) !== undefined && !reserved.some((folder) => below(folder, path) !== undefined);

  function publish(path: SitePath, frontmatter: Frontmatter, document: Document | undefined, tree: Tree): Placement {
    const stem = withoutExtension(below(input, path) ?? "").replace(/\.11ty$/, "");
    const beside = [".json", ".11tydata.json"]
      .map((each) => withoutExtension(path) + each)
      .find((each) => tree.has(each));
    const shared = inherited(beside ?? path);
    const data = { ...shared, ...frontmatter.data };
    const written = parseDate(textField(data, "date") ?? /\d{4}-\d\d-\d\d/.exec(path)?.[0] ?? "");
    const date = written && inZone(written, "UTC");
    const permalink = permalinkOf(stem, data, date);
    if (!permalink) return {};
    const url = urlOf(base, permalink.url);
    const unknown = permalink.start === undefined ? undefined : [urlOf(base, permalink.start)];
    if (!document) return { served: unknown && !data.pagination ? [] : [url], unknown };
    const section = stem.includes("/") ? (stem.split("/")[0] ?? "") : "";
    const page: Page = {
      path,
      url,
      title: textField(data, "title") ?? "",
      date: date && isoDay(date),
      time: date && instant(date),
      draft: flagField(data, "draft") === true,
      kind:
        section && (date || listField(shared, "tags").length > 0 || /^(posts?|blog|articles)$/.test(section))
          ? "post"
          : "page",
      section,
      // A tag that a whole folder gets names a collection, not a topic.
      tags: listField(frontmatter.data, "tags"),
      series: listField(data, "series"),
      aliases: [],
      anchors: anchorsOf(document, script),
      unsure: unknown !== undefined && !data.pagination,
    };
    return { page, unknown };
  }

  /** Frontmatter in JavaScript still shows whether it sets a permalink. */
  function headOf(path: SitePath): Frontmatter {
    const text = files.read(path) ?? "";
    const frontmatter = readFrontmatter(text, "html");
    const code = path.endsWith("js") ? text : frontmatter.script ? text.slice(0, frontmatter.end) : "";
    const permalink =
      literals(code, String.raw`\bpermalink\s*[:=]\s*STRING`)[0]?.[0] ??
      (/\bpermalink\b/.test(code) ? COMPUTED : undefined);
    return {
      ...frontmatter,
      data: {
        ...frontmatter.data,
        ...(permalink && { permalink }),
        ...(/\bpagination\b/.test(code) && { pagination: {} }),
      },
    };
  }

  return {
    folders: [""],
    ignores: (path) =>
      nameOf(path).startsWith(".") ||
      path === reserved.at(-1) ||
      (ignored.some((glob) => matchesGlob(glob, path)) && !site.copies.some(({ from }) => from === path)),
    dialect: (path) => (/\.(md|html)$/.test(path) && isTemplate(path) ? ownDialect : undefined),
    place(path, document, tree) {
      const copies = copiesOf(site, path).map((each) => urlOf(base, each));
      const head =
        document?.frontmatter.script || (OTHER_TEMPLATE.test(path) && isTemplate(path))
          ? headOf(path)
          : document?.frontmatter;
      const placement = head ? publish(path, head, document, tree) : {};
      return { ...placement, served: [...(placement.served ?? []), ...copies] };
    },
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
