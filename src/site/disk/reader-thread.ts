/** A worker thread that reads and parses batches of files for readers.ts, until none is left. */

import { type MessagePort, workerData } from "node:worker_threads";
import { pathsOfBatch, serialize, takeBatch, type Work } from "./batches.ts";
import { openSetup } from "./detect.ts";
import { readSource } from "./read-source.ts";
import { tuneForIndexing } from "./tuning.ts";

const { root, port } = workerData as { root: string; port: MessagePort };
const { model } = openSetup(root);
tuneForIndexing();
port.once("message", (work: Work) => {
  for (let batch = takeBatch(work); batch !== undefined; batch = takeBatch(work)) {
    port.postMessage([batch, serialize(pathsOfBatch(work, batch).map((path) => readSource(root, model, path)))]);
  }
});
