/** Reading single files, with limits and errors that name them. */
import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync, readSync, statSync } from "node:fs";
import { BlogError, codeOf, messageOf } from "../../base/errors.ts";
import { type Decoded, decode } from "../../markup/encoding.ts";
import { noteInput } from "./stamps.ts";

const LARGEST_FILE_BYTES = 8 * 1024 * 1024;

/** A file that exists and cannot be used. */
export class UnreadableError extends BlogError {
  readonly reason: string;

  constructor(path: string, reason: string) {
    super(`${path}: ${reason}`);
    this.reason = reason;
  }
}

const REASONS: Record<string, string> = {
  EACCES: "permission to read it is denied",
  ELOOP: "it is a symbolic link that leads to itself",
};

export function isAbsent(error: unknown): boolean {
  return ["ENOENT", "ENOTDIR", "EISDIR", "ENAMETOOLONG"].includes(codeOf(error) ?? "");
}

/** Nearly every page fits, and is then read with no new buffer and no question about its size. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** The result is good only until the next call. */
function readWhole(file: string): Buffer | undefined {
  noteInput(file);
  // Without O_NONBLOCK, opening a named pipe would wait for a writer.
  const descriptor = openSync(file, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  try {
    const first = readSync(descriptor, scratch, 0, scratch.length, 0);
    if (first > 0 && first < scratch.length) return scratch.subarray(0, first);
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) return undefined;
    if (stats.size > LARGEST_FILE_BYTES) throw new Error(`it is larger than ${LARGEST_FILE_BYTES / 1024 ** 2} MB`);
    return readFileSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Undefined if there is no such file. */
export function readText(root: string, path: string): Decoded | undefined {
  try {
    const bytes = readWhole(`${root}/${path}`);
    return bytes && decode(bytes);
  } catch (error) {
    if (isAbsent(error) || codeOf(error) === "ESPIPE") return undefined;
    throw new UnreadableError(path, REASONS[codeOf(error) ?? ""] ?? messageOf(error));
  }
}

export function exists(file: string): boolean {
  noteInput(file);
  return existsSync(file);
}

export function isFile(file: string): boolean {
  noteInput(file);
  try {
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
