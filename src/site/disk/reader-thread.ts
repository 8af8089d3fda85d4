/** A worker thread that reads and parses batches of files for threads.ts. */
import { parentPort, workerData } from "node:worker_threads";
import type { SitePath } from "../../generators/paths.ts";
import { openCachedSetup, openSetup } from "./detect.ts";
import { readAnew, toRecords } from "./records.ts";

const { root, settings } = workerData as { root: string; settings?: string };
const { model, cache } = settings === undefined ? openSetup(root) : openCachedSetup(root);
if (cache?.settings !== settings) throw new Error("the settings have changed since the main thread read them");
parentPort?.once("message", (batches: SitePath[][]) => {
  for (const paths of batches) parentPort?.postMessage(toRecords(paths.map((path) => readAnew(root, model, path))));
});
