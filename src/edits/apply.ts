/** Carrying out a plan, all or nothing, and taking it back. */
import { relative } from "node:path";
import { BlogError, messageOf } from "../base/errors.ts";
import { type Buffers, bufferChanges } from "./buffers.ts";
import { concerning } from "./failure.ts";
import { disk, type Files } from "./files.ts";
import type { Journal, Pending } from "./journal.ts";
import { inverse, type Operation, perform, settleDoubt } from "./operations.ts";
import { type Plan, touchedPaths } from "./plan.ts";
import { fileAt, prepare } from "./prepare.ts";
import { undoPlan } from "./undo.ts";

export interface Surroundings {
  root: string;
  files?: Files;
  /** A front end that is no editor has none. */
  buffers?: Buffers;
  /** Without one, a plan can be neither undone nor recovered. */
  journal?: Journal;
}

/** Moves the site between the states before and after a list of operations, one operation at a time. */
class Transaction {
  readonly #surroundings: Surroundings;
  readonly #operations: Operation[];
  readonly #name: string;
  #done: number;

  constructor(surroundings: Surroundings, operations: Operation[], name: string, done: number) {
    this.#surroundings = surroundings;
    this.#operations = operations;
    this.#name = name;
    this.#done = done;
  }

  #step(index: number, operation: Operation): void {
    const { root, files = disk, journal } = this.#surroundings;
    concerning(relative(root, operation.file), () => {
      journal?.reach(this.#name, index);
      perform(operation, files);
    });
  }

  forward(): void {
    for (const operation of this.#operations.slice(this.#done)) {
      this.#step(this.#done, operation);
      this.#done++;
    }
  }

  /** Puts back all that it can, and returns why it could not the rest. */
  back(): string[] {
    const stuck: string[] = [];
    for (const operation of this.#operations.slice(0, this.#done).reverse()) {
      try {
        this.#step(--this.#done, inverse(operation));
      } catch (failure) {
        stuck.push(messageOf(failure));
      }
    }
    return stuck;
  }
}

function record({ journal }: Surroundings, { undo, redo, isRedo }: Pending): void {
  if (redo) journal?.push("redo", redo);
  if (undo) journal?.push("undo", undo);
  journal?.pop(undo ? "redo" : "undo", undo && !isRedo ? Infinity : 1);
}

export type Direction = "undo" | "redo";

/**
 * A file with unsaved changes is edited in its buffer alone. Any other is edited on disk, where no other byte changes,
 * and its buffer follows. Returns what was done to the disk. With `role`, the plan is the journal's last.
 */
export async function applyPlan(plan: Plan, surroundings: Surroundings, role?: Direction): Promise<Operation[]> {
  const { root, files = disk, buffers, journal } = surroundings;
  const paths = touchedPaths(plan);
  for (const path of paths) fileAt(root, path);
  const earlier = journal?.interrupted();
  if (earlier) {
    throw new BlogError(`"${earlier.summary}" was interrupted; settle it first with :BlogRecover or blog-nvim recover`);
  }
  const open = (await buffers?.inspect(paths)) ?? new Map();
  const unsaved = new Set(paths.filter((path) => open.get(path)?.modified));
  const changes = bufferChanges(plan, open);
  const operations = prepare(root, plan, files, unsaved);

  const { summary } = plan;
  const back = undoPlan(root, plan, operations);
  const pending: Pending =
    role === "undo"
      ? { operations, summary, redo: { ...back, notes: [`Redone: ${summary}`] } }
      : { operations, summary, undo: back, isRedo: role === "redo" };
  const name = concerning("the journal of changes", () => journal?.begin(pending)) ?? "";
  const transaction = new Transaction(surroundings, operations, name, 0);
  try {
    transaction.forward();
    await buffers?.follow(changes);
  } catch (error) {
    const stuck = transaction.back();
    journal?.end(name);
    if (stuck.length === 0) throw error;
    throw new BlogError(`${messageOf(error)}. Not all could be put back: ${stuck.join("; ")}`);
  }
  journal?.end(name);
  concerning("the change is made, but cannot be undone", () => record(surroundings, pending));
  if (plan.named) journal?.rememberTitle(plan.named.path, plan.named.title);
  if (plan.withdrawn) journal?.rememberWithdrawal(plan.withdrawn.draft, plan.withdrawn.was);
  return operations;
}

/** The plan that takes back the last change, or makes the last one taken back again. */
export function lastPlan({ journal }: Surroundings, direction: Direction): Plan {
  const plan = journal?.last(direction);
  if (plan) return plan;
  throw new BlogError(`there is nothing to ${direction}`);
}

/** Settles the plan that a killed process left half done, and says what was done. */
export function recover(surroundings: Surroundings, direction: "finish" | "roll-back"): string {
  const { journal, files = disk } = surroundings;
  const pending = journal?.interrupted();
  if (!journal || !pending) throw new BlogError("no change was interrupted");
  const { operations, reached, name, summary } = pending;
  const doubtful = operations[reached];
  const done = reached + Number(doubtful !== undefined && settleDoubt(doubtful, files));
  const transaction = new Transaction(surroundings, operations, name, done);
  if (direction === "finish") {
    transaction.forward();
    journal.end(name);
    record(surroundings, pending);
    return `Finished: ${summary}`;
  }
  const stuck = transaction.back();
  journal.end(name);
  if (stuck.length > 0) throw new BlogError(`Not all could be put back: ${stuck.join("; ")}`);
  return `Rolled back: ${summary}`;
}
