import { readSettingsFile, type SettingsError } from "./common/settings-file.ts";
import { readSchemas } from "./schema-settings.ts";
import { SETTINGS_FILE, Table } from "./settings-table.ts";
import type { FieldSchema, SiteFiles } from "./types.ts";

export { SETTINGS_FILE };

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
  /** Where a new draft goes. */
  defaultSection?: string;
  /** Whether the site's code leaves out a page with `draft: true`, where reading it misleads. */
  heedsDraft?: boolean;
  /** By section or folder. */
  schemas: Record<string, FieldSchema>;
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
    defaultSection: root.text("default_section"),
    heedsDraft: root.flag("heeds_draft"),
    schemas: readSchemas(files, root.table("schemas")),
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
