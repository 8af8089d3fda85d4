/** Finding a site's root, and opening its model. */

import { dirname } from "node:path";
import picomatch from "picomatch";
import { BlogError } from "../../base/errors.ts";
import { once } from "../../base/memoize.ts";
import { readBlogSettings } from "../../generators/blog-settings.ts";
import { withCname } from "../../generators/common/base-url.ts";
import { addedByScripts } from "../../generators/common/build-scripts.ts";
import { withHideout } from "../../generators/common/hideout.ts";
import { hostOfSite } from "../../generators/common/host.ts";
import { withOverrides } from "../../generators/common/overrides.ts";
import { HOST_FILES, readRedirects } from "../../generators/common/redirects.ts";
import type { Generator } from "../../generators/generator.ts";
import { generators } from "../../generators/index.ts";
import { below, type SitePath, sitePath } from "../../generators/paths.ts";
import type { SiteFiles } from "../../generators/types.ts";
import { covers, type Setup } from "../setup.ts";
import { openCache } from "./cache.ts";
import { holdsFile, toSitePath } from "./scan.ts";
import { filesWith } from "./search.ts";
import { SettingsFiles } from "./settings-files.ts";

/** The plain layout reads these by itself. */
const READ_BY_PLAIN = { kinds: {}, static: {}, headingIds: undefined, tagUrl: undefined };

const MOST_SETTINGS_FILES = 60;

function hasAll(files: SiteFiles, markers: string[]): boolean {
  return markers.every((marker) => marker.split("|").some((name) => files.exists(name)));
}

function detect(root: string): Generator | undefined {
  const files = new SettingsFiles(root);
  return generators.find(
    (generator) =>
      (generator.markers.some((set) => hasAll(files, set)) ||
        generator.projectMarkers?.some((name) => files.exists(name))) &&
      generator.detect(files),
  );
}

/** The nearest site at or above this absolute path of a folder. */
export function findRoot(folder: string): string | undefined {
  for (let at = folder; ; at = dirname(at)) {
    const found = detect(at);
    if (found) return enclosingRoot(at, found) ?? at;
    if (at === dirname(at)) return undefined;
  }
}

/** `content/posts/` or `travel/_posts/` looks like a site's own posts, but is part of the site that indexes it. */
function enclosingRoot(folder: string, { loosePosts }: Generator): string | undefined {
  const loose = loosePosts?.(new SettingsFiles(folder)) ?? [];
  const root = loose.length === 0 || folder === dirname(folder) ? undefined : findRoot(dirname(folder));
  if (!root) return undefined;
  try {
    const setup = openSetup(root);
    const isIndexed = (path: SitePath): boolean => covers(setup, path) && setup.model.dialect(path) !== undefined;
    const isPart = (posts: string): boolean =>
      holdsFile(root, posts, () => true)
        ? holdsFile(root, posts, isIndexed)
        : isIndexed(sitePath(posts, "2000-01-01-a.md"));
    return loose.some((posts) => isPart(`${toSitePath(root, folder)}/${posts}`)) ? root : undefined;
  } catch (error) {
    if (error instanceof BlogError) return root;
    throw error;
  }
}

export function openSetup(root: string, files: SiteFiles = new SettingsFiles(root)): Setup {
  const names = generators.map(({ name }) => name);
  const settings = readBlogSettings(files, names);
  const generator = generators.find(({ name }) => name === settings.generator) ?? detect(root);
  if (!generator) throw new BlogError(`${root}: no blog found here`);
  const own = withCname(generator.open(files, settings), files);
  const model = withHideout(
    withOverrides(own, generator.name === "plain" ? { ...settings, ...READ_BY_PLAIN } : settings),
  );
  const checks = settings.checks.map((each) => ({ ...each, fits: matcher([each.paths ?? "**"]) }));
  const ignored = matcher(settings.ignore);
  const generated = matcher(settings.generated);
  return {
    root,
    generator: generator.name,
    settings,
    model,
    scripted: addedByScripts(files, model),
    host: hostOfSite(files, model),
    redirect: readRedirects(files),
    holders: once(() => {
      const present = (paths: SitePath[] = []): SitePath[] =>
        paths.filter((path) => files.exists(path) && !ignored(path));
      return {
        rules: present([...HOST_FILES, ...(model.ruleFiles ?? [])]),
        settings: present(model.settingsFiles?.().slice(0, MOST_SETTINGS_FILES)),
      };
    }),
    filesWith: (words, skips) => filesWith(root, words, (path) => skips(path) || ignored(path)),
    grade: (path, code) =>
      checks.findLast((each) => (each.code === code || each.code === "*") && each.fits(path))?.grade,
    ignores: (path) => model.ignores(path) || ignored(path),
    generated: (url) => generated(url) || generated(below(model.base.slice(0, -1), url) ?? url),
  };
}

/** A parse rests on what the model has read by the time that it is open: a `Dialect` asks `files` nothing later. */
export function openCachedSetup(root: string, files = new SettingsFiles(root)): Setup {
  const setup = openSetup(root, files);
  return { ...setup, cache: openCache(root, files.digest()) };
}

/** Slashes at either end do not matter. */
function matcher(globs: string[]): (path: string) => boolean {
  if (globs.length === 0) return () => false;
  const trim = (path: string): string => path.replace(/^\/|\/$/g, "") || "/";
  const matches = picomatch(globs.map(trim), { dot: true });
  return (path) => matches(trim(path));
}
