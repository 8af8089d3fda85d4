import { BlogError } from "../../base/errors.ts";
import { parseData } from "../../markup/data/index.ts";
import { Lines } from "../../markup/lines.ts";
import type { Data } from "../../markup/types.ts";
import type { SitePath } from "../paths.ts";
import { extensionOf } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

export class SettingsError extends BlogError {
  readonly path: string;
  /** From 1. */
  readonly line: number;
  readonly reason: string;

  constructor(path: string, line: number, reason: string) {
    super(`${path}:${line}: ${reason}`);
    this.path = path;
    this.line = line;
    this.reason = reason;
  }
}

/** A TOML, JSON or YAML file, told apart by its extension. Undefined if it is absent; throws if it is malformed. */
export function readSettingsFile(files: SiteFiles, path: string): Data | undefined {
  const text = files.read(path);
  if (text === undefined) return undefined;
  const extension = extensionOf(path).toLowerCase();
  const { data, flaw } = parseData(text, extension === ".toml" ? "toml" : extension === ".json" ? "json" : "yaml");
  if (flaw) throw new SettingsError(path, new Lines(text).position(flaw.span.start).line + 1, flaw.message);
  return data;
}

/** The files of settings or data in and below a folder. */
export function dataFiles(files: SiteFiles, folder: string): SitePath[] {
  return files.list(folder, true, /\.(toml|ya?ml|json)$/);
}
