/** Watching a site's folder with chokidar, and noticing when the watch can no longer be trusted. */
import { watch } from "chokidar";
import type { SitePath } from "../generators/paths.ts";
import { isLoop, neverIndexed, toSitePath } from "./scan.ts";
import { describeFailure, type Watch } from "./watch.ts";

/** File systems round their times, some to two seconds. */
const CLOCK_SLACK = 2000;

/** Linux queues 16,384 events, several for each file, and drops the rest without a word. */
const MOST_EVENTS = 12_000;
const QUIET_MILLISECONDS = 400;

export const watchFiles: Watch = ({ root, enters, since, changed, ready, doubted, failed }) => {
  let seen: SitePath[] | undefined = [];
  let warned = false;
  const watcher = watch(root, {
    ignored(file, stats) {
      const path = toSitePath(root, file);
      if (!path) return false;
      return neverIndexed(path) || (!!stats && !stats.isFile() && (!enters(path) || isLoop(file)));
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
    if (event === "add") seen?.push(path);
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
