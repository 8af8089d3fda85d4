import { tableField, textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { hasOwnLayout, isNamedLikeThemes, isUsualLayoutId, layoutIds, skim } from "../common/layouts.ts";
import { isInert } from "../common/liquid.ts";
import { dataFiles } from "../common/settings-file.ts";
import { liquidSlotUse } from "../common/slot-use.ts";
import { includeCall } from "../common/template-calls.ts";
import { idFromTemplates, idSourceOf } from "../common/template-ids.ts";
import type { Generator } from "../generator.ts";
import { below, folderOf, isImage, sitePath, tidyPath, urlOf } from "../paths.ts";
import { findFramework } from "../plain/frameworks.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import { jekyllDialects, type Role } from "./dialect.ts";
import { jekyllStyles } from "./links.ts";
import { Placer } from "./place.ts";
import { additionsOf } from "./plugins.ts";
import { jekyllPublishing } from "./publishing.ts";
import { ignoresIn, readJekyll, SETTINGS_FILES } from "./settings.ts";

function open(files: SiteFiles, settings: BlogSettings): SiteModel {
  const site = readJekyll(files);
  const { data, source, plugins, onGithub } = site;
  const { origin } = splitBaseUrl(settings.baseUrl ?? textField(data, "url"));
  const { base } = splitBaseUrl(settings.baseUrl ?? textField(data, "baseurl"));
  const placer = new Placer(site, base);
  const ignores = ignoresIn(site);
  const inLayouts = layoutIds(files, [sitePath(source, "_layouts"), sitePath(source, "_includes")]);
  const added = additionsOf(files, site);
  const { theme, pageMakers, fileMakers } = added;
  const hasUnseenTheme = theme !== undefined && theme !== "minima";
  const includes = sitePath(source, "_includes");
  // Chirpy's gem has such an include.
  const takesImagesApart =
    /chirpy/i.test(theme ?? "") || files.list(includes).some((path) => /split:\s*["']<img/.test(skim(files, path)));
  const has = (plugin: string): boolean => plugins.includes(`jekyll-${plugin}`);
  const feed = textField(tableField(data, "feed"), "path") ?? "feed.xml";
  // Nearly every theme gem brings a feed, and all but minima a sitemap.
  const made = [
    ...(has("feed") || theme ? [feed] : []),
    ...(has("sitemap") || hasUnseenTheme ? ["sitemap.xml", "robots.txt"] : []),
  ].map((path) => urlOf(base, path));
  const [pagerStart = "", pagerEnd = ""] = urlOf(base, textField(data, "paginate_path") ?? "page:num").split(":num");
  const dialects = jekyllDialects(files, site, added);
  const roleOf = (path: string): Role => {
    const member = placer.memberAt(below(source, path) ?? path);
    return !member ? "page" : member.draft ? "draft" : member.collection === "posts" ? "post" : "member";
  };

  return {
    folders: [source],
    ignores: (path) => ignores(below(source, path) ?? path),
    dialect: (path) => (/\.(md|markdown|html?)$/i.test(path) ? dialects(roleOf(path)) : undefined),
    place(path, document, tree) {
      const relative = below(source, path) ?? path;
      // A feed at the top may have frontmatter that moves it.
      const head = /^[^/]+\.(xml|rss|atom)$/.test(relative)
        ? readFrontmatter(files.read(path) ?? "", "html").data
        : undefined;
      return placer.place(path, relative, document, tree, head);
    },
    dependents: (path) => (has("readme-index") && /(^|\/)index\.\w+$/.test(path) ? [folderOf(path)] : []),
    origin,
    base,
    linkStyles: jekyllStyles(site, placer, base),
    sourceLinks: has("relative-links") ? "yes" : onGithub,
    calls: () =>
      files
        .list(includes, true)
        .map((path) => includeCall(below(includes, path) ?? path, skim(files, path)))
        // One that takes nothing is a part of the layout, unless a page uses it.
        .filter(({ keys }) => keys.length > 0),
    slotUse: liquidSlotUse(files, (name) => [sitePath(source, "_includes", name)], String.raw`include\.`),
    rewritesImages: takesImagesApart ? "yes" : hasUnseenTheme ? "maybe" : "no",
    settingsFiles: () => [
      ...SETTINGS_FILES.map((path) => sitePath(path)),
      ...dataFiles(files, sitePath(source, "_data")),
    ],
    output: [tidyPath(textField(data, "destination") ?? "_site")],
    makesUrl(url, addresses) {
      if (url === base || made.includes(url)) return "yes";
      const rest = url.startsWith(pagerStart) ? url.slice(pagerStart.length).replace(/\/(index\.html)?$/, "") : "";
      if (data.paginate && /^\d+/.test(rest) && rest.replace(/^\d+/, "") === pagerEnd.replace(/\/$/, "")) return "yes";
      if (has("archives") && /\/\d{4}(\/\d\d){0,2}\/?$/.test(url)) return "maybe";
      if (
        (has("feed") && url.startsWith(urlOf(base, "feed/"))) ||
        (theme &&
          url.startsWith(urlOf(base, "assets/")) &&
          (!isImage(url) || (hasUnseenTheme && isNamedLikeThemes(url))))
      )
        return "maybe";
      if (isImage(url)) return fileMakers.length > 0 ? "maybe" : "no";
      // Where posts lie at the top, only a long name tells one from a plugin's page.
      const isLikePost = addresses.isLike("post", url) && /\/.|-.*-/.test(url.slice(base.length));
      const isPost = isLikePost || /\/\d{4}\/\d\d\/(\d\d\/)?[^/]*[^/\d]|\.(md|markdown)$/.test(url);
      return pageMakers.length + fileMakers.length > 0 && !isPost ? "maybe" : "no";
    },
    makesAnchor(id, target) {
      if (inLayouts(id) || /^(fn(ref)?:|markdown-toc)/.test(id)) return "yes";
      if (!target || hasOwnLayout(target) || (theme && isUsualLayoutId(id))) return "maybe";
      if (target.document.ids.some(({ name }) => name.includes("{"))) return "maybe";
      return idFromTemplates(id, target.document, (name) => {
        const file = /^include(?:_cached)? (.*)/.exec(name)?.[1];
        if (file) return idSourceOf(file, skim(files, sitePath(source, "_includes", file)) || undefined);
        return name === "for" ? "any" : isInert(name) ? "none" : idSourceOf(name, undefined);
      });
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
      ...[...new Set([...pageMakers, ...fileMakers])].map((name) => `The plugin ${name} may make pages.`),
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
    command: (port, exists, scratch) => [
      ...(exists("Gemfile") ? ["bundle", "exec"] : []),
      "jekyll",
      "serve",
      "--drafts",
      "--future",
      "--unpublished",
      // Drafts must not be left where the site is published from.
      `--destination=${scratch}`,
      "--host=127.0.0.1",
      `--port=${port}`,
    ],
  },
  markers: [...SETTINGS_FILES.map((path) => [path]), ["_posts"]],
  loosePosts: (files) => (SETTINGS_FILES.some((path) => files.exists(path)) ? [] : ["_posts"]),
  // Other generators have a `_posts` too.
  detect: (files) => SETTINGS_FILES.some((path) => files.exists(path)) || !findFramework(files),
  open,
};
