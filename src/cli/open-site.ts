import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { BlogError } from "../markup/errors.ts";
import { findRoot, isRoot } from "../site/detect.ts";
import { loadSite } from "../site/load.ts";
import type { Site } from "../site/site.ts";

/** The site that this folder holds, or else the one that it lies in. With `nearest`, as an editor would choose. */
export function openSite(folder = ".", choice: "given" | "nearest" = "given"): Promise<Site> {
  if (!existsSync(folder)) throw new BlogError(`${folder}: no such folder`);
  const real = realpathSync(folder);
  const start = statSync(real).isDirectory() ? real : dirname(real);
  const root = choice === "given" && isRoot(start) ? start : findRoot(start);
  if (root) return loadSite(root);
  throw new BlogError(`${folder}: no blog found here or above; an empty blog.toml marks a folder as one`);
}
