/** A site's cache as files of MessagePack: a header, the parts, and a checksum. docs/cache.md has the format. */
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { mkdir, open, readdir, rename, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { crc32 } from "node:zlib";
import { decodeMulti, Encoder } from "@msgpack/msgpack";
import { inSlices } from "../../base/slices.ts";
import type { Cache } from "../cache.ts";
import { cacheFolder } from "./cache-folder.ts";

/** A hash of our source and dependencies, which scripts/build.js fills in. */
declare const BUILD: string;

interface Header {
  root: string;
  key: string;
}

/** As MessagePack's 32-bit number: this mark and four bytes. */
const [CHECKSUM_MARK, CHECKSUM_BYTES] = [0xce, 5];
const LONGEST_HEADER = 16 * 1024;
/** A temporary file that is older has lost its writer. */
const LONGEST_WRITE_MILLISECONDS = 3600_000;

let writing: Promise<unknown> = Promise.resolve();

/** Resolves once all that was asked for so far is on the disk, or has failed. */
export function cachesWritten(): Promise<unknown> {
  return writing;
}

function checksumOf(crc: number): Buffer {
  const bytes = Buffer.alloc(CHECKSUM_BYTES, CHECKSUM_MARK);
  bytes.writeUInt32BE(crc, 1);
  return bytes;
}

function readParts(file: string, root: string, key: string): Iterable<unknown> {
  try {
    const bytes = readFileSync(file);
    const body = bytes.subarray(0, -CHECKSUM_BYTES);
    const values = checksumOf(crc32(body)).equals(bytes.subarray(body.length)) ? decodeMulti(body) : undefined;
    const header = values?.next().value as Header | undefined;
    if (values && header?.root === root && header.key === key) return values;
  } catch {
    // It is missing or garbled, and will be written anew.
  }
  return [];
}

async function isAbandoned(file: string): Promise<boolean> {
  if (!file.endsWith(".msgpack")) return Date.now() - (await stat(file)).mtimeMs > LONGEST_WRITE_MILLISECONDS;
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(LONGEST_HEADER)).finally(() => handle.close());
  try {
    return statSync((decodeMulti(buffer).next().value as Header).root, { throwIfNoEntry: false }) === undefined;
  } catch {
    return true;
  }
}

async function removeAbandoned(folder: string): Promise<void> {
  const files = (await readdir(folder)).map((name) => join(folder, name));
  for (const file of files) if (await isAbandoned(file).catch(() => false)) await rm(file, { force: true });
}

/** Of two writers the later wins whole, as each renames a file of its own into place. */
async function writeParts(file: string, header: Header, parts: Iterable<unknown>): Promise<void> {
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  const [handle, encoder] = [await open(temporary, "wx", 0o600), new Encoder()];
  let crc = 0;
  function put(value: unknown): void {
    const bytes = encoder.encodeSharedRef(value);
    crc = crc32(bytes, crc);
    writeFileSync(handle.fd, bytes);
  }
  try {
    put(header);
    await inSlices(parts, put);
    writeFileSync(handle.fd, checksumOf(crc));
    await handle.close();
    await rename(temporary, file);
  } finally {
    await handle.close();
    await rm(temporary, { force: true });
  }
}

/** `settings` stands for all that the site's model has read. Node's release decides what its patterns match. */
export function openCache(root: string, settings: string): Cache {
  const folder = join(cacheFolder(), "sites");
  const key = `${BUILD} ${process.version} ${settings}`;
  const fileOf = (name: string): string => join(folder, `${crc32(root).toString(16)}-${name}.msgpack`);
  return {
    settings,
    read: (name) => readParts(fileOf(name), root, key),
    write(name, parts) {
      const write = async (): Promise<void> => {
        // The answer that is being worked on goes first.
        await setImmediate();
        await mkdir(folder, { recursive: true, mode: 0o700 });
        await removeAbandoned(folder);
        await writeParts(fileOf(name), { root, key }, parts);
      };
      writing = writing.then(write).catch(() => {});
    },
  };
}
