/** Catching up with moves that a file manager makes. */
import { counted } from "../../base/counted.ts";
import type { Move, Plan } from "../../edits/plan.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Change, Site } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { planMoves } from "./rename.ts";
import { movesBelow } from "./rename-file.ts";

/** The plan for moves of files and folders that are yet to be made. */
export function planForeignMoves(site: Site, given: Move[]): Plan {
  const [{ from, to } = { from: "", to: "" }, ...others] = given;
  const summary = `Renamed ${from} to ${to}${others.length > 0 ? `, and ${counted(others.length, "other")}` : ""}`;
  return planMoves(site, {
    summary,
    moves: given.flatMap((move) => movesBelow(site, move.from, move.to)),
    edits: new Map(),
  });
}

/** The rest of what a rename does, for moves that are made already and that the index has. */
export function planAfterMoves(site: Site, given: Move[]): Plan {
  const back = given.flatMap(({ from, to }) => movesBelow(site, to, from));
  const texts = new Map<SitePath, string>();
  const changes = back.flatMap(({ from: now, to: old }): Change[] => {
    const text = site.model.dialect(old) && site.text(now);
    if (text !== undefined) texts.set(old, text);
    return [
      [now, undefined],
      [old, text === undefined ? { path: old } : parseSource(site.model, old, text)],
    ];
  });
  const plan = site.rewound(changes, texts, () => planForeignMoves(site, given));
  const made = new Map(back.map(({ from, to }) => [to, from]));
  return {
    ...plan,
    changes: plan.changes.map((change) => ({ ...change, path: made.get(change.path) ?? change.path })),
    moves: plan.moves.filter(({ from }) => !made.has(from)),
    made: plan.moves.filter(({ from }) => made.has(from)),
  };
}
