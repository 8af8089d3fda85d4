/**
 * Every site that has no model: a web framework's, or one from a generator of the writer's own. Its pages are those
 * of the plain layout's kinds, those that are found in the project, or both.
 */
import { listField } from "../../markup/fields.ts";
import type { Data, Dialect, Document } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { bundleDependents, COMMA, inBundle, isSource } from "../common/any-page.ts";
import { heeding } from "../common/draft-flags.ts";
import { flagPublishing } from "../common/flag-publishing.ts";
import { layoutIds, skim } from "../common/layouts.ts";
import { imageFileStyle, underBase } from "../common/links.ts";
import { isBundleIndex } from "../common/parts.ts";
import { fillPattern, fixedPrefix, needsDate } from "../common/pattern.ts";
import { isPostWord } from "../common/post-folders.ts";
import { isDynamic } from "../common/route-files.ts";
import type { Generator } from "../generator.ts";
import { below, folderOf, nameOf, type SitePath, sitePath, type Url, urlOf } from "../paths.ts";
import type { Listing, Page, Placement, SiteFiles, SiteModel, Tree } from "../types.ts";
import { anchorsOf, joinWords, mayMakeAnchor, mayMakeAnyAnchor } from "./anchors.ts";
import { isBlog, loosePosts, MARKERS, PROJECT_MARKERS } from "./detect.ts";
import { projectHeeds } from "./drafts.ts";
import { FoundPages } from "./found-pages.ts";
import { kindPage } from "./kind-pages.ts";
import { isEntryKind, kindAt, kindsOf } from "./kinds.ts";
import { markedFileStyle } from "./links.ts";
import { CODE_FOLDERS, missingIn } from "./missing.ts";
import { fieldsOfOther, OTHER_FORMAT } from "./other-formats.ts";
import { readProject } from "./project.ts";
import { plainPublishing } from "./publishing.ts";

/** What other tools keep in a project. */
const TOOL_FOLDERS = new Set(["target", "venv", "renv", "vendor", "_cache", "_freeze", "dist-newstyle", "__pycache__"]);
const ALIAS_KEYS = ["aliases", "alias", "redirect_from", "redirects"];

function open(files: SiteFiles, settings: BlogSettings): SiteModel {
  const project = readProject(files, settings);
  const { framework, isPlain, searches, origin, base, served, mirrored } = project;
  const kinds = kindsOf(settings);
  const held = Object.values(kinds).filter(({ name }) => isPlain || name in settings.kinds);
  const heeds = heeding(settings.heedsDraft, projectHeeds(files, project));
  const found = new FoundPages(files, project, heeds);
  const tagUrl = settings.tagUrl ?? (isPlain ? "/blog/tags/:slug/" : undefined);
  const used = [...held.map(({ folder }) => folder), ...served.map(([folder]) => folder)];
  const templates = new Set(held.map(({ template }) => template));
  const routes = new Map(project.routes.filter((route) => !isDynamic(route)).map((route) => [route.file, route]));
  let inLayouts: ((id: string) => boolean) | undefined;

  const mayBePage = (path: SitePath): boolean =>
    !templates.has(path) && (kindAt(held, path) !== undefined || (searches && found.mayBePage(path)));

  function dialectOf(path: SitePath): Dialect {
    return { frontmatter: framework?.frontmatter, mdx: searches && /\.mdx$/i.test(path) };
  }

  function tagListing(name: string): Listing {
    const slug = joinWords(name, settings.slugSeparator === "-" ? "-" : "_");
    return { url: urlOf(base, fillPattern(tagUrl ?? "", { slug })), kind: "tag", name };
  }

  function pageOf(path: SitePath, data: Data, document?: Document): Page | undefined {
    const kind = kindAt(held, path);
    const page = kind ? kindPage(path, data, document, { kinds, kind, base }) : found.page(path, data, document);
    if (page && document && (kind || settings.headingIds))
      Object.assign(page, anchorsOf(document, settings.headingIds));
    if (page && !kind)
      page.aliases = ALIAS_KEYS.flatMap((key) => listField(data, key)).map((alias) => urlOf(base, alias));
    return page;
  }

  /** A file that lies in no known place is taken to be served at its own path. */
  function fileOf(path: SitePath, tree: Tree): Placement {
    const route = routes.get(path);
    if (route) return { served: [urlOf(base, route.segments.join("/") + found.ending)] };
    const kind = kindAt(held, path);
    const mirror = framework?.mirror ? [[mirrored, "/"] as const] : [];
    const folders = [...served, ...mirror, ...(kind ? [[kind.folder, fixedPrefix(kind.url)] as const] : [])];
    const known = folders.flatMap(([folder, url]) => {
      const rest = below(folder, path);
      // It may be the output of a build, which must not keep a deleted post alive.
      const isBuilt = !framework && folder === "public" && path.endsWith(".html");
      return rest === undefined || isBuilt ? [] : [urlOf(base, url, rest)];
    });
    const bundled = known.length > 0 && !kind ? undefined : inBundle(path, tree);
    const guessed = bundled ? bundled.guessed : searches && known.length === 0 && framework !== undefined;
    return { served: [...new Set<Url>([...(bundled?.served ?? []), ...known, urlOf(base, path)])], guessed };
  }

  function place(path: SitePath, document: Document | undefined, tree: Tree): Placement {
    const isOther = OTHER_FORMAT.test(path) && mayBePage(path) && (isBundleIndex(path) || !inBundle(path, tree));
    const isHtmlPost =
      searches && path.endsWith(".html") && isPostWord(nameOf(folderOf(path))) && skim(files, path).startsWith("---");
    const data = isOther || isHtmlPost ? fieldsOfOther(skim(files, path)) : document?.frontmatter.data;
    const page = data && pageOf(path, data, document);
    const file = page && document ? {} : fileOf(path, tree);
    return page ? { ...file, page, listings: tagUrl ? page.tags.map(tagListing) : undefined } : file;
  }

  const patterns = [
    ...held.filter((kind) => !isEntryKind(kind) && (isPlain || kind.isGiven)).map(({ url }) => url),
    ...(tagUrl ? [tagUrl] : []),
    ...(isPlain ? ["/images/:path"] : []),
  ];
  const hideout = !isPlain && !(framework?.mirror && !framework.isCode && mirrored === "");
  const usualFolder = ["content", "src/content", "data", "src"].find((folder) => files.exists(folder)) ?? "";

  return {
    folders: [""],
    ignores: (path) =>
      !used.some((folder) => folder === path || below(path, folder) !== undefined) &&
      ((nameOf(path).startsWith(".") && path !== ".well-known") ||
        project.built.includes(path) ||
        path === "target" ||
        (searches && TOOL_FOLDERS.has(path))),
    dialect: (path) => (isSource(path) && mayBePage(path) ? dialectOf(path) : undefined),
    place,
    dependents: bundleDependents,
    origin,
    base,
    linkStyles: [
      ...(framework?.sourcePrefix ? [markedFileStyle(framework.sourcePrefix, served[0]?.[0] ?? "")] : []),
      ...(searches ? [imageFileStyle()] : []),
      ...(searches && base !== "/" ? [underBase(base)] : []),
    ],
    sourceLinks: "maybe",
    output: project.output,
    ...missingIn(files, project, patterns),
    makesAnchor(id, target) {
      inLayouts ??= layoutIds(files, searches ? CODE_FOLDERS : ["templates", "layouts"]);
      if (inLayouts(id)) return "yes";
      if (!target) return "maybe";
      const isFound = !kindAt(held, target.page.path) && !settings.headingIds;
      return isFound
        ? mayMakeAnyAnchor(id, target.document, target.page)
        : mayMakeAnchor(id, target.page, target.document);
    },
    // A learned `:slug` has no date in it.
    kindAt: (folder) => held.find((kind) => kind.folder === folder && needsDate(kind.file))?.name,
    label: framework?.name,
    hideout,
    refusesBlanks: framework?.refusesBlanks,
    keys: { tags: ["tags"], series: ["series"], dates: ["date"], separator: COMMA, url: "permalink", ownSlug: "slug" },
    publishing: isPlain
      ? plainPublishing(files, settings, kinds)
      : flagPublishing({
          folderOf: (kind) =>
            settings.kinds[kind]?.folder ??
            sitePath(usualFolder, kind === "post" ? "posts" : kind === "page" ? "" : kind),
          dates: ["date"],
          heeds,
          hideout,
          images: sitePath(served[0]?.[0] ?? "", "images"),
        }),
    unmodelled: [`Pages that the generator makes by itself, such as archives: list them as "generated" in blog.toml.`],
  };
}

export const plain: Generator = {
  name: "plain",
  markers: MARKERS,
  projectMarkers: PROJECT_MARKERS,
  loosePosts,
  detect: isBlog,
  open,
};
