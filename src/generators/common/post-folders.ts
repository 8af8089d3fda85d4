/** Where projects keep their posts, by the usual names of folders. */
import { folderOf, type SitePath, sitePath } from "../paths.ts";
import { isBundleIndex } from "./parts.ts";

export const POST_FOLDERS = ["posts", "_posts", "blog", "articles", "essays", "writing", "writings"];

/** Folders that hold a site's text without giving their name to it. */
export const CONTAINERS = "content contents _content src source site data app pages public lib markdown md".split(" ");

/** Whether a folder or a part of an address is named as those of posts are. */
export function isPostWord(name: string): boolean {
  return /^_?(posts?|p|(web)?blogs?|weblog|blog[-_]?posts|articles?|essays?|writings?|entries|journal|news)$/i.test(
    name,
  );
}

/** The folders that a page lies in. Its own bundle is not among them. */
function foldersOf(path: string): string[] {
  const folder = isBundleIndex(path) ? folderOf(folderOf(path)) : folderOf(path);
  return folder === "" ? [] : folder.split("/");
}

/** The leading folders that are mere containers. */
export function containerOf(path: string): SitePath {
  const folders = foldersOf(path);
  const end = folders.findIndex((name) => !CONTAINERS.includes(name));
  return sitePath(...(end < 0 ? folders : folders.slice(0, end)));
}

/** The folder whose pages most likely follow one rule: one with a usual name, or else the first below the containers. */
export function postFolderOf(path: string): SitePath {
  const folders = foldersOf(path);
  let end = folders.findIndex(isPostWord);
  if (end >= 0) while (isPostWord(folders[end + 1] ?? "")) end++;
  else end = folders.findIndex((name) => !CONTAINERS.includes(name));
  if (end < 0) return sitePath(...folders);
  return sitePath(...folders.slice(0, end > 0 && /^\d+$/.test(folders[end] ?? "") ? end : end + 1));
}
