import { listField, textField } from "../../markup/fields.ts";
import type { Dialect } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { DRAFT } from "../common/draft-flags.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { matchesGlob } from "../common/glob.ts";
import { isUsualLayoutId, layoutIds, mayBeThemes, skim } from "../common/layouts.ts";
import { liquidTags } from "../common/liquid.ts";
import { readSettingsFile } from "../common/settings-file.ts";
import { liquidSlotUse } from "../common/slot-use.ts";
import { teraCall } from "../common/template-calls.ts";
import { type IdSource, idFromTemplates, idSourceOf } from "../common/template-ids.ts";
import type { Generator } from "../generator.ts";
import { below, folderOf, nameOf, sitePath, stemOf, tidyPath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { FIELDS, zolaAudit } from "./audit.ts";
import { checksAnchor, checksLinks, internalStyle } from "./links.ts";
import { Placer } from "./place.ts";
import { mayBeSlugOf } from "./slugs.ts";

/** What a shortcode does with its body is up to its template. */
const templates = liquidTags({
  closerOf: (_name, source) => (/^\{%-?\s*\w+\(/.test(source) ? "end" : undefined),
  linkOf: () => undefined,
});

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const settings = readSettingsFile(files, files.exists("zola.toml") ? "zola.toml" : "config.toml") ?? {};
  const { origin, base } = splitBaseUrl(blog.baseUrl ?? textField(settings, "base_url"));
  const placer = new Placer(settings, base);
  const theme = textField(settings, "theme");
  const roots = ["", ...(theme ? [`themes/${theme}`] : [])];
  const themeAbsent = theme !== undefined && !files.exists(`themes/${theme}/theme.toml`);
  const served = roots.flatMap((root) => [sitePath(root, "static"), sitePath(root, "sass")]);
  const folders = roots.map((root) => sitePath(root, "templates"));
  const inLayouts = layoutIds(files, folders);
  const inShortcodes = layoutIds(
    files,
    folders.map((folder) => `${folder}/shortcodes`),
  );
  const names = new Set(folders.flatMap((folder) => files.list(folder, true).map((path) => below(folder, path))));
  const known = {
    taxonomies: placer.taxonomyNames,
    lacksTemplate: (name: string) =>
      !themeAbsent && !names.has(name) && !/^(index|page|section|404)\.html$|\/templates\//.test(name),
  };
  const dialectFor = (isSection: boolean): Dialect => ({
    templates,
    refusesFlaws: true,
    refusesRepeats: FIELDS,
    audit: zolaAudit(known, isSection),
  });
  const [pageDialect, sectionDialect] = [dialectFor(false), dialectFor(true)];
  const idSource = (name: string): IdSource => {
    const paths = folders.flatMap((folder) =>
      ["html", "md"].map((extension) => `${folder}/shortcodes/${name}.${extension}`),
    );
    const template = paths.map((path) => skim(files, path)).find(Boolean);
    return template === undefined && !themeAbsent ? "none" : idSourceOf(name, template);
  };
  const isListed = (key: string, path: string): boolean =>
    listField(settings, key).some((glob) => matchesGlob(glob.replace(/\*+/g, "**"), `/${path}`));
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
      path.startsWith("content/")
        ? nameOf(path).startsWith(".") || isListed("ignored_content", path)
        : path.startsWith("static/") && isListed("ignored_static", path),
    dialect(path) {
      if (!path.startsWith("content/") || !path.endsWith(".md")) return undefined;
      return nameOf(path).startsWith("_index.") ? sectionDialect : pageDialect;
    },
    place(path, document, tree) {
      const folder = served.find((each) => below(each, path) !== undefined);
      if (folder === undefined) return placer.place(path, document, tree);
      const rest = below(folder, path) ?? "";
      return { served: [urlOf(base, nameOf(folder) === "sass" ? `${withoutExtension(rest)}.css` : rest)] };
    },
    dependents: (path) => (/^content\/(.*\/)?_?index(\.[\w-]+)?\.md$/.test(path) ? [folderOf(path)] : []),
    origin,
    base,
    linkStyles: [{ ...internalStyle, stopsBuild: checksLinks(settings) }],
    sourceLinks: "no",
    calls: () =>
      folders
        .flatMap((folder) => files.list(`${folder}/shortcodes`))
        .map((path) => teraCall(stemOf(path), skim(files, path))),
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
      if (exists(url) || placer.feeds.some((feed) => feed === url)) return "yes";
      // How many pages a list has is not counted.
      const first = url.replace(/\/\d+\/?$/, "/1/");
      if (first !== url && addresses.size(first as Url) > 0) return "yes";
      if (/^(sitemap\.xml|robots\.txt|404\.html)$/.test(name) && `${parent}/` === base) return "yes";
      const isResized = url.startsWith(urlOf(base, "processed_images/")) && /[\da-f]{16}/.test(name);
      const built = isResized || /\.(js|json|css)$/.test(name);
      return built ||
        (themeAbsent &&
          /\.(?!html$)\w+$/.test(name) &&
          mayBeThemes(url, addresses) &&
          (`${parent}/` === base || !exists(parent)))
        ? "maybe"
        : "no";
    },
    makesAnchor(id, target, inText) {
      const made = target ? idFromTemplates(id, target.document, idSource) : "no";
      if (made === "yes" || id === "continue-reading" || (!inText && inLayouts(id)) || inShortcodes(id)) return "yes";
      if (!target || (!inText && (target.page.kind === "section" || (themeAbsent && isUsualLayoutId(id)))))
        return "maybe";
      const { definitions, headings } = target.document;
      if (definitions.some(({ kind, label }) => kind === "footnote" && (id === label || /^f[nr]-/.test(id))))
        return "yes";
      return headings.some(({ text }) => mayBeSlugOf(id, text)) ? "yes" : made;
    },
    checksAnchor: checksLinks(settings) ? checksAnchor : undefined,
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
  server: { port: 1111, command: (port) => ["zola", "serve", "--drafts", "--interface=127.0.0.1", `--port=${port}`] },
  markers: [["zola.toml"], ["config.toml", "content"]],
  detect: (files) =>
    files.exists("zola.toml") || /^\s*base_url\s*=/m.test(files.read("config.toml")?.split(/^\s*\[/m)[0] ?? ""),
  open,
};
