/** From a plan to operations. This only reads, and refuses all that can be known to fail. */
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { below, folderOf, type SitePath } from "../generators/paths.ts";
import { decode, editBytes } from "../markup/encoding.ts";
import { concerning, READ_ONLY, TAKEN } from "./failure.ts";
import type { Files } from "./files.ts";
import { CHANGED, type Operation } from "./operations.ts";
import type { Creation, Move, Plan, TextChange } from "./plan.ts";
import { sameText } from "./same-text.ts";

/** Judged by the name alone: what the site's own symbolic links lead to is part of the site. */
export function fileAt(root: string, path: SitePath): string {
  return concerning(path, () => {
    if (isAbsolute(path) || path.split(/[/\\]/).includes("..")) throw new Error("it is outside the site");
    return join(root, path);
  });
}

function folded(name: string): string {
  return name.normalize("NFC").toLowerCase();
}

/** A name that differs only in case counts as taken on any disk: the site may be checked out on another. */
function requireFree(files: Files, file: string): void {
  if (files.status(file)) throw new Error(TAKEN);
  if (!files.status(dirname(file))) return;
  const twin = files.list(dirname(file)).find((name) => folded(name) === folded(basename(file)));
  if (twin) throw new Error(`${TAKEN} as ${twin}`);
}

function missingFolders(files: Files, folder: string): string[] {
  return files.status(folder) ? [] : [...missingFolders(files, dirname(folder)), folder];
}

/** Replacing and moving need only a writable folder, so the file's own protection has to be asked about. */
function requireUnprotected(files: Files, file: string): void {
  if (((files.status(file)?.mode ?? 0) & 0o222) === 0) throw new Error(READ_ONLY);
  files.requireWritable(file);
}

function replacement(files: Files, named: string, { path, before: planned, edits, exactly }: TextChange): Operation[] {
  const file = files.realPath(named);
  const before = files.read(file);
  const { text } = decode(before);
  if (!sameText(text, planned)) throw new Error(CHANGED);
  requireUnprotected(files, file);
  if (edits.length === 0) return [];
  if (exactly?.from.equals(before)) return [{ kind: "replace", file, path, before, after: exactly.to }];
  // The plan may count on a last line end that only the buffer has.
  const overhangs = edits.some(({ end }) => end > text.length);
  const whole = overhangs ? editBytes(before, [{ start: text.length, end: text.length, text: "\n" }]) : before;
  return [{ kind: "replace", file, path, before, after: editBytes(whole, edits) }];
}

/** Where a folder will really be once it has been made. */
function realFolder(files: Files, folder: string): string {
  return files.status(folder) ? files.realPath(folder) : join(realFolder(files, dirname(folder)), basename(folder));
}

function relocation(files: Files, from: string, file: string): Operation[] {
  const status = files.status(from);
  if (!status) throw new Error("it does not exist");
  if (!status.isSymbolicLink()) return [{ kind: "move", file, from }];
  const target = files.readLink(from);
  const led = resolve(realFolder(files, dirname(from)), target);
  return [
    { kind: "make-link", file, target: isAbsolute(target) ? target : relative(realFolder(files, dirname(file)), led) },
    { kind: "remove-link", file: from, target },
  ];
}

function isRespelling({ from, to }: Move): boolean {
  return folded(from) === folded(to);
}

/** To some disks both names are one, so the files wait under a third while their folders are respelled too. */
function respellings(root: string, moves: Move[], files: Files): Operation[] {
  const [away, back]: [Operation[], Operation[]] = [[], []];
  const [old, fresh] = [new Set<string>(), new Set<string>()];
  for (const [at, move] of moves.entries()) {
    const [from, to] = [fileAt(root, move.from), fileAt(root, move.to)];
    let [shared, other] = [dirname(from), dirname(to)];
    while (shared !== other) {
      old.add(shared);
      fresh.add(other);
      [shared, other] = [dirname(shared), dirname(other)];
    }
    const waiting = join(shared, `.blog-renaming-${at}`);
    concerning(move.to, () => {
      if (!files.status(from)) throw new Error(`${move.from} does not exist`);
      if (files.status(to) && files.status(to)?.ino !== files.status(from)?.ino) throw new Error(TAKEN);
    });
    away.push({ kind: "move", from, file: waiting });
    back.push({ kind: "move", from: waiting, file: to });
  }
  const shallowFirst = (folders: Set<string>): string[] => [...folders].sort((one, other) => one.length - other.length);
  return [
    ...away,
    ...shallowFirst(old)
      .reverse()
      .map((file): Operation => ({ kind: "remove-folder", file })),
    ...shallowFirst(fresh).map((file): Operation => ({ kind: "make-folder", file })),
    ...back,
  ];
}

/** The folders to prune, and those below them that lose a file, deepest first. */
function emptied({ prune = [], moves }: Plan): SitePath[] {
  const folders = new Set(prune);
  const isInside = (path: string): boolean => prune.some((top) => below(top, path) !== undefined);
  for (const { from } of moves) for (let at = folderOf(from); isInside(at); at = folderOf(at)) folders.add(at);
  return [...folders].sort((one, other) => other.length - one.length);
}

/** The text changes to the `unsaved` files are left to their buffers. */
export function prepare(root: string, plan: Plan, files: Files, unsaved: ReadonlySet<SitePath>): Operation[] {
  const folders = new Set<string>();
  const claim = (path: SitePath): string => {
    const file = fileAt(root, path);
    concerning(path, () => {
      requireFree(files, file);
      for (const folder of missingFolders(files, dirname(file))) folders.add(folder);
    });
    return file;
  };
  const change = (planned: TextChange): Operation[] => {
    const file = fileAt(root, planned.path);
    return unsaved.has(planned.path) ? [] : concerning(planned.path, () => replacement(files, file, planned));
  };
  const move = ({ from, to }: Move): Operation[] => {
    const [source, destination] = [fileAt(root, from), claim(to)];
    return concerning(from, () => relocation(files, source, destination));
  };
  const remove = ({ path, text }: Creation): Operation[] =>
    concerning(path, () => {
      const [file, bytes] = [fileAt(root, path), Buffer.from(text)];
      if (unsaved.has(path) || (files.status(file) && !files.read(file).equals(bytes))) throw new Error(CHANGED);
      return files.status(file) ? [{ kind: "remove", file, bytes }] : [];
    });
  const operations = [
    ...plan.creates.map(
      ({ path, text }): Operation => ({ kind: "create", file: claim(path), bytes: Buffer.from(text) }),
    ),
    ...plan.changes.flatMap(change),
    ...plan.moves.filter((each) => !isRespelling(each)).flatMap(move),
    ...respellings(root, plan.moves.filter(isRespelling), files),
    ...(plan.removes ?? []).flatMap(remove),
    ...emptied(plan).map((path): Operation => ({ kind: "remove-folder", file: fileAt(root, path) })),
  ];
  return [...[...folders].map((file): Operation => ({ kind: "make-folder", file })), ...operations];
}
