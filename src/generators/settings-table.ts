/** Reading the values of `blog.toml`, with an error that names the line for one of the wrong type. */
import { isData } from "../markup/fields.ts";
import type { Data, Value } from "../markup/types.ts";
import { patternProblem } from "./common/pattern.ts";
import { SettingsError } from "./common/settings-file.ts";

export const SETTINGS_FILE = "blog.toml";

/** One table of the file. It remembers which keys were asked for, to tell the unknown ones. */
export class Table {
  readonly #data: Data;
  readonly #source: string;
  readonly #header: string | undefined;
  readonly #asked = new Set<string>();
  readonly #children: Table[] = [];

  constructor(data: Data, source: string, header?: string) {
    this.#data = data;
    this.#source = source;
    this.#header = header;
  }

  get keys(): string[] {
    return Object.keys(this.#data);
  }

  problem(key: string, reason: string): SettingsError {
    const lines = this.#source.split("\n");
    const header = this.#header;
    const first = Math.max(0, header ? lines.findIndex((line) => /^\s*\[/.test(line) && line.includes(header)) : 0);
    const found = lines.findIndex(
      (line, at) => at >= first && !/^\s*#/.test(line) && line.split("=")[0]?.includes(key),
    );
    return new SettingsError(SETTINGS_FILE, Math.max(first, found) + 1, `"${key}" ${reason}`);
  }

  #take(key: string): Value | undefined {
    this.#asked.add(key);
    return this.#data[key];
  }

  text(key: string): string | undefined {
    const value = this.#take(key);
    if (value === undefined || typeof value === "string") return value;
    throw this.problem(key, "must be a string");
  }

  isText(key: string): boolean {
    return typeof this.#data[key] === "string";
  }

  flag(key: string): boolean | undefined {
    const value = this.text(key);
    if (value !== undefined && value !== "true" && value !== "false") throw this.problem(key, "must be true or false");
    return value === undefined ? undefined : value === "true";
  }

  count(key: string): number | undefined {
    const value = this.text(key);
    if (value !== undefined && !/^\d+$/.test(value)) throw this.problem(key, "must be a whole number");
    return value === undefined ? undefined : Number(value);
  }

  choice<Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(key);
    const choice = choices.find((each) => each === value?.toLowerCase());
    if (value === undefined || choice) return choice;
    throw this.problem(key, `must be one of ${choices.map((each) => `"${each}"`).join(", ")}, not "${value}"`);
  }

  pattern(key: string): string | undefined {
    const value = this.text(key);
    const problem = value && patternProblem(value);
    if (problem) throw this.problem(key, problem);
    return value;
  }

  /** `written`, which `key` holds, as a path inside the site. */
  inside(key: string, written: string): string {
    const parts = written.split(/[\\/]/).filter((part) => part !== "" && part !== ".");
    if (parts.includes("..")) throw this.problem(key, "must lie inside the site");
    return parts.join("/");
  }

  path(key: string): string | undefined {
    const value = this.text(key);
    return value && this.inside(key, value);
  }

  list(key: string): string[] {
    const value = this.#take(key) ?? [];
    const items = typeof value === "string" ? [value] : value;
    if (Array.isArray(items) && items.every((item) => typeof item === "string")) return items.filter(Boolean);
    throw this.problem(key, "must be a list of strings");
  }

  table(key: string): Table {
    const value = this.#take(key) ?? {};
    if (!isData(value)) throw this.problem(key, "must be a table");
    const child = new Table(value, this.#source, key);
    this.#children.push(child);
    return child;
  }

  unknown(): SettingsError[] {
    const own = this.keys.filter((key) => !this.#asked.has(key)).map((key) => this.problem(key, "is not a setting"));
    return [...own, ...this.#children.flatMap((child) => child.unknown())];
  }
}
