/** Reading all of a site's files: from the cache, or else with the help of other threads if they are many. */

import { availableParallelism } from "node:os";
import { join } from "node:path";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";
import { BlogError } from "../../base/errors.ts";
import { inSlices } from "../../base/slices.ts";
import type { SitePath } from "../../generators/paths.ts";
import { formatOf } from "../../markup/index.ts";
import type { Setup } from "../setup.ts";
import type { Change } from "../site.ts";
import { countBatches, pathsOfBatch, takeBatch, type Work } from "./batches.ts";
import { scanSite } from "./inventory.ts";
import { fromRecords, type Reading, type Records, readAnew, toRecords } from "./records.ts";
import { noteInput } from "./stamps.ts";

/** A thread takes as long to start as it does to read some hundreds of pages. */
const PAGES_FOR_A_THREAD = 1000;
/** With more, the main thread cannot take in what they send. */
const MOST_THREADS = 2;
/** Files and folders. Many more pages than this would not fit in the memory that Node allows itself. */
const MOST_ENTRIES = 300_000;

/** The cache is written anew once one file in so many has changed. Fewer are parsed sooner than all are written. */
const REWRITE_SHARE = 50;
const CACHE_NAME = "sources";

function startThread({ root, cache }: Setup): { worker: Worker; port: MessagePort } {
  const { port1, port2 } = new MessageChannel();
  const options = { workerData: { root, settings: cache?.settings, port: port2 }, transferList: [port2] };
  // Nothing waits for a thread, so one that fails only costs time.
  return { worker: new Worker(join(__dirname, "reader.cjs"), options).on("error", () => {}), port: port1 };
}

/** `records` are there if a thread has made them. */
type Batch = { readings: Reading[]; records?: Records };
type Thread = ReturnType<typeof startThread>;

function stop(threads: Thread[]): void {
  for (const { worker, port } of threads) {
    port.close();
    void worker.terminate();
  }
}

/** Lists the site. Threads start as soon as enough pages have been seen, and get ready while the listing goes on. */
export async function readSite(setup: Setup): Promise<{ total: number; batches: Iterable<Change[]> }> {
  const known = new Map<SitePath, Reading>();
  await inSlices(setup.cache?.read(CACHE_NAME) ?? [], (records) => {
    for (const reading of fromRecords(records as Records)) known.set(reading.path, reading);
  });
  const threads: Thread[] = [];
  const most = known.size > 0 ? 0 : Math.min(MOST_THREADS, availableParallelism() - 1);
  let [entries, pages] = [0, 0];
  const ignores = (path: SitePath): boolean => {
    if (setup.ignores(path) || ++entries > MOST_ENTRIES) return true;
    const worthwhile = threads.length < most && formatOf(path) && ++pages % PAGES_FOR_A_THREAD === 0;
    if (worthwhile) threads.push(startThread(setup));
    return false;
  };
  const paths = await scanSite({ ...setup, ignores });
  if (entries > MOST_ENTRIES) {
    stop(threads);
    const limit = MOST_ENTRIES.toLocaleString("en");
    throw new BlogError(`${setup.root} has more than ${limit} files; leave some out with \`ignore\` in blog.toml`);
  }
  return { total: paths.length, batches: remembering(setup, known, readBatches(setup, paths, known, threads)) };
}

/** Passes the batches on, and after the last has the cache written if it is out of date. */
function* remembering({ cache }: Setup, known: Map<SitePath, Reading>, batches: Iterable<Batch>): Generator<Change[]> {
  const all: Batch[] = [];
  for (const batch of batches) {
    if (cache && batch.readings.length > 0) all.push(batch);
    yield batch.readings.map(({ path, source }) => [path, source]);
  }
  function* parts(): Generator<Records> {
    for (const { readings, records } of all) yield records ?? toRecords(readings);
  }
  const parsed = all.flatMap(({ readings }) => readings.filter(({ source }) => source?.checksum !== undefined));
  const changed = Math.max(parsed.length, known.size) - parsed.filter((each) => each === known.get(each.path)).length;
  if (changed > 0 && changed * REWRITE_SHARE >= parsed.length) cache?.write(CACHE_NAME, parts());
}

/** In the order of `paths`. */
function* readBatches(
  { root, model }: Setup,
  paths: SitePath[],
  known: Map<SitePath, Reading>,
  threads: Thread[],
): Generator<Batch> {
  const work: Work = { paths, taken: new Int32Array(new SharedArrayBuffer(4)) };
  for (const { port } of threads) port.postMessage(work);
  function read(batch: number, records?: Records): Batch {
    const sent = new Map(records && fromRecords(records).map((reading) => [reading.path, reading]));
    for (const { path, stamp } of sent.values()) noteInput(`${root}/${path}`, stamp);
    const readings = pathsOfBatch(work, batch).map(
      (path) => sent.get(path) ?? readAnew(root, model, path, known.get(path)),
    );
    return { readings, records };
  }
  const done = new Map<number, Batch>();
  try {
    for (let next = 0; next < countBatches(work); ) {
      for (const { port } of done.has(next) ? [] : threads) {
        const [batch = -1, records] = (receiveMessageOnPort(port)?.message ?? []) as [number?, Records?];
        if (records && batch >= next) done.set(batch, read(batch, records));
      }
      const ready = done.get(next);
      if (ready) done.delete(next++);
      else {
        // While another thread is at the next batch, take a later one; when there is none, do not wait for it.
        const batch = takeBatch(work) ?? next;
        done.set(batch, read(batch));
      }
      yield ready ?? { readings: [] };
    }
  } finally {
    stop(threads);
  }
}
