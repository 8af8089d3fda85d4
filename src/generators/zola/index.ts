import { listField, textField } from "../../markup/fields.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { DRAFT } from "../common/draft-flags.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { matchesGlob } from "../common/glob.ts";
import { isUsualLayoutId, layoutIds } from "../common/layouts.ts";
import { splitHref, withFragment } from "../common/links.ts";
import { liquidTags } from "../common/liquid.ts";
import { readSettingsFile } from "../common/settings-file.ts";
import { liquidSlotUse } from "../common/slot-use.ts";
import {
  below,
  decodePercent,
  encodePercent,
  folderOf,
  nameOf,
  sitePath,
  tidyPath,
  urlOf,
  withoutExtension,
} from "../paths.ts";
import type { Generator, LinkStyle, SiteFiles, SiteModel } from "../types.ts";
import { Placer } from "./place.ts";
import { isGuessed } from "./slugs.ts";

/** `@/posts/tea.md` */
const internalStyle: LinkStyle = {
  name: "internal",
  stopsBuild: true,
  read({ href }) {
    if (!href.startsWith("@/")) return undefined;
    const { path, fragment } = splitHref(href);
    return { kind: "inside", lookups: [{ by: "file", key: `content/${decodePercent(path.slice(2))}` }], fragment };
  },
  write: ({ page }, _from, options) =>
    page && withFragment(`@/${encodePercent(below("content", page.path) ?? "")}`, options?.fragment),
  typing(before) {
    const typed = /(?:\]\(|\]:\s+)@\/([^)#]*)$/.exec(before)?.[1];
    return typed === undefined
      ? undefined
      : { typed, write: ({ page }) => page && encodePercent(below("content", page.path) ?? "") };
  },
};

/** What a shortcode does with its body is up to its template. */
const dialect = {
  templates: liquidTags({
    closerOf: (name) => (name === "" || name === "end" ? undefined : "end"),
    linkOf: () => undefined,
  }),
};

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const settings = readSettingsFile(files, files.exists("zola.toml") ? "zola.toml" : "config.toml") ?? {};
  const { origin, base } = splitBaseUrl(blog.baseUrl ?? textField(settings, "base_url"));
  const placer = new Placer(settings, base);
  const theme = textField(settings, "theme");
  const roots = ["", ...(theme ? [`themes/${theme}`] : [])];
  const themeAbsent = theme !== undefined && !files.exists(`themes/${theme}/theme.toml`);
  const served = roots.flatMap((root) => [sitePath(root, "static"), sitePath(root, "sass")]);
  const inLayouts = layoutIds(
    files,
    roots.map((root) => sitePath(root, "templates")),
  );
  const ignored = listField(settings, "ignored_content").map((glob) => glob.replace(/\*+/g, "**"));
  const feeds = [...listField(settings, "feed_filenames"), ...listField(settings, "feed_filename")];
  const lists = ["", ...placer.languages].flatMap((code) => [
    urlOf(base, code, ""),
    ...placer.taxonomies(code).map(({ url }) => url),
  ]);
  const others = placer.taxonomies("").filter(({ name }) => name !== "tags" && name !== "series");
  const publishing = flagPublishing({
    folderOf: (kind) => sitePath("content", kind === "page" ? "" : kind === "post" ? "blog" : kind),
    dates: ["date"],
    images: "static/images",
    heeds: (flag) => (flag === DRAFT ? "yes" : "no"),
  });

  return {
    folders: ["content", ...served],
    ignores: (path) =>
      path.startsWith("content/") &&
      (nameOf(path).startsWith(".") || ignored.some((glob) => matchesGlob(glob, `/${path}`))),
    dialect: (path) => (path.startsWith("content/") && path.endsWith(".md") ? dialect : undefined),
    place(path, document, tree) {
      const folder = served.find((each) => below(each, path) !== undefined);
      if (folder === undefined) return placer.place(path, document, tree);
      const rest = below(folder, path) ?? "";
      return { served: [urlOf(base, nameOf(folder) === "sass" ? `${withoutExtension(rest)}.css` : rest)] };
    },
    governs: (path) => (/^content\/(.*\/)?_?index(\.[\w-]+)?\.md$/.test(path) ? [folderOf(path)] : []),
    origin,
    base,
    linkStyles: [internalStyle],
    sourceLinks: "no",
    slotUse: liquidSlotUse(
      files,
      (name) => roots.map((root) => sitePath(root, `templates/shortcodes/${name}.html`)),
      "",
    ),
    literalFragments: true,
    settingsFiles: () => [sitePath("zola.toml"), sitePath("config.toml")],
    output: [tidyPath(textField(settings, "output_dir") ?? "public")],
    makesUrl(url, addresses) {
      const exists = (path: string): boolean => lists.includes(urlOf(path, "")) || addresses.has(urlOf(path, ""));
      const [parent, name] = [folderOf(url), nameOf(url)];
      const paged = /^(.*)\/page\/\d+\/?$/.exec(url)?.[1];
      if (exists(url) || (paged !== undefined && exists(paged))) return "yes";
      if ((feeds.length > 0 ? feeds : ["atom.xml"]).includes(name) && exists(parent)) return "yes";
      if (/^(sitemap\.xml|robots\.txt|404\.html)$/.test(name) && `${parent}/` === base) return "yes";
      const built = url.startsWith(urlOf(base, "processed_images/")) || /\.(js|json|css)$/.test(name);
      return built || (themeAbsent && /\.(?!html$)\w+$/.test(name) && (`${parent}/` === base || !exists(parent)))
        ? "maybe"
        : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || id === "continue-reading") return "yes";
      if (!target || target.page.kind === "section" || (themeAbsent && isUsualLayoutId(id))) return "maybe";
      const { definitions, headings, templates } = target.document;
      if (definitions.some(({ kind, label }) => kind === "footnote" && (id === label || /^f[nr]-/.test(id))))
        return "yes";
      return templates.length > 0 || headings.some(({ text }) => isGuessed(text)) ? "maybe" : "no";
    },
    language: "",
    keys: {
      tags: ["taxonomies.tags"],
      series: ["taxonomies.series"],
      taxonomies: Object.fromEntries(others.map(({ name }) => [name, [`taxonomies.${name}`]])),
      dates: ["date"],
      modified: "updated",
      slug: "slug",
      url: "path",
      aliases: "aliases",
    },
    publishing: { ...publishing, syntax: "toml" },
    unmodelled: themeAbsent ? [`The theme ${theme} is not in themes/, so its files and templates are unknown.`] : [],
  };
}

export const zola: Generator = {
  name: "zola",
  server: { port: 1111, command: (port) => ["zola", "serve", "--drafts", `--port=${port}`] },
  markers: [["zola.toml"], ["config.toml", "content"]],
  detect: (files) =>
    files.exists("zola.toml") || /^\s*base_url\s*=/m.test(files.read("config.toml")?.split(/^\s*\[/m)[0] ?? ""),
  open,
};
