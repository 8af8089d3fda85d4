/** Astro's content collections, and the routes that publish them. */
import picomatch from "picomatch";
import { literally } from "../../base/literally.ts";
import { skim } from "../common/layouts.ts";
import { isPostWord } from "../common/post-folders.ts";
import { bestRoute, likeness, mayShowPosts, type Route } from "../common/route-files.ts";
import { literal, literals, readImports, readScript, withConstants } from "../common/script-settings.ts";
import { nameOf, type SitePath, sitePath, tidyPath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

export interface Collection {
  name: string;
  folder: SitePath;
  /** The route that publishes its entries. */
  route?: Route;
  /** The addresses are made from the ids alone. */
  sure: boolean;
  /** Whether its loader takes the file at this path below its folder. Without one, names with an underscore are left out. */
  takes?(entry: string): boolean;
}

const PLAIN_PARAMETER = /params\s*:\s*\{\s*\w+\s*:\s*\w+\.(?:id|slug|data\.slug)\s*,?\s*\}/;
const COLLECTION_NAME = /(?:getCollection|getEntry\w*|CollectionEntry)\s*[(<]\s*["']([\w-]+)/g;

/** The file that defines the collections. */
export function definitionsFile(files: SiteFiles, src: string): string | undefined {
  const paths = ["content.config", "content/config"].flatMap((stem) =>
    ["ts", "js", "mjs", "mts"].map((each) => `${src}/${stem}.${each}`),
  );
  return paths.find((each) => files.exists(each));
}

export function readDefinitions(files: SiteFiles, src: string): string {
  const path = definitionsFile(files, src);
  return path ? withConstants(readScript(files, [path]), readImports(files, path, 1)) : "";
}

function declared(definitions: string, src: string): Map<string, { folder: string; code: string }> {
  const found = new Map<string, { folder: string; code: string }>();
  const parts = definitions.split(/["']?(?<![\w-])([\w-]+)["']?\s*[=:]\s*defineCollection\(/);
  for (let at = 1; at < parts.length; at += 2) {
    const [variable = "", code = ""] = parts.slice(at);
    const name =
      new RegExp(String.raw`(?<![\w-])([\w-]+)["']?\s*:\s*${variable}\b`).exec(
        definitions.split(/\bcollections\s*=/)[1] ?? "",
      )?.[1] ?? variable;
    found.set(name, { folder: tidyPath(literal(code, "base") ?? `${src}/content/${name}`), code });
  }
  return found;
}

function loaderOf(definition: string): Collection["takes"] {
  const [, loader] = definition.split("glob(");
  if (loader === undefined) return undefined;
  const patterns = literals(
    /\bpattern\s*:\s*(\[\s*["'].*?["'],?\s*\]|(["']).*?\2)/s.exec(loader)?.[1] ?? "",
    "STRING",
  ).flat();
  const wanted = patterns.filter((pattern) => !pattern.startsWith("!"));
  if (wanted.length === 0) return (entry) => !nameOf(entry).startsWith("_");
  const ignore = patterns.flatMap((pattern) => (pattern.startsWith("!") ? pattern.slice(1) : []));
  const matches = picomatch(wanted, { ignore });
  return (entry) => matches(entry);
}

function namesIn(code: string): string[] {
  return [...code.matchAll(COLLECTION_NAME)].map(([, name = ""]) => name);
}

/** The collections that the functions which this code calls for its paths ask for. */
function namesInHelpers(code: string, imported: string[]): string[] {
  const called = [...code.matchAll(/\bawait\s+(\w+)\(/g)].map(([, name = ""]) => literally(name));
  const definition = new RegExp(String.raw`^\s*(?:async\s+)?(?:function|const)\s+(?:${called.join("|")})\b`);
  return imported.flatMap((helper) => {
    const own = helper.split(/\bexport\b/).filter((part) => definition.test(part));
    const direct = own.flatMap(namesIn);
    return direct.length > 0 || own.length === 0 ? direct : namesIn(helper);
  });
}

export function readCollections(files: SiteFiles, src: string, definitions: string, all: Route[]): Collection[] {
  const found = declared(definitions, src);
  const routes = all.filter(mayShowPosts);
  const code = new Map(routes.map((route) => [route, skim(files, route.file)]));
  const named = new Map(
    [...code].map(([route, text]) => {
      const passed = literals(text, String.raw`\bawait\s+\w+\(\s*STRING`)
        .flat()
        .filter((name) => found.has(name));
      const direct = [...namesIn(text), ...passed];
      return [route, direct.length > 0 ? direct : namesInHelpers(text, readImports(files, route.file, 2))];
    }),
  );
  for (const name of [...named.values()].flat())
    if (!found.has(name)) found.set(name, { folder: `${src}/content/${name}`, code: "" });

  return [...found].map(([name, { folder, code: definition }]) => {
    const { route, tied } = bestRoute(routes, (each) => {
      const names = named.get(each) ?? [];
      const fit = Math.max(likeness(each, name), likeness(each, nameOf(folder)));
      if (names.length > 0 && !names.includes(name)) return 0;
      return fit + (names[0] === name ? 4 : names.includes(name) ? 2 : isPostWord(name) ? 0.5 : 0);
    });
    const isPlain = route !== undefined && PLAIN_PARAMETER.test(code.get(route) ?? "");
    const isOnly = route?.segments.filter((segment) => segment.includes("[")).length === 1;
    const sure = isPlain && isOnly && (!tied || named.get(route)?.[0] === name) && !definition.includes("generateId");
    return { name, folder: sitePath(folder), route, sure, takes: loaderOf(definition) };
  });
}
