/** Reading all of a site's files: from the cache, or else with the help of other threads if they are many. */
import { BlogError } from "../../base/errors.ts";
import { inSlices } from "../../base/slices.ts";
import type { SitePath } from "../../generators/paths.ts";
import { formatOf } from "../../markup/index.ts";
import { isWorthWriting } from "../cache.ts";
import type { Setup } from "../setup.ts";
import type { Change } from "../site.ts";
import { scanSite } from "./inventory.ts";
import { fromRecords, type Reading, type Records, readAnew, toRecords } from "./records.ts";
import { noteInput } from "./stamps.ts";
import { ReaderThreads } from "./threads.ts";

/** A thread takes as long to start as it does to read some hundreds of pages. */
const PAGES_FOR_A_THREAD = 1000;
/** Small enough not to hold a request up. The first few are read here, while the threads start. */
const [BATCH, OWN_BATCHES] = [32, 4];
/** Files and folders. Many more pages than this would not fit in the memory that Node allows itself. */
const MOST_ENTRIES = 300_000;
const CACHE_NAME = "sources";

type Known = Map<SitePath, Reading>;
/** `records` are there if a thread has made them. */
type Batch = { readings: Reading[]; records?: Records };

/** Lists the site. Threads start as soon as enough pages have been seen, and get ready while the listing goes on. */
export async function readSite(setup: Setup): Promise<{ total: number; batches: AsyncIterable<Change[]> }> {
  const known: Known = new Map();
  await inSlices(setup.cache?.read(CACHE_NAME) ?? [], (records) => {
    for (const reading of fromRecords(records as Records)) known.set(reading.path, reading);
  });
  const threads = new ReaderThreads(setup);
  let [entries, pages] = [0, 0];
  const ignores = (path: SitePath): boolean => {
    if (setup.ignores(path) || ++entries > MOST_ENTRIES) return true;
    if (known.size === 0 && formatOf(path) && ++pages % PAGES_FOR_A_THREAD === 0) threads.startOne();
    return false;
  };
  const paths = await scanSite({ ...setup, ignores });
  if (entries > MOST_ENTRIES) {
    threads.stop();
    const limit = MOST_ENTRIES.toLocaleString("en");
    throw new BlogError(`${setup.root} has more than ${limit} files; leave some out with \`ignore\` in blog.toml`);
  }
  return { total: paths.length, batches: readBatches(setup, paths, known, threads) };
}

/** In the order of `paths`. */
async function* readBatches(
  setup: Setup,
  paths: SitePath[],
  known: Known,
  threads: ReaderThreads,
): AsyncGenerator<Change[]> {
  const { root, model } = setup;
  const batches = Array.from({ length: Math.ceil(paths.length / BATCH) }, (_, at) =>
    paths.slice(at * BATCH, (at + 1) * BATCH),
  );
  const done: Batch[] = [];
  threads.share(batches.slice(OWN_BATCHES));
  try {
    for (const [at, batch] of batches.entries()) {
      const records = at < OWN_BATCHES ? undefined : await threads.records(at - OWN_BATCHES);
      const sent = new Map(records && fromRecords(records).map((reading) => [reading.path, reading]));
      for (const { path, stamp } of sent.values()) noteInput(`${root}/${path}`, stamp);
      const readings = batch.map((path) => sent.get(path) ?? readAnew(root, model, path, known.get(path)));
      done.push({ readings, records });
      yield readings.map(({ path, source }) => [path, source]);
    }
  } finally {
    threads.stop();
  }
  remember(setup, known, done);
}

function remember({ cache }: Setup, known: Known, batches: Batch[]): void {
  function* parts(): Generator<Records> {
    for (const { readings, records } of batches) yield records ?? toRecords(readings);
  }
  const parsed = batches.flatMap(({ readings }) => readings.filter(({ source }) => source?.checksum !== undefined));
  const changed = Math.max(parsed.length, known.size) - parsed.filter((each) => each === known.get(each.path)).length;
  if (isWorthWriting(changed, parsed.length)) cache?.write(CACHE_NAME, parts());
}
