import { flagField, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { splitBaseUrl } from "../common/base-url.ts";
import { hasOwnLayout, isUsualLayoutId, layoutIds, skim } from "../common/layouts.ts";
import { underBase } from "../common/links.ts";
import { dataFiles } from "../common/settings-file.ts";
import { idFromTemplates } from "../common/template-ids.ts";
import type { Generator } from "../generator.ts";
import { below, nameOf, sitePath, tidyPath, urlOf } from "../paths.ts";
import { findFramework } from "../plain/frameworks.ts";
import type { Likelihood, SiteFiles, SiteModel } from "../types.ts";
import { Content, normalized, READABLE } from "./content.ts";
import { hugoDialect } from "./dialect.ts";
import { sourcesOf } from "./frontmatter.ts";
import { generatedBy } from "./generated.ts";
import { type Languages, readLanguages } from "./languages.ts";
import { mountedPath, readMounts } from "./mounts.ts";
import { Placer } from "./place.ts";
import { hugoPublishing } from "./publishing.ts";
import { Refs } from "./refs.ts";
import { LEGACY_FILES, OWN_FILES, readHugoSettings } from "./settings.ts";
import { Shortcodes } from "./shortcodes.ts";

/** A hook with none of these only dresses a link, and leaves its address as it is. */
const CHANGES_ADDRESS =
  /GetPage|ref\b(?!=)|partial|template|Resources|replace|Trim|(rel|abs)\w*URL|printf|Join|Permalink|substr|split|\.md/i;

/** Whether links are looked up by content path: by Hugo's own hook, or perhaps by the site's or its theme's. */
function linkHook(
  settings: Data,
  { byCode, multihost }: Languages,
  ownHook: string | undefined,
  themeAbsent: boolean,
): Likelihood {
  const hook = tableField(settings, "markup", "goldmark", "renderhooks", "link");
  const use = textField(hook, "useembedded") ?? (flagField(hook, "enabledefault") ? "fallback" : "auto");
  if (use === "always") return "yes";
  if (ownHook !== undefined) return CHANGES_ADDRESS.test(ownHook) ? "maybe" : "no";
  if (use === "fallback" || (use === "auto" && byCode.size > 1 && !multihost)) return "yes";
  return themeAbsent ? "maybe" : "no";
}

/** Go's patterns that JavaScript cannot read are passed over. */
function ignorePatterns(settings: Data): RegExp[] {
  return listField(settings, "ignorefiles").flatMap((pattern) => {
    try {
      return new RegExp(pattern);
    } catch {
      return [];
    }
  });
}

function open(files: SiteFiles, { baseUrl }: BlogSettings): SiteModel {
  const settings: Data = { ...readHugoSettings(files), ...(baseUrl && { baseurl: baseUrl }) };
  const languages = readLanguages(settings);
  const { origin, base } = splitBaseUrl(textField(languages.main.settings, "baseurl"));
  const mounts = readMounts(files, settings, languages);
  const foldersOf = (component: string): string[] =>
    mounts.all.flatMap((mount) => (mount.component === component ? mount.source : []));
  const served = mounts.all.filter(({ component }) => component === "static" || component === "assets");
  const content = new Content(mounts.all, languages);
  const placer = new Placer(content, languages.multihost);
  const layouts = foldersOf("layouts").flatMap((folder) => files.list(folder, true));
  const shortcodes = new Shortcodes(files, layouts, mounts.seesLayouts);
  const inLayouts = layoutIds(files, foldersOf("layouts"));
  const ignored = ignorePatterns(settings);
  const linkHooks = layouts.filter((path) => nameOf(path).startsWith("render-link."));
  const ownHook = linkHooks.length > 0 ? linkHooks.map((path) => skim(files, path)).join("\n") : undefined;
  const sourceLinks = linkHook(settings, languages, ownHook, mounts.absent.length > 0);
  const refs = new Refs(content, languages, sourceLinks === "maybe");
  const rebases = flagField(settings, "canonifyurls") || flagField(settings, "relativeurls");
  const headingHook = layouts.find((path) => nameOf(path).startsWith("render-heading."));
  const imageHook = layouts.find((path) => nameOf(path).startsWith("render-image."));
  const dialect = hugoDialect(files, settings, shortcodes);
  const lineAnchors = textField(tableField(settings, "markup", "highlight"), "lineanchors");
  const dates = sourcesOf(settings).date;
  const others = languages.main.taxonomies.filter((name) => name !== "tags" && name !== "series");

  return {
    folders: [...new Set([...content.mounts, ...served].map(({ source }) => source))],
    ignores: (path) =>
      (/(^|\/)[.#][^/]*$/.test(path) || ignored.some((pattern) => pattern.test(`/${path}`))) &&
      content.mounts.some(({ source }) => below(source, path) !== undefined),
    dialect: (path) => (READABLE.test(path) && content.file(path) ? dialect : undefined),
    place(path, document, tree) {
      const file = content.file(path);
      if (file && nameOf(path) === "_content.gotmpl") {
        const folders = [normalized(file.folder), ...file.language.taxonomies];
        return { unknown: folders.map((folder) => urlOf(file.language.root, folder, "")) };
      }
      const placement = file ? placer.place(file, document, tree) : {};
      for (const mount of served) {
        const mounted = mountedPath(mount, path);
        if (mounted !== undefined) placement.served = [...(placement.served ?? []), urlOf(base, mounted)];
      }
      return placement;
    },
    dependents(path) {
      const file = /index\./i.test(path) ? content.file(path) : undefined;
      if (file?.type !== "leaf" && file?.type !== "branch") return [];
      // A term's own file can move its page, which any post may belong to.
      const isTerm = file.language.taxonomies.includes(normalized(file.folder.split("/")[0] ?? ""));
      return content.sources(isTerm ? "" : file.folder);
    },
    origin,
    base,
    linkStyles: [refs.shortcode, ...(rebases ? [underBase(base)] : []), ...(sourceLinks === "no" ? [] : [refs.hook])],
    sourceLinks,
    contentStyle: refs.hook,
    caselessFiles: true,
    calls: shortcodes.calls,
    slotUse: shortcodes.slotUse,
    findsImageFiles: imageHook ? /static|\.\.\/|replace/i.test(skim(files, imageHook)) : mounts.absent.length > 0,
    rewritesImages: imageHook ? "yes" : mounts.absent.length > 0 ? "maybe" : "no",
    settingsFiles: () => [
      ...[...OWN_FILES, ...LEGACY_FILES].map((path) => sitePath(path)),
      ...dataFiles(files, "config"),
      ...dataFiles(files, "data"),
    ],
    output: [tidyPath(textField(settings, "publishdir") ?? "public")],
    makesUrl: generatedBy(languages, mounts),
    makesAnchor(id, target) {
      if (inLayouts(id) || /^(fn(ref\d*)?:|footnote|outline-|hl-)|^TableOfContents$/.test(id)) return "yes";
      if (lineAnchors && id.startsWith(`${lineAnchors}-`) && /\d$/.test(id)) return "yes";
      if (!target || target.page.kind === "section" || hasOwnLayout(target)) return "maybe";
      // Templates often fill in the original where a translation is still empty.
      const { headings, links, templates } = target.document;
      const isEmpty = headings.length + templates.length === 0 && links.every(({ slot }) => slot);
      if (target.page.language !== languages.main.code && isEmpty) return "maybe";
      if (mounts.absent.length > 0 && isUsualLayoutId(id)) return "maybe";
      if (headingHook && !files.read(headingHook)?.includes(".Anchor")) return "maybe";
      return idFromTemplates(id, target.document, shortcodes.idSource);
    },
    language: languages.main.code,
    keys: {
      tags: ["tags", "params.tags"],
      series: ["series"],
      taxonomies: Object.fromEntries(others.map((name) => [name, [name, `params.${name}`]])),
      modified: "lastmod",
      slug: "slug",
      url: "url",
      aliases: flagField(settings, "disablealiases") ? undefined : "aliases",
      dates: dates.filter((key) => !/^(:|published$)/.test(key)),
    },
    publishing: hugoPublishing(files, content, languages.main, foldersOf("archetypes")),
    unmodelled: [
      ...mounts.absent.map(
        ({ name }) => `${name} is not inside the site's folder, so its files and templates are unknown.`,
      ),
      ...(languages.multihost ? ["Each language has its own host, so no missing address is an error."] : []),
      ...(dates.some((key) => key === ":git" || key === ":filemodtime")
        ? ["Dates from git or from file times are not read."]
        : []),
    ],
  };
}

export const hugo: Generator = {
  name: "hugo",
  server: {
    port: 1313,
    command: (port, exists) => [
      ...["hugo", "server", "--buildDrafts", "--buildFuture", "--buildExpired", "--renderToMemory"],
      // Other settings would give other addresses. Without any, themes keep their trackers off in development.
      ...(exists("config/production") || exists("config/development") ? ["--environment=production"] : []),
      ...["--bind=127.0.0.1", `--port=${port}`],
    ],
  },
  markers: [...OWN_FILES.map((path) => [path]), ...LEGACY_FILES.map((path) => [path, "content"]), ["config/_default"]],
  // Other tools have a `config.json` or a `config.yml` too.
  detect: (files) =>
    [...OWN_FILES, "config.toml", "config/_default"].some((path) => files.exists(path)) || !findFramework(files),
  open,
};
