import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { BlogError } from "../base/errors.ts";
import { requireView } from "../features/change/readable.ts";
import { sitePath } from "../generators/paths.ts";
import { findRoot, isRoot } from "../site/disk/detect.ts";
import { loadSite } from "../site/disk/load.ts";
import { toSitePath } from "../site/disk/scan.ts";
import type { Site, View } from "../site/site.ts";

/** The site that this folder holds, or else the one that it lies in. With `nearest`, as an editor would choose. */
export function openSite(folder = ".", choice: "given" | "nearest" = "given"): Promise<Site> {
  if (!existsSync(folder)) throw new BlogError(`${folder}: no such folder`);
  const real = realpathSync(folder);
  const start = statSync(real).isDirectory() ? real : dirname(real);
  const root = choice === "given" && isRoot(start) ? start : findRoot(start);
  if (root) return loadSite(root);
  throw new BlogError(`${folder}: no blog found here or above; an empty blog.toml marks a folder as one`);
}

export async function openPage(file: string): Promise<{ site: Site; view: View }> {
  if (!existsSync(file)) throw new BlogError(`${file}: no such file`);
  const site = await openSite(dirname(file), "nearest");
  const path = toSitePath(site.root, join(realpathSync(dirname(file)), basename(file))) ?? sitePath(file);
  return { site, view: requireView(site, path) };
}
