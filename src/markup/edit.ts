import type { Edit } from "./types.ts";

/** By position; insertions at one place keep their order. Throws if two overlap or one lies outside the text. */
export function orderEdits(edits: Edit[], length: number): Edit[] {
  const ordered = edits.toSorted((one, other) => one.start - other.start || one.end - other.end);
  let reached = 0;
  for (const { start, end } of ordered) {
    if (start < 0 || end < start || end > length) throw new RangeError(`Edit ${start}-${end} is outside the text`);
    if (start < reached) throw new RangeError(`Edits overlap at offset ${start}`);
    reached = end;
  }
  return ordered;
}

export function applyEdits(text: string, edits: Edit[]): string {
  let result = "";
  let reached = 0;
  for (const edit of orderEdits(edits, text.length)) {
    result += text.slice(reached, edit.start) + edit.text;
    reached = edit.end;
  }
  return result + text.slice(reached);
}

/** Adds `next`, whose offsets are into `edited`, to the ordered edits that made `edited` from an original. */
export function composeEdit(edits: Edit[], edited: string, next: Edit): Edit[] {
  const before: Edit[] = [];
  const after: Edit[] = [];
  let { start, end } = next;
  let growth = 0;
  let growthBefore = 0;
  let growthThrough = 0;
  for (const edit of edits) {
    const from = edit.start + growth;
    const to = from + edit.text.length;
    growth = to - edit.end;
    if (from > next.end) {
      after.push(edit);
      continue;
    }
    growthThrough = growth;
    if (to < next.start) {
      before.push(edit);
      growthBefore = growth;
    } else {
      start = Math.min(start, from);
      end = Math.max(end, to);
    }
  }
  const text = edited.slice(start, next.start) + next.text + edited.slice(next.end, end);
  return [...before, { start: start - growthBefore, end: end - growthThrough, text }, ...after];
}
