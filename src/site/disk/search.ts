/** Looking for words in the files of a site's repository. */
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { type SitePath, sitePath } from "../../generators/paths.ts";
import { neverIndexed } from "../setup.ts";
import { entriesOf } from "./scan.ts";
import { noteInput } from "./stamps.ts";

const BINARY =
  /\.(a?png|jpe?g|gif|webp|avif|bmp|ico|tiff?|jxl|heic|pdf|zip|gz|mp[34]|webm|mov|woff2?|[ot]tf|eot|wasm|map|lock)$|lock\.(json|yaml)$|\.min\.\w+$/i;
/** What programs have written, and will write again. */
const MADE =
  /^(resources\/_gen|vendor|target|venv|_site|dist|\.(?!github$|vitepress$|htaccess$|eleventy)[^/]*)$|(^|\/)(exampleSite|__pycache__)$/;
const [LARGEST, MOST_FILES] = [1024 * 1024, 50_000];

function holdsAny(file: string, words: string[]): boolean {
  noteInput(file);
  try {
    const bytes = statSync(file).size <= LARGEST && readFileSync(file);
    return bytes && words.some((word) => bytes.includes(word));
  } catch {
    return false;
  }
}

/** The files that have any of these words, less those that `skips` names and all below them. */
export function filesWith(root: string, words: string[], skips: (path: SitePath) => boolean): SitePath[] {
  const [folders, found] = [[sitePath("")], [] as SitePath[]];
  let seen = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      const path = sitePath(folder, entry.name);
      if (skips(path) || neverIndexed(path) || MADE.test(path)) continue;
      if (entry.isDirectory()) folders.push(path);
      else if (entry.isFile() && !BINARY.test(path) && seen++ < MOST_FILES && holdsAny(join(root, path), words))
        found.push(path);
    }
  }
  return found;
}
