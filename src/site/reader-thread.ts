/** A worker thread that reads and parses batches of files for readers.ts, until none is left. */
import { type MessagePort, workerData } from "node:worker_threads";
import { pathsOfBatch, serialize, takeBatch, type Work } from "./batches.ts";
import { openSetup } from "./detect.ts";
import { readSource } from "./source.ts";

const { work, port } = workerData as { work: Work; port: MessagePort };
const { model } = openSetup(work.root);
for (let batch = takeBatch(work); batch !== undefined; batch = takeBatch(work)) {
  port.postMessage([batch, serialize(pathsOfBatch(work, batch).map((path) => readSource(work.root, model, path)))]);
}
