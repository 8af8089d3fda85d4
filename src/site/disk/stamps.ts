/**
 * Telling without reading a file that it is as it was. All that site/disk/ learns of a site passes `noteInput`, so a
 * result can be kept together with the stamps of what it rests on.
 */
import { statSync } from "node:fs";
import { codeOf } from "../../base/errors.ts";

/**
 * Inode, size, and the times of the last write and the last change of status, which no program can set. A folder's
 * changes with its list of names. Empty if nothing is there.
 */
export type Stamp = number[];

/** File times move in ticks: of some milliseconds, or of up to two seconds where they have no fraction. */
const [FINE_TICK, COARSE_TICK] = [50, 2500];

/** Null while the tick of its last change lasts, as a second write within that would leave the same stamp. */
export function stampOf(file: string): Stamp | null {
  const now = Date.now();
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    if (!stats) return [];
    const { ino, size, mtimeMs, ctimeMs } = stats;
    const tick = ctimeMs % 1000 === 0 ? COARSE_TICK : FINE_TICK;
    return now - Math.max(ctimeMs, mtimeMs) > tick ? [ino, size, mtimeMs, ctimeMs] : null;
  } catch (error) {
    return codeOf(error) === "ENOTDIR" ? [] : null;
  }
}

export function isSameStamp(one: Stamp | null, other: Stamp | null): boolean {
  return one !== null && other?.length === one.length && one.every((part, at) => part === other[at]);
}

let inputs: Map<string, Stamp | null> | undefined;

/** To be called before a file or folder is looked at, unless with the stamp that was taken then. */
export function noteInput(file: string, stamp?: Stamp | null): void {
  if (inputs && !inputs.has(file)) inputs.set(file, stamp === undefined ? stampOf(file) : stamp);
}

/** One at a time. */
export async function withInputs<Result>(work: () => Promise<Result>): Promise<[Result, Map<string, Stamp | null>]> {
  const noted = new Map<string, Stamp | null>();
  inputs = noted;
  try {
    return [await work(), noted];
  } finally {
    inputs = undefined;
  }
}
