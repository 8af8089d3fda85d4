/** What a site's plugins and theme may add to it. */
import { textField } from "../../markup/fields.ts";
import { skim } from "../common/layouts.ts";
import { sitePath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import type { Jekyll } from "./settings.ts";

/** These add no pages, or only the ones that the model knows, and no tags but `PLUGIN_TAGS`. */
const KNOWN =
  /^(github-pages|jemoji|jekyll-(feed|sitemap|seo-tag|paginate|redirect-from|archives|avatar|mentions|gist|relative-links|optional-front-matter|readme-index|include-cache|remote-theme|theme-.*|sass-converter|coffeescript|commonmark.*|compose|watch|toc|github-metadata|last-modified-at|titles-from-headings|default-layout))$/;
const PLUGIN_TAGS = /^(seo|feed_meta|gist|avatar|include_cached|toc|last_modified_at|github_edit_link)$/;
/** By their names, these only change the text of pages. */
const TEXT_ONLY = /spaceship|katex|math|youtube|twitter|figure|target-blank|minif|tidy|read|email|emoji|admin|algolia/;
const MAKES_PAGES = /Generator|Page(WithoutAFile)?\.new|<\s*(Jekyll::)?Page\b|\b(pages|docs)\s*(<<|\.push|\.concat)/;
const MAKES_FILES = /static_files|StaticFile|post_write|FileUtils|File\.(write|open)|Magick|Vips/;

export interface Additions {
  /** The plugins that may make pages that we do not know, and those that may make pictures. */
  pageMakers: string[];
  fileMakers: string[];
  theme: string | undefined;
  mayHaveTag(name: string): boolean;
}

export function additionsOf(files: SiteFiles, { data, source, plugins, onGithub }: Jekyll): Additions {
  const own = files.list(sitePath(source, textField(data, "plugins_dir") ?? "_plugins"), true);
  const ownWith = (pattern: RegExp): string[] => own.filter((path) => pattern.test(skim(files, path)));
  const unknown = plugins.filter((name) => !KNOWN.test(name));
  const theme = textField(data, "theme") ?? textField(data, "remote_theme");
  const hasUnseenCode =
    unknown.length > 0 ||
    (theme !== undefined && theme !== "minima") ||
    ownWith(/register_tag|require/).length > 0 ||
    /^\s*(gemspec|gem\s+["'](?!jekyll)[^"']*(liquid|octopress|jekyll|tag))/m.test(skim(files, "Gemfile"));
  const hasPlugins = plugins.length > 0 || theme !== undefined || onGithub !== "no";
  return {
    pageMakers: [...unknown.filter((name) => !TEXT_ONLY.test(name)), ...ownWith(MAKES_PAGES)],
    fileMakers: [
      ...unknown.filter((name) => /image|img|picture|photo|assets|webp|thumb|gallery|postfiles|diagram|uml/.test(name)),
      ...ownWith(MAKES_FILES),
    ],
    theme,
    mayHaveTag: (name) => hasUnseenCode || (hasPlugins && PLUGIN_TAGS.test(name)),
  };
}
