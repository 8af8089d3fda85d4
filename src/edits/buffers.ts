/** The part of a plan that falls to an editor's buffers. */

import { BlogError } from "../base/errors.ts";
import type { SitePath } from "../generators/paths.ts";
import { Lines, type Range } from "../markup/lines.ts";
import type { Edit } from "../markup/types.ts";
import { READ_ONLY } from "./failure.ts";
import { CHANGED } from "./operations.ts";
import { newPaths, type Plan } from "./plan.ts";
import { sameText } from "./same-text.ts";

export interface BufferState {
  /** Every line with its line end. */
  text: string;
  modified: boolean;
  readOnly: boolean;
  /** Another program has changed its file since it read or wrote that. */
  stale?: boolean;
}

export interface BufferChange {
  path: SitePath;
  /** Last first, so that each leaves the places of the others alone. Columns count bytes. */
  edits: { range: Range; text: string }[];
  moveTo?: SitePath;
  removed?: boolean;
}

/** An editor, as far as applying a plan needs one. */
export interface Buffers {
  /** The loaded buffers of these files. Throws if the editor is not to write at all. */
  inspect(paths: SitePath[]): Promise<Map<SitePath, BufferState>>;
  /** Follows the disk, which has changed by now. Throws, changing nothing, if a buffer is not as it was inspected. */
  follow(changes: BufferChange[]): Promise<void>;
}

/** Leaves out what an edit would write back unchanged, so that the marks and cursors there stay. */
function narrowed(before: string, edit: Edit): Edit {
  const [old, fresh] = [[...before.slice(edit.start, edit.end)], [...edit.text]];
  const shortest = Math.min(old.length, fresh.length);
  let head = 0;
  let tail = 0;
  while (head < shortest && old[head] === fresh[head]) head++;
  while (head + tail < shortest && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++;
  return {
    start: edit.start + old.slice(0, head).join("").length,
    end: edit.end - old.slice(old.length - tail).join("").length,
    text: fresh.slice(head, fresh.length - tail).join(""),
  };
}

/** `edits` were planned against `before`, which the buffer shows as `text`. */
export function bufferEdits(before: string, edits: Edit[], text = before): BufferChange["edits"] {
  const [planned, shown] = [new Lines(before), new Lines(text)];
  return edits
    .toSorted((one, other) => one.start - other.start || one.end - other.end)
    .reverse()
    .map((edit) => narrowed(before, edit))
    .map((edit) => ({ range: shown.rangeToBytes(planned.range(edit)), text: edit.text }));
}

export function bufferChanges(plan: Plan, open: Map<SitePath, BufferState>): BufferChange[] {
  for (const path of newPaths(plan)) {
    const buffer = open.get(path);
    // Even unmodified, a buffer whose file has gone may hold the only copy of its text.
    if (buffer && (buffer.modified || buffer.text.trim())) throw new BlogError(`${path}: an open buffer has that name`);
  }
  // A buffer that follows its file vouches for it, and Neovim would no longer ask before writing over it.
  const vouching = [
    ...plan.moves.map(({ from }) => from),
    ...plan.changes.flatMap(({ path }) => (open.get(path)?.modified ? [] : path)),
  ];
  const stale = vouching.find((path) => open.get(path)?.stale);
  if (stale)
    throw new BlogError(
      `${stale}: another program has changed it since its buffer was read; reload or write the buffer first`,
    );
  const changes = new Map<SitePath, BufferChange>();
  for (const { path, before, edits } of plan.changes) {
    const buffer = open.get(path);
    if (!buffer) continue;
    if (!sameText(buffer.text, before)) throw new BlogError(`${path}: ${CHANGED}`);
    const placed = bufferEdits(before, edits, buffer.text);
    if (placed.length > 0) changes.set(path, { path, edits: placed });
  }
  for (const { from, to } of plan.moves) changes.set(from, { path: from, edits: [], ...changes.get(from), moveTo: to });
  for (const { path } of plan.removes ?? []) changes.set(path, { path, edits: [], removed: true });
  for (const path of changes.keys()) if (open.get(path)?.readOnly) throw new BlogError(`${path}: ${READ_ONLY}`);
  return [...changes.values()];
}
