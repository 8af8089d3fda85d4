/** Applying a plan with Neovim's buffers in it. The other half is lua/blog/edits.lua. */

import { BlogError } from "../base/errors.ts";
import { applyPlan, type Direction, lastPlan } from "../edits/apply.ts";
import type { BufferState, Buffers } from "../edits/buffers.ts";
import { Journal } from "../edits/journal.ts";
import { type Plan, touchedPaths } from "../edits/plan.ts";
import type { SitePath } from "../generators/paths.ts";
import type { Context } from "./context.ts";

interface Inspected extends BufferState {
  /** Into the files that were asked about, from 0. */
  index: number;
  buf: number;
  tick: number;
}

/** What `edits.present` shows. */
export interface Outcome {
  notes: string[];
  warnings?: string[];
  /** For the quickfix list. */
  places?: { filename: string; lnum: number; col: number; text: string }[];
  show?: { file: string; lnum: number; col: number };
}

/** `unwritten` gains the files whose edits are in their buffers alone. */
function buffersOf(context: Context, unwritten: SitePath[]): Buffers {
  let inspected: Inspected[] = [];
  const open = new Map<SitePath, Inspected>();
  return {
    async inspect(paths) {
      const files = paths.map((path) => context.absolute(path));
      const reply = (await context.editor.lua("edits.inspect", files)) as { refusal?: string; buffers: Inspected[] };
      if (reply.refusal) throw new BlogError(reply.refusal);
      inspected = reply.buffers;
      for (const buffer of inspected) open.set(paths[buffer.index] as SitePath, buffer);
      return open;
    },
    async follow(changes) {
      const steps = changes.map(({ path, edits, moveTo, removed }) => ({
        removed,
        buf: open.get(path)?.buf ?? false,
        file: context.absolute(path),
        to: moveTo ? context.absolute(moveTo) : false,
        edits,
      }));
      for (const { path, moveTo } of changes) if (open.get(path)?.modified) unwritten.push(moveTo ?? path);
      const ticks = inspected.map(({ buf, tick }) => ({ buf, tick }));
      const refusal = await context.editor.lua("edits.follow", ticks, steps);
      if (typeof refusal === "string") throw new BlogError(refusal);
    },
  };
}

/** By the time that this returns, the index has the result. */
export async function applyInEditor(context: Context, plan: Plan, role?: Direction): Promise<Outcome> {
  const { live } = context;
  const unwritten: SitePath[] = [];
  try {
    await applyPlan(
      plan,
      { root: live.root, buffers: buffersOf(context, unwritten), journal: new Journal(live.root) },
      role,
    );
  } finally {
    live.refresh(touchedPaths(plan));
  }
  const { warnings, show, places, moves, made = [] } = plan;
  const isWorthSaying = unwritten.length > 0 && (moves.length + made.length > 0 || plan.changes.length > 1);
  return {
    notes: [...plan.notes, ...(isWorthSaying ? [`Still to be written: ${unwritten.join(", ")}`] : [])],
    warnings,
    places: places?.map(({ path, line, column, message }) => ({
      filename: context.absolute(path),
      lnum: line,
      col: column,
      text: message,
    })),
    show: show && { file: context.absolute(show.path), lnum: show.line + 1, col: (show.column ?? 0) + 1 },
  };
}

export function applyLast(context: Context, direction: Direction): Promise<Outcome> {
  const { root } = context.live;
  return applyInEditor(context, lastPlan({ root, journal: new Journal(root) }, direction), direction);
}
