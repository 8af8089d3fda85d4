/** `blog.toml`: what a site says about itself where its generator's own files cannot. */
import { isData } from "../markup/fields.ts";
import type { Data, Value } from "../markup/types.ts";
import { patternProblem } from "./common/pattern.ts";
import { readSettingsFile, SettingsError } from "./common/settings-file.ts";
import type { SiteFiles } from "./types.ts";

export const SETTINGS_FILE = "blog.toml";

const HEADING_ID_RULES = ["plain", "github", "djot"] as const;

export const GRADES = ["error", "warning", "info", "hint", "off"] as const;
export type Grade = (typeof GRADES)[number];

/** One line of `[checks]`. */
export interface Grading {
  /** A glob; undefined for the whole site. */
  paths: string | undefined;
  /** `*` stands for every code. */
  code: string;
  grade: Grade | undefined;
  /** What to say if there is no such code. */
  ifUnknown: SettingsError;
}

export interface KindSettings {
  folder?: string;
  /** The published address, as a pattern (see pattern.ts). */
  url?: string;
  /** The name of a new file below the folder, as a pattern, without its extension. */
  file?: string;
  /** The path of a file that new ones start from. */
  template?: string;
}

export interface BlogSettings {
  generator?: string;
  /** The site's full address, or only its base path. */
  baseUrl?: string;
  slugSeparator?: string;
  headingIds?: (typeof HEADING_ID_RULES)[number];
  tagUrl?: string;
  /** Globs of the addresses that the generator makes by itself. */
  generated: string[];
  /** Globs of the files to leave out. */
  ignore: string[];
  /** Folders that are served as they are, and where. */
  static: Record<string, string>;
  kinds: Record<string, KindSettings>;
  /** The pattern of the addresses in each folder. */
  urls: Record<string, string>;
  /** What `:BlogServe` runs: a line for the shell, or a program and its arguments. */
  serve: { command?: string | string[]; port?: number };
  /** The whole file, which the user has to trust before that is run. */
  text: string;
  /** Later ones win. */
  checks: Grading[];
  /** Keys that this release does not know. They are reported, and otherwise harmless. */
  unknown: SettingsError[];
}

/** One table of the file. It remembers which keys were asked for, to tell the unknown ones. */
class Table {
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

function readKind(table: Table): KindSettings {
  const file = table.pattern("file");
  const kind = {
    folder: table.path("folder"),
    url: table.pattern("url"),
    file: file && table.inside("file", file),
    template: table.path("template"),
  };
  return Object.fromEntries(Object.entries(kind).filter(([, value]) => value !== undefined));
}

function readChecks(table: Table): Grading[] {
  const gradings = (from: Table, codes: string[], paths?: string): Grading[] =>
    codes.map((code) => ({
      paths,
      code,
      grade: from.choice(code, GRADES),
      ifUnknown: from.problem(code, "is not a code"),
    }));
  const byPath = table.table("paths");
  const everywhere = gradings(
    table,
    table.keys.filter((key) => key !== "paths"),
  );
  return everywhere.concat(
    byPath.keys.flatMap((glob) => {
      const own = byPath.table(glob);
      return gradings(own, own.keys, glob);
    }),
  );
}

function readServe(table: Table): BlogSettings["serve"] {
  const port = table.text("port");
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) > 0 && Number(port) < 65536))
    throw table.problem("port", "must be a port");
  const words = table.list("command");
  return { command: words.length > 1 ? words : words[0], port: port === undefined ? undefined : Number(port) };
}

/** `generators` are the names that `generator` may take. */
export function readBlogSettings(files: SiteFiles, generators: string[]): BlogSettings {
  const text = files.read(SETTINGS_FILE) ?? "";
  const root = new Table(readSettingsFile(files, SETTINGS_FILE) ?? {}, text);
  const served = root.table("static");
  const kinds = root.table("kinds");
  const urls = root.table("urls");
  const settings = {
    generator: root.choice("generator", generators),
    baseUrl: root.text("base_url"),
    slugSeparator: root.choice("slug_separator", ["_", "-"]),
    headingIds: root.choice("heading_ids", HEADING_ID_RULES),
    tagUrl: root.pattern("tag_url"),
    serve: readServe(root.table("serve")),
    text,
    checks: readChecks(root.table("checks")),
    generated: root.list("generated"),
    ignore: root.list("ignore"),
    static: Object.fromEntries(served.keys.map((key) => [served.inside(key, key), served.text(key) ?? "/"])),
    kinds: Object.fromEntries(kinds.keys.map((name) => [name, readKind(kinds.table(name))])),
    urls: Object.fromEntries(urls.keys.map((key) => [urls.inside(key, key), urls.pattern(key) ?? ""])),
  };
  return { ...settings, unknown: root.unknown() };
}
