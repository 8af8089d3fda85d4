/** What can be read of Eleventy's settings and data files without running them. */
import { posix } from "node:path";
import { memoize } from "../../base/memoize.ts";
import { listField, tableField } from "../../markup/fields.ts";
import type { Data } from "../../markup/types.ts";
import { matchesGlob } from "../common/glob.ts";
import { isComputed, literal, literals, readImports, readScript, withConstants } from "../common/script-settings.ts";
import { readSettingsFile } from "../common/settings-file.ts";
import { below, folderOf, nameOf, sitePath, tidyPath, withoutExtension } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

export const SETTINGS_FILES = [".eleventy.js", ...["js", "mjs", "cjs", "ts"].map((each) => `eleventy.config.${each}`)];

/** Templates that make pages, but that we do not parse. */
export const OTHER_TEMPLATE = /\.(njk|liquid|webc|11ty\.[cm]?js)$/;

const IMPORT_DEPTH = 3;

/** Stands for a permalink that code makes. */
export const COMPUTED = "{{ computed }}";

/** Among a template's data, the folder whose data file gives it its permalink. */
export const RULE_FOLDER = "permalink from";

export interface Eleventy {
  /** The settings, and the site's own files that they import. */
  script: string;
  input: string;
  /** Layouts, data and output: nothing in them is a page. */
  reserved: string[];
  /** The files, folders and globs that are copied as they are, and where to if that is given. */
  copies: { from: string; to?: string }[];
  /** Whether those are all. */
  copiesKnown: boolean;
}

export function readEleventy(files: SiteFiles): Eleventy {
  const imported = readImports(
    files,
    SETTINGS_FILES.find((path) => files.exists(path)) ?? ".eleventy.js",
    IMPORT_DEPTH,
  );
  const own = readScript(files, SETTINGS_FILES);
  const script = withConstants([own, ...imported].join("\n"));
  const folder = (name: string): string | undefined =>
    literal(/\bdir\s*[:=]\s*\{[^}]*\}/.exec(script)?.[0] ?? "", name) ??
    literals(script, String.raw`set${name.charAt(0).toUpperCase()}${name.slice(1)}Directory\(\s*STRING`)[0]?.[0];
  const flag = /eleventy[^"]*--input[= ]([^\s"]+)/.exec(files.read("package.json") ?? "")?.[1];
  const input = tidyPath(folder("input") ?? flag ?? "");
  const inside = [folder("includes") ?? "_includes", folder("layouts") ?? "_includes", folder("data") ?? "_data"];
  const calls = script
    .split("addPassthroughCopy(")
    .slice(1)
    .map((call) => {
      const single = literals(call, String.raw`^\s*STRING\s*[,)]`);
      return single.length > 0
        ? single
        : literals(/^\s*\{[^)]*\}/.exec(call)?.[0] ?? "", String.raw`(?:STRING|(\w+))\s*:\s*STRING`);
    });
  return {
    script,
    input,
    reserved: [...inside.map((each) => tidyPath(posix.join(input, each))), tidyPath(folder("output") ?? "_site")],
    copies: calls.flat().map(([from = "", to]) => ({ from: tidyPath(from), to })),
    copiesKnown: calls.every((call) => call.length > 0) && !/(from|require\()\s*["']\.\//.test(own),
  };
}

/** Where copies of a file go, below the output folder. */
export function copiesOf({ copies, input }: Eleventy, path: string): string[] {
  return copies.flatMap(({ from, to }) => {
    const isGlob = /[*{]/.test(from);
    const rest = isGlob
      ? matchesGlob(from.replaceAll("**/", "**"), path) && nameOf(path)
      : path === from
        ? ""
        : below(from, path);
    if (rest === undefined || rest === false) return [];
    return to === undefined ? (below(input, path) ?? path) : posix.join("/", to, rest);
  });
}

/** A function that returns one template string is as good as that template, where the string can be read. */
function permalinkIn(code: string): string | undefined {
  if (!isComputed(code, "permalink")) return literal(code, "permalink");
  const body =
    /\bpermalink["']?\s*(?::\s*(?:function\s*)?)?(?:\([^()]*\)|\w+)\s*(?:=>\s*)?(?:\{\s*return\s*)?`([^`]*)`/.exec(
      code,
    )?.[1];
  return body?.replace(/\$\{\s*(?:data\.)?([^}]*)\}/g, "{{ $1 }}") ?? COMPUTED;
}

/** The data that a template gets from the files of its folders and from its own. */
export function inheritedData(files: SiteFiles, { input, script, reserved }: Eleventy): (path: string) => Data {
  const read = (stem: string): Data => {
    const code = readScript(
      files,
      ["js", "cjs", "mjs"].map((each) => `${stem}.11tydata.${each}`),
    );
    const tags = literals(/\btags["']?\s*:\s*(\[[^\]]*\]|.*)/.exec(code)?.[1] ?? "", "STRING").flat();
    const permalink = permalinkIn(code);
    const json = { ...readSettingsFile(files, `${stem}.json`), ...readSettingsFile(files, `${stem}.11tydata.json`) };
    return { ...json, tags: [...listField(json, "tags"), ...tags], ...(permalink && { permalink }) };
  };
  const over = (under: Data, data: Data): Data => ({
    ...under,
    ...data,
    tags: [...listField(under, "tags"), ...listField(data, "tags")],
  });
  const [, , dataFolder = ""] = reserved;
  const scripts = (name: string): string =>
    readScript(
      files,
      ["js", "cjs", "mjs"].map((each) => `${dataFolder}/${name}.${each}`),
    );
  const isGlobal =
    /addGlobalData\(\s*["'](eleventyComputed\.)?permalink/.test(script) ||
    scripts("permalink") !== "" ||
    /\bpermalink\b/.test(scripts("eleventyComputed"));
  const global: Data = isGlobal ? { permalink: COMPUTED } : {};
  const ofFolder = memoize((folder): Data => {
    const own = folder === "" ? {} : read(sitePath(folder, nameOf(folder)));
    const isRuled = own.permalink !== undefined || tableField(own, "eleventyComputed").permalink !== undefined;
    const under = folder === input || folder === "" ? global : ofFolder(folderOf(folder));
    return over(under, isRuled ? { ...own, [RULE_FOLDER]: folder } : own);
  });
  // Asking for a data file beside each of thousands of posts would be slow to watch, so the tree says which have one.
  return (path) =>
    over(
      ofFolder(folderOf(path)),
      path.endsWith(".json") ? read(withoutExtension(path).replace(/\.11tydata$/, "")) : {},
    );
}

export function isTemplate({ input, reserved }: Eleventy, path: string): boolean {
  return below(input, path) !== undefined && !reserved.some((folder) => below(folder, path) !== undefined);
}
