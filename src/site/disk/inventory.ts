/** The files of a whole site, in the order in which to index them. */
import { join } from "node:path";
import { type SitePath, sitePath } from "../../generators/paths.ts";
import type { SiteModel } from "../../generators/types.ts";
import type { Setup } from "../setup.ts";
import { isFile } from "./read.ts";
import { scan } from "./scan.ts";

/** With those first that the addresses of others depend on. */
export function dependenciesFirst(model: SiteModel, paths: Iterable<SitePath>): SitePath[] {
  const [needed, others]: [SitePath[], SitePath[]] = [[], []];
  for (const path of paths) (model.dependents(path).length > 0 ? needed : others).push(path);
  return needed.sort((one, other) => one.length - other.length).concat(others);
}

/** Every file of the site. */
export async function scanSite({ root, model, ignores }: Setup): Promise<SitePath[]> {
  const found = await Promise.all(model.folders.map((folder) => scan(root, folder, ignores)));
  // A generator may take in a single file as it does a folder.
  const single = model.folders.map((folder) => sitePath(folder)).filter((path) => isFile(join(root, path)));
  return dependenciesFirst(model, new Set(([] as SitePath[]).concat(...found, single)));
}
