/** Reading all of a site's files, with the help of other threads if they are many. */
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import type { SitePath } from "../generators/paths.ts";
import { formatOf } from "../markup/index.ts";
import { countBatches, deserialize, pathsOfBatch, takeBatch, type Work } from "./batches.ts";
import type { Setup } from "./detect.ts";
import type { Change } from "./site.ts";
import { readSource, type Source } from "./source.ts";

/** A thread takes as long to start as it does to read some hundreds of pages. */
const PAGES_FOR_A_THREAD = 1000;
/** With more, the main thread cannot take in what they send. */
const MOST_THREADS = 2;

function startThread(work: Work): { worker: Worker; port: MessagePort } {
  const { port1, port2 } = new MessageChannel();
  const options = { workerData: { work, port: port2 }, transferList: [port2] };
  // Nothing waits for a thread, so one that fails only costs time.
  return { worker: new Worker(join(__dirname, "reader.cjs"), options).on("error", () => {}), port: port1 };
}

/** Batch by batch, in the order of `paths`. */
export function* readAll({ root, model }: Setup, paths: SitePath[]): Generator<Change[]> {
  const work: Work = { root, paths, taken: new Int32Array(new SharedArrayBuffer(4)) };
  const worthwhile = Math.floor(paths.filter(formatOf).length / PAGES_FOR_A_THREAD);
  const length = Math.min(worthwhile, MOST_THREADS, availableParallelism() - 1);
  const threads = Array.from({ length }, () => startThread(work));
  const done = new Map<number, string | (Source | undefined)[]>();
  try {
    for (let next = 0; next < countBatches(work); ) {
      for (const { port } of done.has(next) ? [] : threads) {
        const received = receiveMessageOnPort(port)?.message as [number, string] | undefined;
        if (received && received[0] >= next) done.set(...received);
      }
      const ready = done.get(next);
      if (ready === undefined) {
        // While another thread is at the next batch, take a later one; when there is none, do not wait for it.
        const batch = takeBatch(work) ?? next;
        const sources = pathsOfBatch(work, batch).map((path) => readSource(root, model, path));
        done.set(batch, sources);
        yield [];
        continue;
      }
      const sources = typeof ready === "string" ? deserialize(ready) : ready;
      done.delete(next);
      yield pathsOfBatch(work, next++).map((path, at) => [path, sources[at]]);
    }
  } finally {
    for (const { worker, port } of threads) {
      port.close();
      void worker.terminate();
    }
  }
}
