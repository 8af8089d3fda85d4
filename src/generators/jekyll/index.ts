import { tableField, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { isUsualLayoutId, layoutIds, skim } from "../common/layouts.ts";
import { isInert } from "../common/liquid.ts";
import { dataFiles } from "../common/settings-file.ts";
import { liquidSlotUse } from "../common/slot-use.ts";
import { below, isImage, sitePath, tidyPath, urlOf } from "../paths.ts";
import { findFramework } from "../plain/frameworks.ts";
import type { Generator, SiteFiles, SiteModel } from "../types.ts";
import { jekyllStyles, templates } from "./links.ts";
import { Placer } from "./place.ts";
import { jekyllPublishing } from "./publishing.ts";
import { ignoresIn, readJekyll, SETTINGS_FILES } from "./settings.ts";

/** Those that add no pages, or only the ones that `makesUrl` knows. */
const KNOWN_PLUGINS =
  /^(github-pages|jemoji|jekyll-(feed|sitemap|seo-tag|paginate|redirect-from|archives|avatar|mentions|gist|relative-links|optional-front-matter|include-cache|remote-theme|theme-.*|sass-converter|coffeescript|commonmark.*|compose|watch|toc|github-metadata|last-modified-at|titles-from-headings|default-layout))$/;

function open(files: SiteFiles, settings: BlogSettings): SiteModel {
  const site = readJekyll(files);
  const { data, source, plugins, onGithub } = site;
  const { origin } = splitBaseUrl(settings.baseUrl ?? textField(data, "url"));
  const { base } = splitBaseUrl(settings.baseUrl ?? textField(data, "baseurl"));
  const placer = new Placer(site, base);
  const ignores = ignoresIn(site);
  const inLayouts = layoutIds(files, [sitePath(source, "_layouts"), sitePath(source, "_includes")]);
  const ownPlugins = files
    .list(sitePath(source, "_plugins"), true)
    .filter((path) => /Generator|Hooks|Page\b/.test(files.read(path) ?? ""));
  const unknownPlugins = [...plugins.filter((name) => !KNOWN_PLUGINS.test(name)), ...ownPlugins];
  const theme = textField(data, "theme") ?? textField(data, "remote_theme");
  const hasUnseenTheme = theme !== undefined && theme !== "minima";
  const has = (plugin: string): boolean => plugins.includes(`jekyll-${plugin}`);
  const feed = textField(tableField(data, "feed"), "path") ?? "feed.xml";
  const made = [...(has("feed") ? [feed] : []), ...(has("sitemap") ? ["sitemap.xml", "robots.txt"] : [])].map((path) =>
    urlOf(base, path),
  );
  const [pagerStart = "", pagerEnd = ""] = urlOf(base, textField(data, "paginate_path") ?? "page:num").split(":num");
  const dialect = { templates, kramdown: true };

  return {
    folders: [source],
    ignores: (path) => ignores(below(source, path) ?? path),
    dialect: (path) => (/\.(md|markdown|html?)$/i.test(path) ? dialect : undefined),
    place(path, document) {
      const relative = below(source, path) ?? path;
      // A feed at the top may have frontmatter that moves it.
      const head = /^[^/]+\.(xml|rss|atom)$/.test(relative)
        ? readFrontmatter(files.read(path) ?? "", "html").data
        : undefined;
      return placer.place(path, relative, document, head);
    },
    governs: () => [],
    origin,
    base,
    linkStyles: jekyllStyles(site, placer, base),
    sourceLinks: has("relative-links") ? "yes" : onGithub,
    slotUse: liquidSlotUse(files, (name) => [sitePath(source, "_includes", name)], String.raw`include\.`),
    rewritesImages:
      hasUnseenTheme ||
      files.list(sitePath(source, "_includes")).some((path) => /split:\s*["']<img/.test(skim(files, path)))
        ? "maybe"
        : "no",
    settingsFiles: () => [
      ...SETTINGS_FILES.map((path) => sitePath(path)),
      ...dataFiles(files, sitePath(source, "_data")),
    ],
    output: [tidyPath(textField(data, "destination") ?? "_site")],
    makesUrl(url) {
      if (url === base || made.includes(url)) return "yes";
      const rest = url.startsWith(pagerStart) ? url.slice(pagerStart.length).replace(/\/(index\.html)?$/, "") : "";
      if (data.paginate && /^\d+/.test(rest) && rest.replace(/^\d+/, "") === pagerEnd.replace(/\/$/, "")) return "yes";
      if (has("archives") && /\/\d{4}(\/\d\d){0,2}\/?$/.test(url)) return "maybe";
      if (
        (has("feed") && url.startsWith(urlOf(base, "feed/"))) ||
        (theme && url.startsWith(urlOf(base, "assets/")) && !isImage(url))
      )
        return "maybe";
      const isPost = /\/\d{4}\/\d\d\/(\d\d\/)?[^/]*[^/\d]|\.(md|markdown)$/.test(url);
      return unknownPlugins.length > 0 && !isPost ? "maybe" : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || /^(fn(ref)?:|markdown-toc)/.test(id)) return "yes";
      if (!target || (theme && isUsualLayoutId(id))) return "maybe";
      const { templates: used, ids } = target.document;
      return used.some((name) => !isInert(name) || name === "for") || ids.some(({ name }) => name.includes("{"))
        ? "maybe"
        : "no";
    },
    keys: {
      tags: ["tags", "tag"],
      series: ["series"],
      dates: ["date"],
      modified: "last_modified_at",
      separator: /\s+/,
      slug: "slug",
      url: "permalink",
      aliases: "redirect_from",
      aliasesNeed: has("redirect-from") ? undefined : "the plugin jekyll-redirect-from",
    },
    publishing: jekyllPublishing(files, site),
    unmodelled: [
      ...unknownPlugins.map((name) => `The plugin ${name} may make pages.`),
      ...(theme ? [`The layouts and assets of the theme ${theme}.`] : []),
      ...(site.zone
        ? []
        : ["No timezone is set, so times are taken in UTC; the machine that builds the site may differ."]),
    ],
  };
}

export const jekyll: Generator = {
  name: "jekyll",
  server: {
    port: 4000,
    command: (port, exists) => [
      ...(exists("Gemfile") ? ["bundle", "exec"] : []),
      "jekyll",
      "serve",
      "--drafts",
      "--future",
      "--unpublished",
      `--port=${port}`,
    ],
  },
  markers: [...SETTINGS_FILES.map((path) => [path]), ["_posts"]],
  loosePosts: (files) => (SETTINGS_FILES.some((path) => files.exists(path)) ? [] : ["_posts"]),
  // Other generators have a `_posts` too.
  detect: (files) => SETTINGS_FILES.some((path) => files.exists(path)) || !findFramework(files),
  open,
};
