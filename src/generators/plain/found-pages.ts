/** Finding the pages of a project that has no model, each with the best address that its files and conventions give. */
import { memoize } from "../../base/memoize.ts";
import { textField } from "../../markup/fields.ts";
import type { Data, Document } from "../../markup/types.ts";
import {
  type Address,
  addressBy,
  type Description,
  describePage,
  guessAddress,
  ownAddress,
} from "../common/any-page.ts";
import type { Heeds } from "../common/draft-flags.ts";
import { skim } from "../common/layouts.ts";
import { dateInPath, isBundleIndex, partsOf } from "../common/parts.ts";
import { fixedPrefix, tryPattern } from "../common/pattern.ts";
import { CONTAINERS, containerOf, isPostWord, postFolderOf } from "../common/post-folders.ts";
import { bestRoute, isDynamic, likeness, mayShowPosts, prefixOf, type Route, routeOf } from "../common/route-files.ts";
import { findDate } from "../common/title-and-date.ts";
import { addressOnRoute } from "../common/usual-address.ts";
import { below, folderOf, nameOf, type SitePath, sitePath, tidyPath, urlOf, withoutExtension } from "../paths.ts";
import type { Page, SiteFiles } from "../types.ts";
import { isProjectFile } from "./detect.ts";
import { settingIn } from "./frameworks.ts";
import type { Project } from "./project.ts";

const PYTHON_FIELDS: Record<string, string> = { "%Y": ":year", "%m": ":month", "%d": ":day", "%b": ":mon" };

/** `posts/{date:%Y}/{slug}/`, as Python's generators write a pattern. It makes slugs as the `usual` one does. */
function fromPython(pattern: string, usual: string): string {
  const tokens: Record<string, string> = {
    slug: /:slug[\w|]*/.exec(usual)?.[0] ?? ":slug",
    date: ":year/:month/:day",
    file: ":name",
  };
  return `${pattern}${usual.endsWith("/") ? "/" : ""}`.replace(
    /\{(\w+)(?::([^}]*))?\}/g,
    (_whole, key: string, layout?: string) =>
      layout ? layout.replace(/%./g, (each) => PYTHON_FIELDS[each] ?? ":{?}") : (tokens[key] ?? `:{${key}}|slug`),
  );
}

export class FoundPages {
  readonly #project: Project;
  readonly #conventions: { folder: SitePath; patterns: string[] }[];
  readonly #routeFor: (folder: string) => { route?: Route; tied: boolean };
  readonly #mirrorEnding: string | undefined;
  readonly #doubted: boolean;
  readonly #heeds: Heeds;
  /** What follows the last part of a route's address. */
  readonly ending: string;

  constructor(files: SiteFiles, project: Project, heeds: Heeds) {
    const { framework, settings, mirrored } = project;
    this.#project = project;
    this.#heeds = heeds;
    this.#doubted = framework?.doubt?.test(settings) ?? false;
    this.ending = /trailingSlash\W+(true|always)/.test(settings) ? "/" : "";
    const [condition, other] = framework?.mirror?.otherEnding ?? [];
    this.#mirrorEnding = condition?.test(settings) ? other : framework?.mirror?.ending;
    this.#conventions = (framework?.conventions ?? [])
      .filter(({ only }) => only?.test(settings) ?? true)
      .map(({ folder, patterns, setting, prefix }) => {
        const given = settingIn(settings, setting);
        const start = tidyPath(settingIn(settings, prefix?.[1]) ?? prefix?.[0] ?? "");
        const own = given && fromPython(given, patterns[0] ?? "");
        return {
          folder: sitePath(tidyPath(folder.replace("~", mirrored || ".").replace("$", () => start || "."))),
          patterns: (own ? [own] : patterns).map((pattern) =>
            urlOf(start, pattern).replace(/\/$/, this.#mirrorEnding ?? "/"),
          ),
        };
      });
    const candidates = project.routes.filter(mayShowPosts);
    this.#routeFor = memoize((folder) => {
      const name = nameOf(folder);
      const holdsPosts = isPostWord(name) || CONTAINERS.includes(name);
      return bestRoute(candidates, (route) => {
        const isBeside =
          prefixOf(route) !== "" && below(folderOf(route.file.replace(/\[.*/, "")), `${folder}/`) !== undefined;
        const isNamed =
          !CONTAINERS.includes(name) &&
          new RegExp(`["'\`/]${name.replace(/\W/g, ".")}["'\`/]`).test(skim(files, route.file));
        const fit = likeness(route, CONTAINERS.includes(name) ? "entries" : name);
        return (
          2 * fit +
          Number(isBeside) +
          Number(isNamed) +
          (holdsPosts && prefixOf(route) === "" ? 0.5 : 0) +
          (holdsPosts && candidates.length === 1 ? 0.5 : 0)
        );
      });
    });
  }

  /** Whether a file of a page's format may be one, by its path alone. */
  mayBePage(path: SitePath): boolean {
    const { framework, mirrored } = this.#project;
    if (isProjectFile(path) && (!/readme\.\w+$/i.test(path) || !path.includes("/"))) return false;
    if (this.#conventionFor(path)) return true;
    if (framework?.mirror) return below(mirrored, path) !== undefined && !framework.mirror.skips?.test(path);
    const [top = ""] = path.split("/");
    if (top === path) return false;
    return CONTAINERS.includes(top) || isPostWord(top) || /^_?drafts$/.test(top) || this.#isNamedByRoute(top);
  }

  /** Undefined for a file that has nothing to show that it is a page. */
  page(path: SitePath, data: Data, document: Document | undefined): Page | undefined {
    const isDated = findDate(data) !== undefined || dateInPath(path) !== undefined;
    const hasFields = isDated || textField(data, "title") !== undefined;
    if (isProjectFile(path) && !hasFields) return undefined;
    const convention = this.#conventionFor(path);
    const page = describePage(path, convention?.folder ?? this.#folderOf(path, isDated), data, document, this.#heeds);
    const routed = this.#routedAddress(path);
    const mirrored = convention ? undefined : this.#mirroredAddress(page);
    const isContent = isPostWord(page.section) || convention !== undefined || path.startsWith("content/");
    if (!hasFields && !routed && !mirrored && !(isContent && (page.title || isPostWord(page.section))))
      return undefined;
    const { base } = this.#project;
    const address =
      routed ??
      ownAddress(data, "permalink", base) ??
      mirrored ??
      (convention ? this.#conventionalAddress(page, data, convention.patterns) : undefined) ??
      this.#usualAddress(page, data);
    return { ...page, ...address };
  }

  #conventionFor(path: SitePath): { folder: SitePath; patterns: string[] } | undefined {
    return this.#conventions.find(({ folder }) => below(folder, path) !== undefined);
  }

  #isNamedByRoute(folder: string): boolean {
    return this.#project.routes.some((route) => mayShowPosts(route) && likeness(route, nameOf(folder)) === 2);
  }

  /** Dated pages in `content/tea/` and `content/travel/` are most likely posts in two categories. */
  #folderOf(path: SitePath, isDated: boolean): SitePath {
    const [folder, container] = [postFolderOf(path), containerOf(path)];
    const isOwn = !isDated || container === "" || isPostWord(nameOf(folder)) || this.#isNamedByRoute(folder);
    return isOwn ? folder : container;
  }

  /** For a page that is a route itself. */
  #routedAddress(path: SitePath): Address | undefined {
    const { framework, base, settings } = this.#project;
    for (const [folder, naming] of Object.entries(framework?.routes ?? {})) {
      const inner = below(folder, path);
      const route = inner === undefined ? undefined : routeOf(path, inner, naming);
      // A framework takes Markdown for a route only if it is told to.
      if (route && !isDynamic(route) && (framework?.conventions || /mdx|md\b|markdoc|nextra/i.test(settings)))
        return { url: urlOf(base, route.segments.join("/") + this.ending), urlFrom: "routes" };
    }
    return undefined;
  }

  #mirroredAddress({ path, kind }: Description): Address | undefined {
    const { framework, mirrored, base } = this.#project;
    const inner = below(mirrored, path);
    if (!framework?.mirror || inner === undefined) return undefined;
    const url = isBundleIndex(inner)
      ? urlOf(base, folderOf(inner), "")
      : urlOf(base, withoutExtension(inner) + this.#mirrorEnding);
    return this.#doubted && (kind === "post" || !framework.conventions)
      ? { url, urlFrom: "guess", somewhereBelow: kind === "post" ? base : undefined }
      : { url, urlFrom: "routes" };
  }

  #conventionalAddress(page: Description, data: Data, patterns: string[]): Address | undefined {
    const { base } = this.#project;
    const parts = partsOf(page, page.folder ?? "", data);
    const pattern = patterns.find((each) => tryPattern(each, parts) !== undefined) ?? patterns.at(-1);
    if (pattern === undefined) return undefined;
    const address = addressBy(pattern, this.#doubted ? "guess" : "routes", base, parts);
    if (this.#doubted) return { ...address, somewhereBelow: urlOf(base, fixedPrefix(pattern)) };
    // Generators differ in what they make of a title's symbols and other scripts.
    const isPlain =
      !pattern.includes("title") || parts.ownSlug || /^[\w ,:?!-]*$/.test(page.title.replace(/_| - /, "."));
    return isPlain ? address : { ...address, urlFrom: "guess" };
  }

  #usualAddress(page: Description, data: Data): Address {
    const { base, routes } = this.#project;
    const folder = page.folder ?? "";
    const { route, tied } = this.#routeFor(folder);
    const prefix = below(containerOf(page.path), folder) ?? "";
    if (!route) {
      const guess = guessAddress(page, base, data, prefix.replace(/^_/, ""));
      // With no route that could show it, it is shown on another page, if at all.
      return routes.length > 0 && !routes.some(mayShowPosts) ? { ...guess, somewhereBelow: undefined } : guess;
    }
    const takesAll = route.segments.length === 1 && route.segments[0]?.includes("...");
    if (takesAll) return guessAddress(page, base, data, prefix);
    const trusted = !tied && page.kind === "post";
    return addressOnRoute(page, data, route, { base, ending: this.ending, trusted });
  }
}
