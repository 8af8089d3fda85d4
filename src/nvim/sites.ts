/** The sites that this Neovim has open. */
import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join } from "node:path";
import type { SitePath } from "../generators/paths.ts";
import { findRoot } from "../site/disk/detect.ts";
import { toSitePath } from "../site/disk/scan.ts";
import { type Listener, LiveSite } from "../site/live/index.ts";
import { watchInThread } from "../site/live/threaded-watch.ts";

const watch = watchInThread(join(__dirname, "watcher.cjs"));

export interface Place {
  live: LiveSite;
  path: SitePath;
}

/** Resolves the links in as much of a path as exists. */
function realPath(file: string): string {
  try {
    return realpathSync.native(file);
  } catch {
    return file === dirname(file) ? file : join(realPath(dirname(file)), basename(file));
  }
}

export class Sites {
  readonly #open = new Map<string, LiveSite>();
  readonly #listener: Listener;
  readonly #opened: (root: string) => void;

  constructor(listener: Listener, opened: (root: string) => void) {
    this.#opened = opened;
    this.#listener = listener;
  }

  all(): LiveSite[] {
    return [...this.#open.values()];
  }

  /** Where a file lies in a site, by whichever spelling. Undefined if it lies outside. */
  pathIn({ root }: LiveSite, file: string): SitePath | undefined {
    return toSitePath(root, file) ?? toSitePath(root, realPath(file));
  }

  /** The site of this file or folder, which starts loading if it is new. A link may lead into a site, or out of one. */
  locate(file: string): Place | undefined {
    if (!isAbsolute(file)) return undefined;
    const opened = this.#open.get(file);
    if (opened) return { live: opened, path: "" as SitePath };
    for (const spelling of new Set([file, realPath(file)])) {
      const found = findRoot(spelling);
      const path = found && toSitePath(found, spelling);
      if (found === undefined || path === undefined) continue;
      const root = realPath(found);
      const isNew = !this.#open.has(root);
      const live = this.#open.get(root) ?? new LiveSite(root, this.#listener, watch);
      if (isNew) {
        this.#open.set(root, live);
        this.#opened(root);
      }
      return { live, path: path as SitePath };
    }
    return undefined;
  }
}
