/** The worker thread in which chokidar runs, for threaded-watch.ts. */
import { lstatSync, type Stats } from "node:fs";
import { constants, setPriority } from "node:os";
import { join } from "node:path";
import { parentPort, workerData } from "node:worker_threads";
import { watch } from "chokidar";
import type { SitePath } from "../../generators/paths.ts";
import { isLoop, toSitePath } from "../disk/scan.ts";
import { neverIndexed } from "../setup.ts";
import { type News, type Orders, VERDICTS } from "./threaded-watch.ts";
import { type Activity, describeFailure } from "./watch.ts";

/** News is sent after so long, or once there is so much: no timer fires while a long queue of events is read. */
const [SEND_MILLISECONDS, SEND_COUNT] = [10, 32];
/** File systems round their times, some to two seconds. */
const CLOCK_SLACK = 2000;
/** Most, to less than this. */
const CLOCK_TICK = 20;

const { root, since, folders, verdict } = workerData as Orders;
const began = Date.now();
let unsent: Activity | undefined;
/** The files and folders that chokidar has reported and not yet lost. */
const known = new Map<SitePath, "file" | "folder">();
let isReady = false;

function tell(news: News): void {
  parentPort?.postMessage(news);
}

function send(): void {
  if (unsent) tell({ kind: "noticed", activity: unsent });
  unsent = undefined;
}

/** To add to. The backlog is what makes sense of it. */
function activity(): Activity {
  if (unsent && unsent.paths.length + unsent.events.length >= SEND_COUNT) send();
  if (!unsent) setTimeout(send, SEND_MILLISECONDS);
  unsent ??= { paths: [], events: [], folderRemoved: false };
  return unsent;
}

function enters(path: SitePath): boolean {
  if (folders.has(path)) return true;
  Atomics.store(verdict, 0, VERDICTS.pending);
  tell({ kind: "enters", path });
  while (Atomics.load(verdict, 0) === VERDICTS.pending) Atomics.wait(verdict, 0, VERDICTS.pending);
  return Atomics.load(verdict, 0) === VERDICTS.yes;
}

function knownPaths(kind: "file" | "folder"): SitePath[] {
  return [...known.keys()].filter((path) => known.get(path) === kind);
}

/** Null if that cannot be told. */
function statsOf(file: string): Stats | undefined | null {
  try {
    return lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return null;
  }
}

/** Whether anything has come or gone since this thread began, which chokidar's first look around can overlook. */
function isDisturbed(): boolean {
  return knownPaths("folder").some((path) => (statsOf(join(root, path))?.ctimeMs ?? Infinity) > began - CLOCK_TICK);
}

/** Without `stats`, chokidar has not looked at it yet. */
function ignored(file: string, stats?: Stats): boolean {
  const path = toSitePath(root, file);
  if (!path) return false;
  if (neverIndexed(path)) return true;
  if (stats) return !stats.isFile() && (!enters(path) || (stats.isSymbolicLink() && isLoop(file)));
  // For each name that came and went unseen, as a temporary file's does, chokidar would read the whole folder again.
  const passed = !known.has(path) && statsOf(file) === undefined;
  if (passed) activity().paths.push(path);
  return passed;
}

function take(event: string, file: string, stats?: Stats): void {
  if (event === "unlinkDir") activity().folderRemoved = true;
  const path = toSitePath(root, file);
  if (path === undefined) return;
  if (event.startsWith("unlink")) known.delete(path);
  else known.set(path, event === "addDir" ? "folder" : "file");
  const isOld = !isReady && event.startsWith("add") && stats && stats.ctimeMs < since - CLOCK_SLACK;
  if (!isOld) activity().paths.push(path);
}

function giveWayToTyping(): void {
  try {
    // Elsewhere this would slow the whole process, and not just the thread.
    if (process.platform === "linux") setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It is lower already.
  }
}

watch(root, { ignored, alwaysStat: true, ignorePermissionErrors: true, atomic: false })
  .on("raw", (_event, name) => activity().events.push(name ?? ""))
  .on("all", take)
  .on("error", (error) => tell({ kind: "failed", message: describeFailure(root, error) }))
  .once("ready", () => {
    isReady = true;
    tell({
      kind: "ready",
      paths: knownPaths("file"),
      disturbed: isDisturbed(),
    });
    giveWayToTyping();
  });
