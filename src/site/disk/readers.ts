/** Reading all of a site's files, with the help of other threads if they are many. */

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import { formatOf } from "../../markup/index.ts";
import type { Setup } from "../setup.ts";
import type { Change } from "../site.ts";
import type { Source } from "../source.ts";
import { countBatches, deserialize, pathsOfBatch, takeBatch, type Work } from "./batches.ts";
import { scanSite } from "./inventory.ts";
import { readSource } from "./read-source.ts";
import { tuneForIndexing } from "./tuning.ts";

/** A thread takes as long to start as it does to read some hundreds of pages. */
const PAGES_FOR_A_THREAD = 1000;
/** With more, the main thread cannot take in what they send. */
const MOST_THREADS = 2;
/** Files and folders. Many more pages than this would not fit in the memory that Node allows itself. */
const MOST_ENTRIES = 300_000;

function startThread(root: string): { worker: Worker; port: MessagePort } {
  const { port1, port2 } = new MessageChannel();
  const options = { workerData: { root, port: port2 }, transferList: [port2] };
  // Nothing waits for a thread, so one that fails only costs time.
  return { worker: new Worker(join(__dirname, "reader.cjs"), options).on("error", () => {}), port: port1 };
}

type Thread = ReturnType<typeof startThread>;

function stop(threads: Thread[]): void {
  for (const { worker, port } of threads) {
    port.close();
    void worker.terminate();
  }
}

/** Lists the site. Threads start as soon as enough pages have been seen, and get ready while the listing goes on. */
export async function readSite(setup: Setup): Promise<{ total: number; batches: Iterable<Change[]> }> {
  const threads: Thread[] = [];
  const most = Math.min(MOST_THREADS, availableParallelism() - 1);
  let [entries, pages] = [0, 0];
  const ignores = (path: SitePath): boolean => {
    if (setup.ignores(path) || ++entries > MOST_ENTRIES) return true;
    const worthwhile = threads.length < most && formatOf(path) && ++pages % PAGES_FOR_A_THREAD === 0;
    if (worthwhile) threads.push(startThread(setup.root));
    return false;
  };
  const paths = await scanSite({ ...setup, ignores });
  if (entries > MOST_ENTRIES) {
    stop(threads);
    const limit = MOST_ENTRIES.toLocaleString("en");
    throw new BlogError(`${setup.root} has more than ${limit} files; leave some out with \`ignore\` in blog.toml`);
  }
  return { total: paths.length, batches: readBatches(setup, paths, threads) };
}

/** In the order of `paths`. */
function* readBatches({ root, model }: Setup, paths: SitePath[], threads: Thread[]): Generator<Change[]> {
  const work: Work = { paths, taken: new Int32Array(new SharedArrayBuffer(4)) };
  for (const { port } of threads) port.postMessage(work);
  // Otherwise a thread does it, once it has started.
  if (threads.length === 0) tuneForIndexing();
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
      const batch = pathsOfBatch(work, next);
      const sources = typeof ready === "string" ? deserialize(ready, batch) : ready;
      done.delete(next++);
      yield batch.map((path, at) => [path, sources[at]]);
    }
  } finally {
    stop(threads);
  }
}
