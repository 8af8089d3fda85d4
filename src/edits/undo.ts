import { relative, sep } from "node:path";
import { folderOf, nameOf, type SitePath, sitePath } from "../generators/paths.ts";
import { applyEdits, orderEdits } from "../markup/edit.ts";
import type { Edit } from "../markup/types.ts";
import type { Operation } from "./operations.ts";
import type { Plan, TextChange } from "./plan.ts";

function reversed(before: string, edits: Edit[]): Edit[] {
  let growth = 0;
  return orderEdits(edits, before.length).map(({ start, end, text }) => {
    const edit = { start: start + growth, end: start + growth + text.length, text: before.slice(start, end) };
    growth = edit.end - end;
    return edit;
  });
}

/** The plan that takes `plan` back, given the operations that it came down to. */
export function undoPlan(root: string, plan: Plan, operations: Operation[]): Plan {
  const moved = new Map(plan.moves.map(({ from, to }) => [from, to]));
  const replaced = new Map(operations.flatMap((each) => (each.kind === "replace" ? [[each.path, each]] : [])));
  const inSite = (file: string): SitePath => sitePath(relative(root, file).replaceAll(sep, "/"));
  const changes = plan.changes
    .filter(({ edits }) => edits.length > 0)
    .map(({ path, before, edits }): TextChange => {
      const bytes = replaced.get(path);
      const exactly = bytes && { from: bytes.after, to: bytes.before };
      return {
        path: moved.get(path) ?? path,
        before: applyEdits(before, edits),
        edits: reversed(before, edits),
        exactly,
      };
    });
  return {
    summary: plan.summary,
    creates: plan.removes ?? [],
    changes,
    moves: [...(plan.made ?? []), ...plan.moves].map(({ from, to }) => ({ from: to, to: from })),
    removes: plan.creates,
    prune: [
      ...operations.flatMap(({ kind, file }) => (kind === "make-folder" ? inSite(file) : [])),
      ...(plan.made ?? []).flatMap(({ from, to }) =>
        nameOf(from) === nameOf(to) && /index\./.test(to) ? folderOf(to) : [],
      ),
    ],
    notes: [`Undone: ${plan.summary}`],
  };
}
