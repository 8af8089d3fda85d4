/** A page that code makes, or redirects from, is nearly always named somewhere in that code. */
import { nameOf, withoutExtension } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { skim } from "./layouts.ts";

const CODE =
  /\.(html?|njk|liquid|astro|vue|svelte|[cm]?[jt]sx?|py|rb|rs|go|hs|exs?|sh|php|toml|ya?ml|conf)$|(^|\/)(\.htaccess|(vercel|firebase|redirects)\.json)$/;
const NOT_CODE = /lock\.|\.min\./;
const MOST_FILES = 400;

/** The files of code at the root and in these folders. */
export function codeFiles(files: SiteFiles, folders: string[]): string[] {
  const paths = [...files.list("", false, CODE), ...folders.flatMap((folder) => files.list(folder, true, CODE))];
  return paths.filter((path) => !NOT_CODE.test(path)).slice(0, MOST_FILES);
}

/** Tells whether the last part of an address stands in the code, as a path or a string. It is read when first asked. */
export function namedInCode(files: SiteFiles, folders: string[]): (url: string) => boolean {
  let names: Set<string> | undefined;
  return (url) => {
    names ??= new Set(
      codeFiles(files, folders).flatMap(
        (path) =>
          `/${path}\n${skim(files, path)}`.toLowerCase().match(/(?<=["'`/])[\p{L}\p{N}_-]+(?=["'`/.\s])/gu) ?? [],
      ),
    );
    return names.has(withoutExtension(nameOf(url.replace(/\/(index\.html)?$/, ""))).toLowerCase());
  };
}
