/** The worker thread in which the watch runs, for threaded-watch.ts. */
import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import type { SitePath } from "../generators/paths.ts";
import { type News, type Orders, VERDICTS } from "./threaded-watch.ts";
import { watchFiles } from "./watcher.ts";

const BATCH_MILLISECONDS = 10;

const { root, since, verdict } = workerData as Orders;
const tell = (news: News): void => parentPort?.postMessage(news);
const changed = new Set<SitePath>();

function tellChanged(): void {
  tell({ kind: "changed", paths: [...changed] });
  changed.clear();
}

// Elsewhere this would slow the whole process, and not just the thread.
if (process.platform === "linux") {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

watchFiles({
  root,
  since,
  enters(path) {
    Atomics.store(verdict, 0, VERDICTS.pending);
    tell({ kind: "enters", path });
    while (Atomics.load(verdict, 0) === VERDICTS.pending) Atomics.wait(verdict, 0, VERDICTS.pending);
    return Atomics.load(verdict, 0) === VERDICTS.yes;
  },
  changed(path) {
    if (changed.size === 0) setTimeout(tellChanged, BATCH_MILLISECONDS);
    changed.add(path);
  },
  ready: (paths) => tell({ kind: "ready", paths }),
  doubted: (time) => tell({ kind: "doubted", time }),
  failed: (message) => tell({ kind: "failed", message }),
});
