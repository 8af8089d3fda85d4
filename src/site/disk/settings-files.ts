import { join } from "node:path";
import { messageOf } from "../../base/errors.ts";
import { cryptoLibrary } from "../../base/libraries.ts";
import { below, folderOf, type SitePath } from "../../generators/paths.ts";
import type { SiteFiles } from "../../generators/types.ts";
import { formatOf } from "../../markup/index.ts";
import { exists, readText } from "./read.ts";
import { savedText } from "./read-source.ts";
import { holdsFile, listFiles } from "./scan.ts";

interface Question {
  path: string;
  /** How far below `path` a change can alter the answer. */
  reach: "itself" | "children" | "all";
  /** The files that count. */
  only?: RegExp;
  ask(): unknown;
  answer: string;
}

function answerTo(ask: () => unknown): string {
  try {
    return JSON.stringify(ask() ?? null);
  } catch (error) {
    return messageOf(error);
  }
}

/** The disk as a generator sees it. It remembers what was asked, to tell when a model is out of date. */
export class SettingsFiles implements SiteFiles {
  readonly #root: string;
  readonly #questions = new Map<string, Question>();

  constructor(root: string) {
    this.#root = root;
  }

  read(path: string): string | undefined {
    return this.#record("read", path, "itself", () => readText(this.#root, path)?.text);
  }

  exists(path: string): boolean {
    return this.#record("exists", path, "itself", () => exists(join(this.#root, path)));
  }

  list(folder: string, deep = false, only?: RegExp): SitePath[] {
    const ask = (): SitePath[] => listFiles(this.#root, folder, deep).filter((path) => !only || only.test(path));
    return this.#record(`list ${only}`, folder, deep ? "all" : "children", ask, only);
  }

  holds(folder: string, test: (path: SitePath, read: () => string) => boolean): boolean {
    const passes = (path: SitePath): boolean => test(path, () => savedText(this.#root, path) ?? "");
    return this.#record(`holds ${test.name}`, folder, "all", () => holdsFile(this.#root, folder, passes));
  }

  /** Stands for every question so far, and its answer. */
  digest(): string {
    const hash = cryptoLibrary().createHash("sha256");
    for (const [key, { answer }] of this.#questions) hash.update(`${key}\0${answer}\0`);
    return hash.digest("base64");
  }

  /** Whether this file or folder has to be watched. */
  concerns(path: string): boolean {
    for (const question of this.#questions.values()) if (bearsOn(path, question)) return true;
    return false;
  }

  /** Whether an answer differs now that these paths have changed; without paths, whether any does. */
  outdated(paths?: string[]): boolean {
    return [...this.#questions.values()].some(
      (question) =>
        (!paths || paths.some((path) => bearsOn(path, question))) && answerTo(question.ask) !== question.answer,
    );
  }

  #record<Answer>(verb: string, path: string, reach: Question["reach"], ask: () => Answer, only?: RegExp): Answer {
    const question = { path, reach, only, ask, answer: "" };
    const key = `${verb} ${reach} ${path}`;
    if (!this.#questions.has(key)) this.#questions.set(key, question);
    try {
      const answer = ask();
      question.answer = answerTo(() => answer);
      return answer;
    } catch (error) {
      question.answer = messageOf(error);
      throw error;
    }
  }
}

function bearsOn(path: string, question: Question): boolean {
  if (path === question.path || below(path, question.path) !== undefined) return true;
  if (question.only && formatOf(path) && !question.only.test(path)) return false;
  if (question.reach === "children") return folderOf(path) === question.path;
  return question.reach === "all" && below(question.path, path) !== undefined;
}
