import { createTwoFilesPatch } from "diff";
import { applyEdits } from "../markup/edit.ts";
import type { Plan } from "./plan.ts";

function patch(from: string, to: string, before: string | Buffer, after: string | Buffer): string[] {
  if (typeof before !== "string" || typeof after !== "string") return [`Binary files ${from} and ${to} differ`];
  const lines = createTwoFilesPatch(from, to, before, after, undefined, undefined, { context: 1 }).split("\n");
  return before === after
    ? []
    : lines.slice(
        lines.findIndex((line) => line.startsWith("--- ")),
        -1,
      );
}

/** The plan as git would show it. */
export function diffOf({ creates, changes, moves, removes = [] }: Plan): string[] {
  const texts = new Map(changes.map(({ path, before, edits }) => [path, [before, applyEdits(before, edits)] as const]));
  const moved = new Set(moves.map(({ from }) => from));
  const file = (from: string, to: string, head: string[], body: string[]): string[] =>
    head.length + body.length > 0 ? [`diff --git a/${from} b/${to}`, ...head, ...body] : [];
  return [
    ...creates.flatMap(({ path, text }) =>
      file(path, path, ["new file mode 100644"], patch("/dev/null", `b/${path}`, "", text)),
    ),
    ...removes.flatMap(({ path, text }) =>
      file(path, path, ["deleted file mode 100644"], patch(`a/${path}`, "/dev/null", text, "")),
    ),
    ...moves.flatMap(({ from, to }) => {
      const [before, after] = texts.get(from) ?? ["", ""];
      return file(from, to, [`rename from ${from}`, `rename to ${to}`], patch(`a/${from}`, `b/${to}`, before, after));
    }),
    ...[...texts].flatMap(([path, [before, after]]) =>
      moved.has(path) ? [] : file(path, path, [], patch(`a/${path}`, `b/${path}`, before, after)),
    ),
  ];
}
