/** A site's cache as files of MessagePack: a header, and then the parts. docs/cache.md has the format. */
import { readFileSync, statSync } from "node:fs";
import { mkdir, open, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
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
  /** Of all that follows the header. */
  bytes: number;
  checksum: number;
}

const LONGEST_HEADER = 16 * 1024;
/** A temporary file that is older has lost its writer. */
const LONGEST_WRITE_MILLISECONDS = 3600_000;

let writing: Promise<unknown> = Promise.resolve();

/** Resolves once all that was asked for so far is on the disk, or has failed. */
export function cachesWritten(): Promise<unknown> {
  return writing;
}

function headerOf(bytes: Uint8Array): Header {
  return decodeMulti(bytes).next().value as Header;
}

function readParts(file: string, root: string, key: string): Iterable<unknown> {
  try {
    const bytes = readFileSync(file);
    const header = headerOf(bytes);
    const body = bytes.subarray(bytes.length - header.bytes);
    if (header.root === root && header.key === key && header.checksum === crc32(body)) return decodeMulti(body);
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
    return statSync(headerOf(buffer).root, { throwIfNoEntry: false }) === undefined;
  } catch {
    return true;
  }
}

async function removeAbandoned(folder: string): Promise<void> {
  const files = (await readdir(folder)).map((name) => join(folder, name));
  for (const file of files) if (await isAbandoned(file).catch(() => false)) await rm(file, { force: true });
}

/** Of two writers the later wins whole, as each renames a file of its own into place. */
async function writeParts(file: string, about: Pick<Header, "root" | "key">, parts: Iterable<unknown>): Promise<void> {
  const [encoder, chunks] = [new Encoder(), [] as Uint8Array[]];
  await inSlices(parts, (part) => void chunks.push(encoder.encode(part)));
  const body = Buffer.concat(chunks);
  const header: Header = { ...about, bytes: body.length, checksum: crc32(body) };
  const temporary = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    await writeFile(temporary, [encoder.encode(header), body], { mode: 0o600, flag: "wx" });
    await rename(temporary, file);
  } finally {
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
