import type { BlogSettings, Grade } from "../generators/blog-settings.ts";
import type { Host } from "../generators/common/host.ts";
import type { Redirect } from "../generators/common/redirects.ts";
import { below, folderOf, type SitePath, type Url } from "../generators/paths.ts";
import type { SiteModel } from "../generators/types.ts";
import type { Cache } from "./cache.ts";

/** Everything about a site but its files. */
export interface Setup {
  root: string;
  generator: string;
  settings: BlogSettings;
  model: SiteModel;
  /** The model's rule and `blog.toml`'s together. */
  ignores(path: SitePath): boolean;
  /** Whether `blog.toml` says that the generator makes this address. */
  generated(url: string): boolean;
  /** Whether one of the site's scripts may put something there in the build. */
  scripted(url: Url): boolean;
  /** What `blog.toml` makes of a code of the diagnostics in this file. */
  grade(path: string, code: string): Grade | undefined;
  /** The files that are no pages but hold references. */
  holders(): { rules: SitePath[]; settings: SitePath[] };
  /** The files of the repository, indexed or not, that have any of these words on the disk. */
  filesWith(words: string[], skips: (path: SitePath) => boolean): SitePath[];
  /** The host's rule for an address at which nothing is published; with `shadowing`, one that holds even so. */
  redirect(url: string, shadowing?: boolean): Redirect | undefined;
  host: Host | undefined;
  cache?: Cache;
}

/** Version control, packages, and what editors and our own plans leave beside a file while they work. */
const NEVER = /(?:^|\/)(?:\.git|node_modules|4913|\.blog-\w+\.tmp|\.#[^/]*|\.[^/]*\.sw[a-p]|[^/]*~)$/;

export function neverIndexed(path: string): boolean {
  return NEVER.test(path);
}

/** Whether a scan of the site would reach this file or folder. */
export function covers({ model, ignores }: Setup, path: SitePath): boolean {
  return model.folders.some((folder) => {
    if (path !== folder && below(folder, path) === undefined) return false;
    for (let at = path; at !== folder; at = folderOf(at)) if (neverIndexed(at) || ignores(at)) return false;
    return true;
  });
}
