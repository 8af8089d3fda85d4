/** A worker thread that reads and parses batches of files for readers.ts, until none is left. */

import { type MessagePort, workerData } from "node:worker_threads";
import { pathsOfBatch, takeBatch, type Work } from "./batches.ts";
import { openCachedSetup, openSetup } from "./detect.ts";
import { readAnew, toRecords } from "./records.ts";

const { root, settings, port } = workerData as { root: string; settings?: string; port: MessagePort };
const { model, cache } = settings === undefined ? openSetup(root) : openCachedSetup(root);
if (cache?.settings !== settings) throw new Error("the settings have changed since the main thread read them");
port.once("message", (work: Work) => {
  for (let batch = takeBatch(work); batch !== undefined; batch = takeBatch(work)) {
    port.postMessage([batch, toRecords(pathsOfBatch(work, batch).map((path) => readAnew(root, model, path)))]);
  }
});
