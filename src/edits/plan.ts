/** A change to a site, as data. Features make plans; apply.ts carries them out, all or nothing. */
import type { SitePath, Url } from "../generators/paths.ts";
import type { Edit } from "../markup/types.ts";

export interface Creation {
  path: SitePath;
  text: string | Buffer;
}

/** Edits come before moves, so `path` is where the file is now. A plan has at most one of these for a file. */
export interface TextChange {
  path: SitePath;
  /** The text that `edits` were planned against. With no edits, the plan only requires that it still holds. */
  before: string;
  edits: Edit[];
  /** If the file has just the first bytes, it gets just the second, whatever line ends the edits would write. */
  exactly?: { from: Buffer; to: Buffer };
}

/** Of one file. */
export interface Move {
  from: SitePath;
  to: SitePath;
}

/** Where a post was before it became a draft again. */
export interface Withdrawal {
  url: Url;
  path: SitePath;
}

/** Something for the writer to look at, in a file as the plan leaves it. Both count from 1, the column in bytes. */
export interface Place {
  path: SitePath;
  line: number;
  column: number;
  message: string;
}

/** A change that can be undone, or redone. */
export interface HistoryEntry {
  summary: string;
  time: string;
  undone: boolean;
}

export interface Plan {
  /** What it does, as a sentence in the past tense. */
  summary: string;
  creates: Creation[];
  changes: TextChange[];
  moves: Move[];
  /** Moves that a file manager has made, which undoing the plan takes back too. */
  made?: Move[];
  /** The problems that it brings, and what still names the things that it retires. */
  places?: Place[];
  /** Files to remove, each only if it still has this content. */
  removes?: Creation[];
  /** Folders to remove if that leaves them empty. */
  prune?: SitePath[];
  /** A new draft, and the title that its name was made from. */
  named?: { path: SitePath; title: string };
  /** A draft, and where it `was` published; without that, its past is forgotten. */
  withdrawn?: { draft: SitePath; was?: Withdrawal };
  /** What a reader would trip over. */
  warnings?: string[];
  /** What to tell the user once it is done, a sentence each. */
  notes: string[];
  /** The file to show afterwards. `line` and `column` count from 0, the column in bytes. */
  show?: { path: SitePath; line: number; column?: number };
}

/** A plan of the given parts, which by default tells the user its summary. */
export function planOf(summary: string, parts: Partial<Plan>): Plan {
  return { summary, creates: [], changes: [], moves: [], notes: [summary], ...parts };
}

/** The names that must be free. */
export function newPaths({ creates, moves }: Plan): SitePath[] {
  return [...creates.map(({ path }) => path), ...moves.map(({ to }) => to)];
}

/** Every path at which a file comes, goes or changes. */
export function touchedPaths(plan: Plan): SitePath[] {
  const existing = [
    ...[...plan.changes, ...(plan.removes ?? [])].map(({ path }) => path),
    ...plan.moves.map(({ from }) => from),
  ];
  return [...new Set([...existing, ...newPaths(plan)])];
}

/** As compilers print them. */
export function placeLines({ places = [] }: Plan): string[] {
  return places.map(({ path, line, column, message }) => `${path}:${line}:${column}: ${message}`);
}
