/** The steps that a plan comes down to. Each is plain data, happens wholly or not at all, and has an inverse. */

import { dirname, join } from "node:path";
import { cryptoLibrary } from "../base/libraries.ts";
import type { SitePath } from "../generators/paths.ts";
import type { Files, Ownership } from "./files.ts";

export type Operation =
  | { kind: "make-folder" | "remove-folder"; file: string }
  | { kind: "create" | "remove"; file: string; bytes: Buffer }
  | { kind: "make-link" | "remove-link"; file: string; target: string }
  | { kind: "replace"; file: string; path: SitePath; before: Buffer; after: Buffer }
  | { kind: "move"; file: string; from: string };

const OPPOSITES = {
  "make-folder": "remove-folder",
  "remove-folder": "make-folder",
  create: "remove",
  remove: "create",
  "make-link": "remove-link",
  "remove-link": "make-link",
} as const;

export const CHANGED = "it has changed since this was planned";

export function inverse(operation: Operation): Operation {
  if (operation.kind === "replace") return { ...operation, before: operation.after, after: operation.before };
  if (operation.kind === "move") return { ...operation, file: operation.from, from: operation.file };
  return { ...operation, kind: OPPOSITES[operation.kind] } as Operation;
}

/** Writes beside `file` first, so that its name never stands for half a file. */
function staged(files: Files, file: string, bytes: Buffer, install: (staging: string) => void, like?: Ownership): void {
  const staging = join(dirname(file), `.blog-${cryptoLibrary().randomBytes(6).toString("hex")}.tmp`);
  try {
    files.write(staging, bytes, like);
    install(staging);
  } finally {
    try {
      files.remove(staging);
    } catch {
      // It was renamed or never written; at worst a spare copy stays, which must not hide the real outcome.
    }
  }
}

function requireBytes(files: Files, file: string, bytes: Buffer): void {
  if (!files.read(file).equals(bytes)) throw new Error(CHANGED);
}

/** Not a rename, which would replace a file that has taken the name since it was checked. */
function move(files: Files, from: string, to: string): void {
  files.duplicate(from, to);
  try {
    files.remove(from);
  } catch (error) {
    if (files.status(from)) files.remove(to);
    throw error;
  }
}

/** Never destroys content other than what the operation itself records. */
export function perform(operation: Operation, files: Files): void {
  const { file } = operation;
  switch (operation.kind) {
    case "make-folder":
      if (!files.status(file)) files.makeFolder(file);
      break;
    case "remove-folder":
      if (files.status(file) && files.list(file).length === 0) files.removeFolder(file);
      break;
    case "create":
      staged(files, file, operation.bytes, (staging) => files.duplicate(staging, file));
      break;
    case "remove":
      requireBytes(files, file, operation.bytes);
      files.remove(file);
      break;
    case "make-link":
      files.makeLink(file, operation.target);
      break;
    case "remove-link":
      if (files.readLink(file) !== operation.target) throw new Error(CHANGED);
      files.remove(file);
      break;
    case "replace": {
      const install = (staging: string): void => {
        requireBytes(files, file, operation.before);
        files.rename(staging, file);
      };
      staged(files, file, operation.after, install, files.status(file));
      break;
    }
    case "move":
      move(files, operation.from, file);
  }
}

/** Whether an operation that was under way at a kill had happened. What it left half done is completed or cleared. */
export function settleDoubt(operation: Operation, files: Files): boolean {
  const { file } = operation;
  const leftovers = files.status(dirname(file)) ? files.list(dirname(file)) : [];
  for (const name of leftovers) if (/^\.blog-[\da-f]{12}\.tmp$/.test(name)) files.remove(join(dirname(file), name));
  const exists = files.status(file) !== undefined;
  if (operation.kind === "replace") return exists && files.read(file).equals(operation.after);
  if (operation.kind !== "move") return operation.kind.startsWith("remove") ? !exists : exists;
  if (!exists || !files.status(operation.from)) return exists;
  // It has both names. The second may be a copy that was cut short, so the first is the one to keep.
  const copy = files.read(file);
  if (files.read(operation.from).subarray(0, copy.length).equals(copy)) files.remove(file);
  return false;
}
