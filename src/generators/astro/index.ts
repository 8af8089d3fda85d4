import { instant, isoDay, parseDate } from "../../markup/dates.ts";
import { flagField, listField, textField } from "../../markup/fields.ts";
import type { Document } from "../../markup/types.ts";
import { splitBaseUrl } from "../base-url.ts";
import { flagPublishing } from "../flag-publishing.ts";
import { outsideCode } from "../heading-text.ts";
import { layoutIds } from "../layouts.ts";
import { imageFileStyle } from "../links.ts";
import { below, nameOf, type SitePath, tidyPath, type Url, urlOf, withoutExtension } from "../paths.ts";
import { isComputed, literal, literals, npmProgram, readScript } from "../script-settings.ts";
import type { BlogSettings } from "../settings.ts";
import { githubId, numberDuplicates } from "../slugs.ts";
import type { Generator, Page, Placement, SiteFiles, SiteModel } from "../types.ts";
import { readCollections, readDefinitions } from "./collections.ts";

const SETTINGS_FILES = ["mjs", "ts", "js", "mts", "cjs"].map((each) => `astro.config.${each}`);
const DATE_KEYS = ["pubDate", "date", "pubDatetime", "publishDate", "publishedAt", "published", "added"];

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const script = readScript(files, SETTINGS_FILES);
  const { origin } = splitBaseUrl(blog.baseUrl ?? literal(script, "site"));
  const { base } = splitBaseUrl(blog.baseUrl ?? literal(script, "base"));
  const src = tidyPath(literal(script, "srcDir") ?? "src");
  const served = tidyPath(literal(script, "publicDir") ?? "public");
  const definitions = readDefinitions(files, src);
  const collections = readCollections(files, src, definitions, script.includes("starlight"));
  const dates = [
    ...DATE_KEYS.filter((key) => new RegExp(String.raw`\b${key}\s*:[^\n]*date`, "i").test(definitions)),
    ...DATE_KEYS,
  ];
  const inLayouts = layoutIds(files, [`${src}/layouts`, `${src}/components`, `${src}/pages`]);
  const major = Number(/"astro"\s*:\s*"\D*(\d+)\./.exec(files.read("package.json") ?? "")?.[1] ?? 5);
  const keepsHyphens = major >= 6 || /headingIdCompat\s*:\s*true/.test(script);
  const redirects = literals(/\bredirects\s*:\s*\{.*/s.exec(script)?.[0] ?? "", String.raw`STRING\s*:`)
    .flat()
    .filter((from) => from.startsWith("/"));
  const inFiles = literal(script, "format") === "file";
  const addressOf = (stem: string): Url => {
    const bare = stem.replace(/(^|\/)index$/, "");
    return (inFiles && bare !== "") || stem === "404" ? urlOf(base, `${bare}.html`) : urlOf(base, bare, "");
  };

  function describe(path: SitePath, { frontmatter: { data }, headings }: Document, url: Url, section: string): Page {
    const date = dates.map((key) => parseDate(textField(data, key) ?? "")).find(Boolean);
    const ids = numberDuplicates(
      headings.map((heading) =>
        githubId(
          /smartypants\s*:\s*false/.test(script)
            ? heading.text
            : outsideCode(heading, (prose) => prose.replace(/(?<!-)--(?!-)/g, "—")),
        ),
      ),
    );
    return {
      path,
      url,
      title: textField(data, "title") ?? "",
      date: date && isoDay(date),
      time: date && instant(date),
      draft: flagField(data, "draft") === true,
      kind: section && (date || /^(blog|posts?)$/.test(section)) ? "post" : "page",
      section,
      tags: listField(data, "tags"),
      series: listField(data, "series"),
      aliases: [],
      anchors: keepsHyphens ? ids : ids.map((id) => id.replace(/-$/, "")),
    };
  }

  function route(path: SitePath, inner: string, document: Document | undefined): Placement {
    const stem = withoutExtension(inner);
    if (document)
      return { page: describe(path, document, addressOf(stem), stem.includes("/") ? (stem.split("/")[0] ?? "") : "") };
    if (!/\.(astro|html|[jt]s)$/.test(inner) || collections.some((each) => each.route === path && each.sure)) return {};
    const start = stem.replace(/\[.*/s, "");
    if (stem === start) return { served: [/\.[jt]s$/.test(inner) ? urlOf(base, stem) : addressOf(stem)] };
    // The pages of a paged list are numbers, which `makesUrl` allows below any list.
    return /^\[(\.\.\.)?page\]$/.test(stem.slice(start.length))
      ? { served: [urlOf(base, start)] }
      : { unknown: [urlOf(base, start)] };
  }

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
    place(path, document) {
      const [copied, inner] = [below(served, path), below(`${src}/pages`, path)];
      if (copied !== undefined) return { served: [urlOf(base, copied)] };
      if (inner !== undefined) return route(path, inner, document);
      const collection = collections.find(({ folder }) => below(folder, path) !== undefined);
      const entry = collection && below(collection.folder, path);
      if (!document || !entry || /(^|\/)_/.test(entry)) return {};
      const id =
        textField(document.frontmatter.data, "slug") ?? withoutExtension(entry).split("/").map(githubId).join("/");
      const page = describe(path, document, addressOf(`${collection.prefix}/${id}`), collection.name);
      // With no route of its own, an entry is most likely shown on a page with the others.
      const shown = collection.route !== undefined || collection.sure || page.kind === "post";
      return {
        page: shown
          ? { ...page, unsure: !collection.sure }
          : { ...page, url: addressOf(collection.name), entry: true, unsure: true },
      };
    },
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
