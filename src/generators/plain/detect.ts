/** Whether a project that no model knows is a blog, and whether it is one in the plain layout. */

import { textField } from "../../markup/fields.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { formatOf } from "../../markup/index.ts";
import { type BlogSettings, SETTINGS_FILE } from "../blog-settings.ts";
import { isSource } from "../common/any-page.ts";
import { dateInPath } from "../common/parts.ts";
import { CONTAINERS, POST_FOLDERS } from "../common/post-folders.ts";
import { findDate } from "../common/title-and-date.ts";
import { type SitePath, sitePath, stemOf } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { FRAMEWORKS, findFramework } from "./frameworks.ts";
import { DATED_NAME } from "./kinds.ts";

/** What a script of one's own, or a generator that we have not heard of, has beside it. */
const BUILD_FILES = [
  ...[
    "package.json",
    "deno.json",
    "Makefile",
    "justfile",
    "Cargo.toml",
    "go.mod",
    "pyproject.toml",
    "requirements.txt",
  ],
  ...["Gemfile", "Rakefile", "mix.exs", "stack.yaml", "composer.json", "flake.nix", "templates", "layouts"],
  ...["build", "generate", "site", "blog", "ssg", "main"].flatMap((stem) =>
    ["py", "sh", "js", "mjs", "ts", "rb"].map((each) => `${stem}.${each}`),
  ),
];

const SCRIPT = /\.(py|sh|[cm]?js|ts|rb|go|hs|el|lua|pl|php|exs|rkt|scm|lisp|ml|nim|zig)$/;

const USUAL_FOLDERS = [
  "content",
  ...["", "src", "source", "site", "data", "pages", "app", "src/content", "src/pages", "src/routes", "src/lib"].flatMap(
    (above) => POST_FOLDERS.map((name) => sitePath(above, name)),
  ),
];

/** A folder with its own settings is a site by itself, and makes no blog of the project around it. */
const OWN_SETTINGS = ["package.json", "hugo.toml", "config.toml", "_config.yml", SETTINGS_FILE];

export const PROJECT_MARKERS = FRAMEWORKS.flatMap(({ npm, markers }) => (npm ? markers : []));

export const MARKERS = [
  [SETTINGS_FILE],
  ["posts"],
  ...FRAMEWORKS.flatMap(({ npm, markers }) => (npm ? [] : [[markers.join("|")]])),
  [[...BUILD_FILES, ...PROJECT_MARKERS].join("|"), USUAL_FOLDERS.join("|")],
];

/** What every repository has, and no reader of the site sees. */
export function isProjectFile(path: string): boolean {
  return /^(readme|changelog|changes|licen[cs]e|contributing|code_of_conduct|security|claude|agents|todo)(\.[a-z-]+|[_-][a-z]{2})?$/i.test(
    stemOf(path),
  );
}

function isPost(path: SitePath, read: () => string): boolean {
  const format = formatOf(path);
  if (!format || !isSource(path) || (isProjectFile(path) && !/\/\d{4}|posts\/.*\//.test(path))) return false;
  if (dateInPath(path)) return true;
  const { data } = readFrontmatter(read(), format.name, { mdx: path.endsWith(".mdx"), frontmatter: "header" });
  return textField(data, "title") !== undefined || findDate(data) !== undefined;
}

function isHeadedPost(path: SitePath, read: () => string): boolean {
  return isPost(path, read) || (isSource(path) && !isProjectFile(path) && /^# /m.test(read()));
}

function isDatedByName(path: SitePath): boolean {
  return isSource(path) && DATED_NAME.test(stemOf(path));
}

function hasPosts(files: SiteFiles, folders: string[], test = isPost): boolean {
  return folders.some(
    (folder) =>
      files.exists(folder) &&
      !OWN_SETTINGS.some((name) => files.exists(`${folder}/${name}`)) &&
      files.holds(folder, test),
  );
}

/** Dated posts, or none any more since the last has become a draft again. */
function hasPlainPosts(files: SiteFiles): boolean {
  if (files.holds("posts", isDatedByName)) return true;
  return files.exists("posts") && files.holds("drafts", isPost) && !files.holds("posts", () => true);
}

export function isBlog(files: SiteFiles): boolean {
  if (files.exists(SETTINGS_FILE) || hasPlainPosts(files)) return true;
  const framework = findFramework(files)?.framework;
  if (framework && !framework.npm) return true;
  const named = USUAL_FOLDERS.filter((folder) => folder !== "content");
  if (framework) return hasPosts(files, named, isHeadedPost) || hasPosts(files, CONTAINERS);
  const hasScript = files.exists("posts") && files.list("", false, SCRIPT).length > 0;
  const isBuilt = hasScript || BUILD_FILES.some((name) => files.exists(name));
  const test = hasScript || files.exists("templates") ? isHeadedPost : isPost;
  return isBuilt && (hasPosts(files, ["content"]) || hasPosts(files, named, test));
}

export function loosePosts(files: SiteFiles): string[] {
  return files.exists(SETTINGS_FILE) || findFramework(files)
    ? []
    : USUAL_FOLDERS.filter((folder) => files.exists(folder));
}

/** Whether the folders and addresses of the plain layout hold, as far as `blog.toml` does not change them. */
export function hasPlainLayout(
  files: SiteFiles,
  { generator, kinds, urls }: BlogSettings,
  isFramework: boolean,
): boolean {
  if (kinds.post || kinds.draft) return true;
  const hasRules = Object.keys(urls).length > 0;
  if (!files.exists("posts")) return !hasRules && !isFramework && !hasPosts(files, USUAL_FOLDERS);
  if (generator || isFramework) return generator !== undefined;
  return hasPlainPosts(files) || (files.exists(SETTINGS_FILE) && !hasRules);
}
