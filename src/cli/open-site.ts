import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BlogError } from "../base/errors.ts";
import { folderLabel } from "../features/addresses/report.ts";
import { requireView } from "../features/change/readable.ts";
import { type SitePath, sitePath } from "../generators/paths.ts";
import type { Page } from "../generators/types.ts";
import { findRoot } from "../site/disk/detect.ts";
import { keptResult } from "../site/disk/kept-result.ts";
import { loadSite } from "../site/disk/load.ts";
import { toSitePath } from "../site/disk/scan.ts";
import type { Site, View } from "../site/site.ts";
import { printNote } from "./output.ts";

let cached = true;

/** For `--no-cache`. */
export function withoutCache(): void {
  cached = false;
}

/** The site that this folder holds, or else the one that it lies in. */
function rootOf(folder = "."): string {
  if (!existsSync(folder)) throw new BlogError(`${folder}: no such folder`);
  const real = realpathSync(folder);
  const start = statSync(real).isDirectory() ? real : dirname(real);
  const root = findRoot(start);
  if (root) return root;
  throw new BlogError(`${folder}: no blog found here or above; an empty blog.toml marks a folder as one`);
}

export function openSite(folder?: string): Promise<Site> {
  return loadSite(rootOf(folder), cached);
}

/** What `compute` makes of the site, which is not even opened if that is in the cache under `name`. */
export async function fromSite<Result>(
  folder: string | undefined,
  name: string,
  compute: (site: Site) => Result,
): Promise<Result> {
  return cached ? keptResult(rootOf(folder), name, compute) : compute(await openSite(folder));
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
export function noteGuesses(guessed: SitePath[]): void {
  const folders = guessed.map(folderLabel).join(", ");
  if (folders) printNote(`the addresses in ${folders} are unknown; teach them with \`blog-nvim learn FILE URL\``);
}
