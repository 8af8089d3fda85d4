/** Hugo's settings files, merged into one table whose keys are in lower case. */
import { isData } from "../../markup/fields.ts";
import type { Data, Value } from "../../markup/types.ts";
import { readSettingsFile } from "../common/settings-file.ts";
import { extensionOf, stemOf } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

const EXTENSIONS = [".toml", ".yaml", ".yml", ".json"];

export const OWN_FILES = EXTENSIONS.map((extension) => `hugo${extension}`);
export const LEGACY_FILES = EXTENSIONS.map((extension) => `config${extension}`);

/** Later folders win. `hugo` builds for production unless told otherwise. */
const FOLDERS = ["config/_default", "config/production"];

function lowered(value: Value): Value {
  if (Array.isArray(value)) return value.map(lowered);
  if (!isData(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key.toLowerCase(), lowered(each)]));
}

export function merged(under: Data, over: Data): Data {
  const both = Object.entries(over).map(([key, value]) => {
    const old = Object.hasOwn(under, key) ? under[key] : undefined;
    return [key, isData(old) && isData(value) ? merged(old, value) : value];
  });
  return { ...under, ...Object.fromEntries(both) };
}

/** `params.toml` holds the table `params`, and `menus.fr.toml` the French `menus`. */
function placed(path: string, data: Data): Data {
  const [key = "", language] = stemOf(path).toLowerCase().split(".");
  if (key === "languages" && language) return { languages: { [language]: data } };
  const unwrapped = Object.keys(data).length === 1 && data[key] !== undefined;
  const table = key === "hugo" || key === "config" || unwrapped ? data : { [key]: data };
  return language ? { languages: { [language]: table } } : table;
}

/** Of the site, or of the theme or module in `folder`. */
export function readHugoSettings(files: SiteFiles, folder = ""): Data {
  const at = (path: string): string => (folder ? `${folder}/${path}` : path);
  const read = (path: string): Data => lowered(readSettingsFile(files, path) ?? {}) as Data;
  const main = [...OWN_FILES, ...LEGACY_FILES].map(at).find((path) => files.exists(path));
  return FOLDERS.flatMap((each) => files.list(at(each), true))
    .filter((path) => EXTENSIONS.includes(extensionOf(path)))
    .reduce((settings, path) => merged(settings, placed(path, read(path))), main ? read(main) : {});
}

export function tablesOf(value: Value | undefined): Data[] {
  return (Array.isArray(value) ? value : [value]).filter(isData);
}
