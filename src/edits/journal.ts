/**
 * What is kept between runs, outside the site: plans under way, the plans that undo and redo finished ones, the titles that
 * drafts were named by, and where withdrawn posts were. docs/changes.md describes the files.
 */

import * as fs from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { BlogError, codeOf } from "../base/errors.ts";
import { cryptoLibrary } from "../base/libraries.ts";
import type { Operation } from "./operations.ts";
import type { HistoryEntry, Plan, Withdrawal } from "./plan.ts";

const VERSION = 1;
const MOST_UNDOS = 20;

type Stack = "undo" | "redo";

export interface Pending {
  operations: Operation[];
  /** Absent if the plan is itself an undo. */
  undo?: Plan;
  /** What takes an undo back. */
  redo?: Plan;
  /** It is a redo, so the other undone changes can still follow. */
  isRedo?: boolean;
  summary: string;
}

/** A plan whose process died. The operations before `reached` were done, and that one may have been. */
export interface Interrupted extends Pending {
  reached: number;
  name: string;
}

function digest(text: string): string {
  return cryptoLibrary().createHash("sha256").update(text).digest("hex").slice(0, 24);
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

function packed(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key];
  return Buffer.isBuffer(original) ? { base64: original.toString("base64") } : value;
}

function unpacked(_key: string, value: { base64?: unknown } | null): unknown {
  return typeof value?.base64 === "string" ? Buffer.from(value.base64, "base64") : value;
}

export class Journal {
  readonly #folder: string;

  constructor(root: string) {
    const state = process.env.XDG_STATE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".local/state");
    this.#folder = join(state, "blog.nvim", digest(root));
  }

  #names(prefix: string): string[] {
    const all = fs.existsSync(this.#folder) ? fs.readdirSync(this.#folder) : [];
    return all.filter((name) => name.startsWith(prefix) && name.endsWith(".json")).sort();
  }

  #write(name: string, content: unknown): void {
    const file = join(this.#folder, name);
    fs.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
    fs.writeFileSync(`${file}.new`, JSON.stringify({ version: VERSION, content }, packed), { flush: true });
    fs.renameSync(`${file}.new`, file);
  }

  #read<Content>(name: string): Content {
    const file = join(this.#folder, name);
    try {
      const { version, content } = JSON.parse(fs.readFileSync(file, "utf8"), unpacked);
      if (version === VERSION) return content;
    } catch {
      throw new BlogError(`${file}: it is damaged; remove it to go on`);
    }
    throw new BlogError(`${file}: it was written by a later release of blog.nvim`);
  }

  /** Returns the name by which to report progress. */
  begin(pending: Pending): string {
    const name = `pending-${process.pid}-${Date.now()}.json`;
    this.#write(name, pending);
    return name;
  }

  /** Called before each operation is done or taken back. */
  reach(name: string, index: number): void {
    fs.appendFileSync(join(this.#folder, `${name}.log`), `${index}\n`);
  }

  end(name: string): void {
    for (const file of [name, `${name}.log`]) fs.rmSync(join(this.#folder, file), { force: true });
  }

  interrupted(): Interrupted | undefined {
    const name = this.#names("pending-").find((each) => !isRunning(Number(each.split("-")[1])));
    if (!name) return undefined;
    const log = join(this.#folder, `${name}.log`);
    const reached = fs.existsSync(log) ? fs.readFileSync(log, "utf8").split("\n").at(-2) : undefined;
    return { ...this.#read<Pending>(name), name, reached: Number(reached ?? 0) };
  }

  push(stack: Stack, plan: Plan): void {
    const names = this.#names(`${stack}-`);
    const number = Number(names.at(-1)?.replace(/\D/g, "") ?? 0) + 1;
    this.#write(`${stack}-${String(number).padStart(9, "0")}.json`, plan);
    for (const name of names.slice(0, 1 - MOST_UNDOS)) this.end(name);
  }

  last(stack: Stack): Plan | undefined {
    const name = this.#names(`${stack}-`).at(-1);
    return name === undefined ? undefined : this.#read(name);
  }

  pop(stack: Stack, count = 1): void {
    for (const name of this.#names(`${stack}-`).slice(-count)) this.end(name);
  }

  /** The latest first. An undone change has the time at which it was undone. */
  history(): HistoryEntry[] {
    const entry = (name: string): HistoryEntry => ({
      summary: this.#read<Plan>(name).summary,
      time: fs.statSync(join(this.#folder, name)).mtime.toISOString(),
      undone: name.startsWith("redo-"),
    });
    return [...this.#names("redo-"), ...this.#names("undo-").reverse()].map(entry);
  }

  rememberTitle(path: string, title: string): void {
    this.#write(`title-${digest(path)}.json`, title);
    this.rememberWithdrawal(path, undefined);
  }

  rememberWithdrawal(draft: string, was: Withdrawal | undefined): void {
    const name = `withdrawn-${digest(draft)}.json`;
    if (was) this.#write(name, was);
    else this.end(name);
  }

  /** The title that the draft at this path was named by if we made it, and where it was if we withdrew it. */
  pastOf(path: string): { namedBy?: string; withdrawal?: Withdrawal } {
    const read = <Content>(name: string): Content | undefined =>
      fs.existsSync(join(this.#folder, name)) ? this.#read(name) : undefined;
    return { namedBy: read(`title-${digest(path)}.json`), withdrawal: read(`withdrawn-${digest(path)}.json`) };
  }
}
