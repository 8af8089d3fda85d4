/** Files in batches, which several threads share out among themselves, and the form in which a read batch travels. */
import type { SitePath } from "../../generators/paths.ts";
import { formatOf } from "../../markup/index.ts";
import { fromPortable, type Portable, toPortable } from "../../markup/packed.ts";
import type { Source } from "../source.ts";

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

/** Null for a file that has gone. */
type Sent = [packed: Portable | null, rest: Omit<Source, "path" | "packed">] | null;

export function serialize(sources: (Source | undefined)[]): string {
  const send = ({ packed, checksum, unreadable, guessedEncoding }: Source): Sent => [
    packed ? toPortable(packed) : null,
    { checksum, unreadable, guessedEncoding },
  ];
  return JSON.stringify(sources.map((source) => (source ? send(source) : null)));
}

export function deserialize(text: string, paths: SitePath[]): (Source | undefined)[] {
  const all = JSON.parse(text) as Sent[];
  return paths.map((path, at) => {
    const [sent, format] = [all[at], formatOf(path)];
    if (!sent) return undefined;
    if (!sent[0] || !format) return { path };
    const source: Source = { path, packed: fromPortable(sent[0], format), checksum: undefined };
    return Object.assign(source, sent[1]);
  });
}
