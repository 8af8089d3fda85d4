/** The answers of other sites, kept on disk for the editor and the shell alike. */
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Answer, Answers } from "../../features/links/outcome.ts";
import { cacheFolder } from "../../site/disk/cache-folder.ts";

const DAY = 24 * 3600_000;
/** For so long an answer spares asking again. */
const FRESH = { fine: 7 * DAY, moved: 7 * DAY, dead: DAY, unsure: 0 };
const KEPT = 30 * DAY;

export function isFresh(answer: Answer | undefined): boolean {
  return answer !== undefined && Math.abs(Date.now() - answer.at) < FRESH[answer.kind];
}

function isAnswer(value: Record<string, unknown> | null): boolean {
  if (typeof value?.at !== "number" || Date.now() - value.at > KEPT) return false;
  const detail = { fine: "", moved: value.to, dead: String(value.status), unsure: value.why }[String(value.kind)];
  return typeof detail === "string";
}

export class AnswerFile {
  readonly #file: string;
  #read: { stamp: string; answers: Answers } | undefined;

  /** What was learned with private addresses allowed is kept apart. */
  constructor(allowPrivate: boolean) {
    this.#file = join(cacheFolder(), `outside-1${allowPrivate ? "-private" : ""}.json`);
  }

  /** Empty if the file is missing or garbled. */
  read(): Answers {
    try {
      const stats = statSync(this.#file, { throwIfNoEntry: false });
      const stamp = `${stats?.ino} ${stats?.mtimeMs} ${stats?.size}`;
      if (this.#read?.stamp !== stamp) {
        this.#read = { stamp, answers: new Map() };
        const entries = Object.entries<Answer>(stats ? JSON.parse(readFileSync(this.#file, "utf8")) : {});
        this.#read.answers = new Map(entries.filter(([, answer]) => isAnswer(answer)));
      }
      return this.#read.answers;
    } catch {
      return new Map();
    }
  }

  /** Throws if the file cannot be written. */
  add(answers: Answers): void {
    const temporary = `${this.#file}.${process.pid}`;
    mkdirSync(dirname(this.#file), { recursive: true, mode: 0o700 });
    writeFileSync(temporary, JSON.stringify(Object.fromEntries([...this.read(), ...answers])), { mode: 0o600 });
    renameSync(temporary, this.#file);
  }
}
