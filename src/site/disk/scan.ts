/** Listing the files of a site. */

import { type Dirent, readdir, readdirSync, realpathSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import glob from "fast-glob";
import { type SitePath, sitePath } from "../../generators/paths.ts";
import { neverIndexed } from "../setup.ts";
import { noteInput } from "./stamps.ts";

/** Undefined if `file` lies outside the site. */
export function toSitePath(root: string, file: string): SitePath | undefined {
  const path = relative(root, file).replaceAll(sep, "/");
  return path === ".." || /^(\.\.\/|\/|[a-z]:\/)/i.test(path) ? undefined : sitePath(path);
}

/** Whether `link` leads to a folder that it already lies in, by whatever route it was reached. */
export function isLoop(link: string): boolean {
  noteInput(link);
  try {
    if (!statSync(link).isDirectory()) return false;
    const target = join(realpathSync(link), sep);
    for (let folder = dirname(link); folder !== dirname(folder); folder = dirname(folder)) {
      if (join(realpathSync(folder), sep).startsWith(target)) return true;
    }
  } catch {
    // A link to nowhere is no loop, and the scan leaves it out by itself.
  }
  return false;
}

/** fast-glob prunes by pattern only, so the site's own rules are applied as each folder is read. */
function options(root: string, folder: string, ignores: (path: SitePath) => boolean): glob.Options {
  const prune = (directory: string, entries: Dirent[]): Dirent[] => {
    const parent = relative(root, directory).replaceAll(sep, "/");
    return entries.filter((entry) => {
      const path = sitePath(parent, entry.name);
      return !neverIndexed(path) && !ignores(path) && !(entry.isSymbolicLink() && isLoop(join(directory, entry.name)));
    });
  };
  const fs = {
    readdirSync: (directory: string) => prune(directory, entriesOf(directory)),
    readdir(directory: string, _options: unknown, done: (error: Error | null, entries: Dirent[]) => void) {
      noteInput(directory);
      readdir(directory, { withFileTypes: true }, (error, entries) =>
        done(error, error ? [] : prune(directory, entries)),
      );
    },
  } as unknown as glob.FileSystemAdapter;
  return { cwd: join(root, folder), dot: true, suppressErrors: true, unique: false, fs };
}

export async function scan(root: string, folder: string, ignores: (path: SitePath) => boolean): Promise<SitePath[]> {
  return (await glob("**", options(root, folder, ignores))).map((path) => sitePath(folder, path));
}

export function listFiles(root: string, folder: string, deep: boolean): SitePath[] {
  const found = glob.sync(deep ? "**" : "*", options(root, folder, neverIndexed));
  return found.map((path) => sitePath(folder, path)).sort();
}

/** Empty if the folder cannot be read. */
export function entriesOf(folder: string): Dirent[] {
  noteInput(folder);
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

const MOST_SEARCHED_FOLDERS = 2000;

/** Whether a file below a folder passes a test. It looks at the nearest first, and stops at the first. */
export function holdsFile(root: string, start: string, test: (path: SitePath) => boolean): boolean {
  const folders = [start];
  for (const folder of folders) {
    for (const entry of entriesOf(join(root, folder))) {
      const path = sitePath(folder, entry.name);
      if (neverIndexed(path) || entry.name.startsWith(".")) continue;
      if (!entry.isDirectory() && test(path)) return true;
      if (entry.isDirectory() && folders.length < MOST_SEARCHED_FOLDERS) folders.push(path);
    }
  }
  return false;
}
