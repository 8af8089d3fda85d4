/** The worker thread in which chokidar runs, for threaded-watch.ts. */
import { constants, setPriority } from "node:os";
import { parentPort, workerData } from "node:worker_threads";
import { watch } from "chokidar";
import type { SitePath } from "../../generators/paths.ts";
import { isLoop, toSitePath } from "../disk/scan.ts";
import { neverIndexed } from "../setup.ts";
import { type News, type Orders, VERDICTS } from "./threaded-watch.ts";
import { type Activity, describeFailure } from "./watch.ts";

const BATCH_MILLISECONDS = 10;
/** File systems round their times, some to two seconds. */
const CLOCK_SLACK = 2000;

const { root, since, folders, verdict } = workerData as Orders;
let batch: { activity: Activity; due: number } | undefined;
const named = new Set<string | null>();
let seen: SitePath[] | undefined = [];

function tell(news: News): void {
  parentPort?.postMessage(news);
}

function tellActivity(): void {
  if (batch) tell({ kind: "noticed", activity: batch.activity });
  batch = undefined;
  named.clear();
}

function activity(): Activity {
  // No timer fires while a long queue of events is read, and silence would pass for the end of a storm.
  if (batch && performance.now() > batch.due) tellActivity();
  if (!batch) setTimeout(tellActivity, BATCH_MILLISECONDS);
  batch ??= {
    activity: { paths: [], events: 0, files: 0, folderRemoved: false },
    due: performance.now() + BATCH_MILLISECONDS,
  };
  return batch.activity;
}

function enters(path: SitePath): boolean {
  if (folders.has(path)) return true;
  Atomics.store(verdict, 0, VERDICTS.pending);
  tell({ kind: "enters", path });
  while (Atomics.load(verdict, 0) === VERDICTS.pending) Atomics.wait(verdict, 0, VERDICTS.pending);
  return Atomics.load(verdict, 0) === VERDICTS.yes;
}

function giveWayToTyping(): void {
  try {
    // Elsewhere this would slow the whole process, and not just the thread.
    if (process.platform === "linux") setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

watch(root, {
  ignored(file, stats) {
    const path = toSitePath(root, file);
    if (!path) return false;
    if (neverIndexed(path) || (stats?.isSymbolicLink() && isLoop(file))) return true;
    return !!stats && !stats.isFile() && !enters(path);
  },
  alwaysStat: true,
  ignorePermissionErrors: true,
  atomic: false,
})
  .on("raw", (_event, name) => {
    const current = activity();
    current.events++;
    current.files = named.add(name).size;
  })
  .on("all", (event, file, stats) => {
    if (event === "unlinkDir") activity().folderRemoved = true;
    const path = toSitePath(root, file);
    if (path === undefined) return;
    if (event === "add") seen?.push(path);
    const old = seen && event.startsWith("add") && stats && stats.ctimeMs < since - CLOCK_SLACK;
    if (!old) activity().paths.push(path);
  })
  .on("error", (error) => tell({ kind: "failed", message: describeFailure(root, error) }))
  .once("ready", () => {
    if (seen) tell({ kind: "ready", paths: seen });
    seen = undefined;
    giveWayToTyping();
  });
