/** Which folders of the site, its themes and its modules feed Hugo's content, static, assets and layouts. */
import { listField, tableField, textField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { matchesGlob } from "../common/glob.ts";
import { below, folderOf, sitePath, tidyPath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import type { Languages } from "./languages.ts";
import { readHugoSettings, tablesOf } from "./settings.ts";

const COMPONENTS = ["content", "static", "assets", "layouts", "archetypes"] as const;
const FOLDER_KEYS = {
  content: "contentdir",
  static: "staticdir",
  assets: "assetdir",
  layouts: "layoutdir",
  archetypes: "archetypedir",
};

export interface Mount {
  component: string;
  /** A folder or a file, from the site's root. */
  source: string;
  /** Where it appears within the component. */
  target: string;
  language?: string;
  admits?(path: string): boolean;
}

export interface Mounts {
  /** The site's own come first. */
  all: Mount[];
  /** Themes, modules and folders that the settings name, but that are not inside the site's folder. */
  absent: { name: string; content: boolean }[];
  /** Every template is in a layouts folder that we can read, under its own name. */
  seesLayouts: boolean;
}

function filterOf(table: Data): Mount["admits"] {
  const listed = listField(table, "files");
  const negated = listed.filter((glob) => glob.startsWith("! "));
  const wanted = [...listField(table, "includefiles"), ...listed.filter((glob) => !negated.includes(glob))];
  const unwanted = [...listField(table, "excludefiles"), ...negated.map((glob) => glob.slice(2))];
  if (wanted.length + unwanted.length === 0) return undefined;
  const matches = (globs: string[], path: string): boolean =>
    path !== "" && (globs.some((glob) => matchesGlob(glob.replace(/^\//, ""), path)) || matches(globs, folderOf(path)));
  return (path) => (wanted.length === 0 || matches(wanted, path)) && !matches(unwanted, path);
}

function declared(tables: Data[], folder: string): Mount[] {
  return tables.map((table) => {
    const [component = "", ...target] = tidyPath(textField(table, "target") ?? "")
      .replace(/^\//, "")
      .split("/");
    const [language = textField(table, "lang")] = listField(tableField(table, "sites", "matrix"), "languages");
    const source = tidyPath(sitePath(folder, textField(table, "source") ?? ""));
    return { component, source, target: target.join("/"), language: language?.toLowerCase(), admits: filterOf(table) };
  });
}

function ownMounts(settings: Data, languages: Languages): Mount[] {
  const mounts = declared(tablesOf(tableField(settings, "module").mounts), "");
  for (const component of COMPONENTS.filter((each) => !mounts.some((mount) => mount.component === each))) {
    for (const { code, settings: own } of [languages.main, ...languages.byCode.values()]) {
      const keys = Object.keys(own).filter((key) => key.replace(/\d+$/, "") === FOLDER_KEYS[component]);
      const folders = keys.flatMap((key) => listField(own, key));
      if (!keys.includes(FOLDER_KEYS[component])) folders.push(component);
      for (const source of folders.map(tidyPath)) {
        const known = mounts.some((mount) => mount.component === component && mount.source === source);
        if (!known) mounts.push({ component, source, target: "", language: code });
      }
    }
  }
  return mounts;
}

export function readMounts(files: SiteFiles, settings: Data, languages: Languages): Mounts {
  const all = ownMounts(settings, languages);
  const absent: Mounts["absent"] = [];
  const themes = tidyPath(textField(settings, "themesdir") ?? "themes");
  const seen = new Set<string>();

  const addImports = (from: Data): void => {
    const imports = [
      ...listField(from, "theme").map((path): Data => ({ path })),
      ...tablesOf(tableField(from, "module").imports),
    ];
    for (const table of imports) {
      const name = textField(table, "path");
      if (!name || seen.size === seen.add(name).size) continue;
      const places = [tidyPath(`${themes}/${name}`), `_vendor/${name}`].filter((path) => !path.startsWith(".."));
      // A submodule that was never fetched leaves an empty folder.
      const folder = places.find((path) => files.list(path).length > 0 || files.exists(`${path}/layouts`));
      if (!folder) {
        absent.push({
          name,
          content: declared(tablesOf(table.mounts), "").some(({ component }) => component === "content"),
        });
        continue;
      }
      const own = readHugoSettings(files, folder);
      const mounts = declared(tablesOf(table.mounts ?? tableField(own, "module").mounts), folder);
      all.push(
        ...(mounts.length > 0
          ? mounts
          : COMPONENTS.map((component) => ({ component, source: `${folder}/${component}`, target: "" }))),
      );
      addImports(own);
    }
  };
  addImports(settings);

  const outside = all.filter(({ source }) => /^(\.\.|\/)|(^|\/)node_modules\//.test(source));
  const published = outside.filter(({ component }) => component === "content" || component === "static");
  absent.push(...published.map(({ source, component }) => ({ name: source, content: component === "content" })));
  const isUnseen = (mount: Mount): boolean =>
    mount.component === "layouts" && (mount.target !== "" || outside.includes(mount));
  const seesLayouts = absent.length === 0 && !all.some(isUnseen);
  return { all: all.filter((mount) => !outside.includes(mount)), absent, seesLayouts };
}

/** Where a file appears within the mount's component, if it does. */
export function mountedPath({ source, target, admits }: Mount, path: string): string | undefined {
  const rest = path === source ? "" : below(source, path);
  return rest === undefined || admits?.(rest) === false ? undefined : sitePath(target, rest);
}
