/** Carrying out a plan, all or nothing. */
import { relative } from "node:path";
import { BlogError, messageOf } from "../markup/errors.ts";
import { type Buffers, bufferChanges } from "./buffers.ts";
import { concerning } from "./failure.ts";
import { disk, type Files } from "./files.ts";
import { inverse, type Operation, perform } from "./operations.ts";
import { type Plan, touchedPaths } from "./plan.ts";
import { fileAt, prepare } from "./prepare.ts";

export interface Workspace {
  root: string;
  files?: Files;
  /** A front end that is no editor has none. */
  buffers?: Buffers;
}

/** Performs the operations and then `finish`. If any of that fails, what was done is taken back. */
async function transact({ root, files = disk }: Workspace, operations: Operation[], finish: () => unknown) {
  const step = (operation: Operation) => concerning(relative(root, operation.file), () => perform(operation, files));
  const done: Operation[] = [];
  try {
    for (const operation of operations) {
      step(operation);
      done.push(operation);
    }
    await finish();
  } catch (error) {
    const stuck: string[] = [];
    for (const operation of done.reverse()) {
      try {
        step(inverse(operation));
      } catch (failure) {
        stuck.push(messageOf(failure));
      }
    }
    if (stuck.length === 0) throw error;
    throw new BlogError(`${messageOf(error)}. Not all could be put back: ${stuck.join("; ")}`);
  }
}

/**
 * A file with unsaved changes is edited in its buffer alone. Any other is edited on disk, where no other byte changes,
 * and its buffer follows. Returns what was done to the disk: the inverses, last first, undo it.
 */
export async function applyPlan(plan: Plan, workspace: Workspace): Promise<Operation[]> {
  const { root, files = disk, buffers } = workspace;
  const paths = touchedPaths(plan);
  for (const path of paths) fileAt(root, path);
  const open = (await buffers?.inspect(paths)) ?? new Map();
  const unsaved = new Set(paths.filter((path) => open.get(path)?.modified));
  const operations = prepare(root, plan, files, unsaved);
  const changes = bufferChanges(plan, open);
  await transact(workspace, operations, () => buffers?.follow(changes));
  return operations;
}
