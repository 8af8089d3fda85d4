import { watch } from "chokidar";
import type { SitePath } from "../generators/paths.ts";
import { codeOf, messageOf } from "../markup/errors.ts";
import { isLoop, toSitePath } from "./scan.ts";

export interface WatchRequest {
  root: string;
  /** Whether to watch this file or enter this folder. */
  wanted(path: SitePath): boolean;
  /** Files changed after this time, in milliseconds, may have been read before they changed. */
  since: number;
  /** Something may have happened at this path. It is the listener's job to look. */
  changed(path: SitePath): void;
  /** Everything is watched now; `seen` are the files that were there. */
  ready(seen: Set<SitePath>): void;
  /** Changes made since this time may have been missed, and more will be: it is time for a new watch. */
  doubted(since: number): void;
  /** Called at most once, with a sentence for the user. */
  failed(message: string): void;
}

/** Returns the function that stops the watch. */
export type Watch = (request: WatchRequest) => () => Promise<void>;

const REMEDIES: Record<string, string> = {
  ENOSPC: "the system's limit on watches is used up; raise it with `sysctl fs.inotify.max_user_watches=524288`",
  EMFILE: "too many files are open; raise `ulimit -n`, or on Linux `sysctl fs.inotify.max_user_instances=1024`",
};

/** File systems round their times, some to two seconds. */
const CLOCK_SLACK = 2000;

/** Linux queues 16,384 events, several for each file, and drops the rest without a word. */
const MOST_EVENTS = 12_000;
const QUIET_MILLISECONDS = 400;

export function describeFailure(root: string, error: unknown): string {
  const cause = REMEDIES[codeOf(error) ?? ""] ?? messageOf(error);
  return `Cannot watch all of ${root}: ${cause}. Saves still update the index; :BlogRestart picks up other changes.`;
}

export const watchFiles: Watch = ({ root, wanted, since, changed, ready, doubted, failed }) => {
  let seen: Set<SitePath> | undefined = new Set();
  let warned = false;
  const watcher = watch(root, {
    ignored(file, stats) {
      const path = toSitePath(root, file);
      return !!path && (!wanted(path) || (!!stats && !stats.isFile() && isLoop(file)));
    },
    alwaysStat: true,
    ignorePermissionErrors: true,
    atomic: false,
  });
  let lastQuiet = since;
  let spell: { events: number; doubtful?: boolean; timer: NodeJS.Timeout } | undefined;
  function endSpell(): void {
    if (spell && (spell.doubtful || spell.events > MOST_EVENTS)) doubted(lastQuiet);
    spell = undefined;
    lastQuiet = Date.now() - QUIET_MILLISECONDS;
  }
  function ongoing(): NonNullable<typeof spell> {
    spell ??= { events: 0, timer: setTimeout(endSpell, QUIET_MILLISECONDS) };
    spell.timer.refresh();
    return spell;
  }
  watcher.on("raw", () => ongoing().events++);
  watcher.on("all", (event, file, stats) => {
    // A watch follows its folder, so after folders have traded places it may report under the wrong name.
    if (event === "unlinkDir") ongoing().doubtful = true;
    const path = toSitePath(root, file);
    if (path === undefined) return;
    if (event === "add") seen?.add(path);
    const old = seen && event.startsWith("add") && stats && stats.ctimeMs < since - CLOCK_SLACK;
    if (!old) changed(path);
  });
  watcher.once("ready", () => {
    if (seen) ready(seen);
    seen = undefined;
  });
  watcher.on("error", (error) => {
    if (!warned) failed(describeFailure(root, error));
    warned = true;
  });
  return () => {
    clearTimeout(spell?.timer);
    return watcher.close();
  };
};
