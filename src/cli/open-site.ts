import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BlogError } from "../base/errors.ts";
import { guessedFolders } from "../features/addresses/guesses.ts";
import { folderLabel } from "../features/addresses/report.ts";
import { requireView } from "../features/change/readable.ts";
import { type SitePath, sitePath } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";
import { findRoot } from "../site/disk/detect.ts";
import { loadSite } from "../site/disk/load.ts";
import { toSitePath } from "../site/disk/scan.ts";
import type { Site, View } from "../site/site.ts";
import { printNote } from "./output.ts";

/** The site that this folder holds, or else the one that it lies in. */
export function openSite(folder = "."): Promise<Site> {
  if (!existsSync(folder)) throw new BlogError(`${folder}: no such folder`);
  const real = realpathSync(folder);
  const start = statSync(real).isDirectory() ? real : dirname(real);
  const root = findRoot(start);
  if (root) return loadSite(root);
  throw new BlogError(`${folder}: no blog found here or above; an empty blog.toml marks a folder as one`);
}

export async function openFile(file: string): Promise<{ site: Site; path: SitePath }> {
  if (!existsSync(file)) throw new BlogError(`${file}: no such file`);
  const site = await openSite(dirname(file));
  return { site, path: toSitePath(site.root, join(realpathSync(dirname(file)), basename(file))) ?? sitePath(file) };
}

export async function openPage(file: string): Promise<{ site: Site; view: View }> {
  const { site, path } = await openFile(file);
  return { site, view: requireView(site, path) };
}

/** Also one in a format that we do not parse. */
export async function openAnyPage(file: string): Promise<{ site: Site; page: Page }> {
  const { site, path } = await openFile(file);
  return { site, page: site.page(path) ?? requireView(site, path).page };
}

/** Says once, beside the output, that addresses are unknown. */
export function noteGuesses(site: Site): void {
  const folders = guessedFolders(site).map(folderLabel).join(", ");
  if (folders) printNote(`the addresses in ${folders} are unknown; teach them with \`blog-nvim learn FILE URL\``);
}
