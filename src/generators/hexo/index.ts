import { flagField, listField, tableField, textField } from "../../markup/fields.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { matchesGlob } from "../common/glob.ts";
import { isUsualLayoutId, layoutIds } from "../common/layouts.ts";
import { isInert } from "../common/liquid.ts";
import { npmProgram } from "../common/script-settings.ts";
import { dataFiles, readSettingsFile } from "../common/settings-file.ts";
import type { Generator } from "../generator.ts";
import { below, isImage, nameOf, sitePath, tidyPath, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { hexoStyles, templates } from "./links.ts";
import { Placer } from "./place.ts";
import { hexoPublishing } from "./publishing.ts";

const KNOWN_GENERATORS = /-(index|archive|tag|category|feed|sitemap|search(db)?|alias)$/;

function open(files: SiteFiles, blog: BlogSettings): SiteModel {
  const settings = readSettingsFile(files, "_config.yml") ?? {};
  const { origin, base: path } = splitBaseUrl(blog.baseUrl ?? textField(settings, "url"));
  const base = blog.baseUrl || path !== "/" ? path : splitBaseUrl(textField(settings, "root")).base;
  const source = tidyPath(textField(settings, "source_dir") ?? "source");
  const theme = `themes/${textField(settings, "theme") ?? "landscape"}`;
  const themeAbsent = !files.exists(`${theme}/layout`);
  const placer = new Placer(settings, base, sitePath(source, "_posts"));
  const inLayouts = layoutIds(files, [`${theme}/layout`]);
  const packages = Object.keys(tableField(readSettingsFile(files, "package.json") ?? {}, "dependencies"));
  const scripts = ["scripts", `${theme}/scripts`]
    .flatMap((folder) => files.list(folder, true))
    .filter((each) => each.endsWith(".js"));
  const makers = [
    ...packages.filter((name) => name.includes("hexo-generator-") && !KNOWN_GENERATORS.test(name)),
    ...scripts.filter((each) => /generator\.register|post_permalink/.test(files.read(each) ?? "")),
  ];
  const movesPosts =
    packages.some((name) => /permalink|translate-title/.test(name)) ||
    scripts.some((each) => /register\(\s*["']post_permalink/.test(files.read(each) ?? ""));
  const renderer = packages.find((name) => /hexo-renderer-(markdown|pandoc|kramed|multi)/.test(name));
  const matches = (key: string, each: string): boolean =>
    listField(settings, key).some((glob) => matchesGlob(glob.replaceAll("**/", "**"), each));
  const assetFolders = flagField(settings, "post_asset_folder") === true;
  const pager = textField(settings, "pagination_dir") ?? "page";
  const dialect = { templates, noHeadingAttributes: true, inertInCode: true, frontmatter: "tabs" } as const;

  return {
    folders: [source, `${theme}/source`],
    ignores(each) {
      const relative = below(source, each) ?? "";
      return (
        (/^[._]/.test(nameOf(each)) && !/^_(posts|drafts)$/.test(relative) && !matches("include", relative)) ||
        matches("exclude", relative)
      );
    },
    dialect(each) {
      const relative = below(source, each) ?? "";
      return /\.(md|markdown|html?)$/.test(relative) && !matches("skip_render", relative) ? dialect : undefined;
    },
    place(each, document, tree) {
      const placement = placer.place(
        each,
        below(source, each) ?? below(`${theme}/source`, each) ?? each,
        document,
        tree,
      );
      if (movesPosts && placement.page?.kind === "post")
        Object.assign(placement.page, { urlFrom: "guess", somewhereBelow: base });
      return placement;
    },
    dependents: () => [],
    origin,
    base,
    linkStyles: hexoStyles(base, assetFolders && flagField(tableField(settings, "marked"), "postAsset") === true),
    sourceLinks: "no",
    settingsFiles: () => [
      ...files.list("", false, /^_config.*\.yml$/),
      sitePath(theme, "_config.yml"),
      ...dataFiles(files, sitePath(source, "_data")),
    ],
    output: [tidyPath(textField(settings, "public_dir") ?? "public")],
    makesUrl(url, addresses) {
      const [, list, folder] = /^(.*\/)([^/]+)\/\d+\/?$/.exec(url) ?? [];
      if (url === base || (list && folder === pager && (list === base || addresses.has(urlOf(list))))) return "yes";
      if (/\.(xml|json|css|js|txt)$/.test(url) || (themeAbsent && isImage(url) && !/\/\d{4}\//.test(url)))
        return "maybe";
      return makers.length > 0 && !addresses.isLikePosts(url) && !url.endsWith(".md") ? "maybe" : "no";
    },
    makesAnchor(id, target) {
      if (id === "more" || inLayouts(id)) return "yes";
      if (!target || renderer || (themeAbsent && isUsualLayoutId(id))) return "maybe";
      return target.document.templates.every(isInert) ? "no" : "maybe";
    },
    keys: {
      tags: ["tags"],
      series: ["series"],
      dates: ["date"],
      modified: "updated",
      url: "permalink",
      aliases: packages.includes("hexo-generator-alias") ? "alias" : undefined,
      otherAliases: "aliases",
    },
    publishing: hexoPublishing(files, settings, source, assetFolders),
    unmodelled: [
      ...makers.map((name) => `${name} may make pages.`),
      ...(renderer ? [`The heading ids of ${renderer}; set heading_ids in blog.toml.`] : []),
      ...(themeAbsent ? [`The theme is not in ${theme}, so its files and templates are unknown.`] : []),
    ],
  };
}

export const hexo: Generator = {
  name: "hexo",
  server: {
    port: 4000,
    command: (port, exists) => [npmProgram("hexo", exists), "server", "--draft", "--ip=127.0.0.1", `--port=${port}`],
  },
  markers: [
    ["_config.yml", "package.json"],
    ["_config.yml", "source/_posts"],
  ],
  detect: (files) =>
    /"hexo"\s*:/.test(files.read("package.json") ?? "") ||
    (files.exists("source/_posts") && !/^source:/m.test(files.read("_config.yml") ?? "")),
  open,
};
