/** `_config.yml`, with Jekyll's defaults, and its rules for which files take part. */
import { flagField, isData, listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { matchesGlob } from "../common/glob.ts";
import { readSettingsFile } from "../common/settings-file.ts";
import { below, nameOf, tidyPath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

export const SETTINGS_FILES = ["_config.yml", "_config.yaml", "_config.toml"];

const STYLES = new Map([
  ["date", "/:categories/:year/:month/:day/:title:output_ext"],
  ["pretty", "/:categories/:year/:month/:day/:title/"],
  ["ordinal", "/:categories/:year/:y_day/:title:output_ext"],
  ["weekdate", "/:categories/:year/W:week/:short_day/:title:output_ext"],
  ["none", "/:categories/:title:output_ext"],
]);
const EXCLUDED = "gemfiles Gemfile vendor/bundle/ vendor/cache/ vendor/gems/ vendor/ruby/".split(" ");

const ON_GITHUB = ["optional-front-matter", "readme-index", "relative-links", "titles-from-headings"].map(
  (name) => `jekyll-${name}`,
);

export interface Collection {
  output: boolean;
  permalink: string;
}

export interface Jekyll {
  data: Data;
  /** From the site's root. */
  source: string;
  /** From `source`. */
  collectionsFolder: string;
  collections: Map<string, Collection>;
  /** What the permalink style adds to a page's path. */
  suffix: string;
  zone: string | undefined;
  plugins: string[];
  /** GitHub Pages turns some plugins on by itself. With no Gemfile, we cannot tell whether it builds this site. */
  onGithub: "yes" | "maybe" | "no";
}

export function readJekyll(files: SiteFiles): Jekyll {
  const data = readSettingsFile(files, SETTINGS_FILES.find((path) => files.exists(path)) ?? "_config.yml") ?? {};
  const written = textField(data, "permalink") ?? "date";
  const style = STYLES.get(written) ?? written;
  const suffix = written === "weekdate" ? "" : (/(\/|:output_ext)$/.exec(style)?.[0] ?? "");
  const names = ["posts", ...listField(data, "collections"), ...Object.keys(tableField(data, "collections"))];
  const collections = names.map((name): [string, Collection] => {
    const table = tableField(data, "collections", name);
    const permalink = textField(table, "permalink") ?? (name === "posts" ? style : `/:collection/:path${suffix}`);
    return [name, { output: name === "posts" || flagField(table, "output") === true, permalink }];
  });
  const gemfile = files.read("Gemfile");
  const gems = [...(gemfile ?? "").matchAll(/^\s*gem\s+["'](jekyll[\w-]+|github-pages)["']/gm)].map(
    (match) => match[1] ?? "",
  );
  // With no Gemfile and no workflow, nothing but GitHub itself can build a site that it serves.
  const isBuiltByGithub = /\.github\.io\/?$/.test(textField(data, "url") ?? "") && !files.exists(".github/workflows");
  const onGithub =
    gems.includes("github-pages") || (gemfile === undefined && isBuiltByGithub)
      ? "yes"
      : gemfile === undefined
        ? "maybe"
        : "no";
  const usual = onGithub === "yes" ? ON_GITHUB : [];
  return {
    data,
    source: tidyPath(textField(data, "source") ?? ""),
    collectionsFolder: tidyPath(textField(data, "collections_dir") ?? ""),
    collections: new Map(collections),
    suffix,
    zone: textField(data, "timezone"),
    plugins: [...new Set([...listField(data, "plugins"), ...listField(data, "gems"), ...gems, ...usual])],
    onGithub,
  };
}

/** A pattern matches as a glob whose `*` crosses folders, or as the beginning of the path. */
function listed(patterns: string[], path: string): boolean {
  return patterns.some(
    (pattern) =>
      `${path}/`.startsWith(pattern) || (/[*?]/.test(pattern) && matchesGlob(pattern.replace(/\*+/g, "**"), path)),
  );
}

/** `path` counts from the source folder. */
export function ignoresIn({ data, collections, collectionsFolder }: Jekyll): (path: string) => boolean {
  const clean = (key: string): string[] => listField(data, key).map((pattern) => pattern.replace(/^\.?\//, ""));
  const included = data.include ? clean("include") : [".htaccess"];
  const excluded = [...clean("exclude"), ...EXCLUDED, `${tidyPath(textField(data, "destination") ?? "_site")}/`];
  return (path) => {
    const name = nameOf(path);
    if (listed(included, path) || listed(included, name) || included.some((each) => below(path, each) !== undefined))
      return false;
    const isCollection = collections.has(name.slice(1)) && below(collectionsFolder, path) === name;
    if (name.startsWith("_") && (isCollection || path === collectionsFolder)) return false;
    return listed(excluded, path) || (/^[._#~]/.test(name) && name !== "_posts" && name !== "_drafts");
  };
}

/** The values that `defaults` gives a file. A longer path wins, then a scope with a type, then the later one. */
export function defaultsIn({ data, collectionsFolder }: Jekyll): (path: string, type: string) => Data {
  const sets = (Array.isArray(data.defaults) ? data.defaults : []).filter(isData).map((set) => {
    const scope = tableField(set, "scope");
    const written = textField(scope, "path")?.replace(/^\//, "") ?? "";
    const type = textField(scope, "type")?.replace(/^(page|post|draft)$/, "$1s");
    return {
      path: below(collectionsFolder, written) ?? written,
      weight: written.length * 2 + (type ? 1 : 0),
      type,
      values: tableField(set, "values"),
    };
  });
  sets.sort((one, other) => one.weight - other.weight);
  return (path, type) => {
    const fits = (scope: string): boolean =>
      scope.includes("*") ? matchesGlob(`${scope}**`, path) : path.startsWith(scope);
    return Object.assign(
      {},
      ...sets.filter((set) => (set.type ?? type) === type && fits(set.path)).map(({ values }) => values),
    );
  };
}
