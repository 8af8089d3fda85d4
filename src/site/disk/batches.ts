/** Files in batches, which several threads share out among themselves. */
import type { SitePath } from "../../generators/paths.ts";

/** Small enough not to hold a request up. */
const BATCH = 32;

export interface Work {
  paths: SitePath[];
  /** How many batches have been taken, in memory that the threads share. */
  taken: Int32Array;
}

export function countBatches({ paths }: Work): number {
  return Math.ceil(paths.length / BATCH);
}

export function pathsOfBatch({ paths }: Work, batch: number): SitePath[] {
  return paths.slice(batch * BATCH, (batch + 1) * BATCH);
}

/** The number of a batch that is now this thread's to read, if any is left. */
export function takeBatch(work: Work): number | undefined {
  const batch = Atomics.add(work.taken, 0, 1);
  return batch < countBatches(work) ? batch : undefined;
}
