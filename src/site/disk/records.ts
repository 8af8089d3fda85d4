/** Parsed files as plain data, in which form they are cached and travel between threads, and when that still holds. */
import type { SitePath } from "../../generators/paths.ts";
import type { SiteModel } from "../../generators/types.ts";
import { formatOf } from "../../markup/index.ts";
import { fromPortable, type Portable, toPortable } from "../../markup/packed.ts";
import { asJson, fromJson } from "../cache.ts";
import { type Source, syntaxOf } from "../source.ts";
import { readSource } from "./read-source.ts";
import { isSameStamp, noteInput, type Stamp, stampOf } from "./stamps.ts";

/** A file that has gone has no source, and one that is not parsed no stamp. */
export interface Reading {
  path: SitePath;
  source: Source | undefined;
  stamp: Stamp | null;
}

/** The numbers of all the files as 32-bit integers, and the rest. */
export type Records = [numbers: Uint8Array, json: Uint8Array];

type Row = [SitePath, Stamp | null, checksum: number, guessedEncoding: string | null, numbers: number, ...Portable];

/** Of those that were parsed. */
export function toRecords(readings: Reading[]): Records {
  const numbers: Uint32Array[] = [];
  const rows = readings.flatMap(({ path, source: { packed, checksum, guessedEncoding = null } = {}, stamp }): Row[] => {
    if (!packed || checksum === undefined) return [];
    numbers.push(packed.numbers);
    return [[path, stamp, checksum, guessedEncoding, packed.numbers.length, ...toPortable(packed)]];
  });
  const bytes = numbers.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
  return [Buffer.concat(bytes), asJson(rows)];
}

export function fromRecords([bytes, json]: Records): Reading[] {
  const all = new Uint32Array(new Uint8Array(bytes).buffer);
  let end = 0;
  return fromJson<Row[]>(json).map(([path, stamp, checksum, guessed, count, ...portable]) => {
    const [format, numbers] = [formatOf(path), all.subarray(end, end + count)];
    end += count;
    const packed = format && fromPortable(portable, numbers, format);
    return { path, stamp, source: { path, packed, checksum, guessedEncoding: guessed ?? undefined } };
  });
}

/** Gives `known` itself if that still holds. With another stamp the file is read, but parsed only if its text is new. */
export function readAnew(root: string, model: SiteModel, path: SitePath, known?: Reading): Reading {
  const syntax = syntaxOf(model, path);
  if (!syntax) return { path, source: { path }, stamp: null };
  const file = `${root}/${path}`;
  // Taken first, so that it is never newer than the text.
  const stamp = stampOf(file);
  noteInput(file, stamp);
  if (known && isSameStamp(stamp, known.stamp)) return known;
  return { path, source: readSource(root, model, path, known?.source, syntax), stamp };
}
