/** Astro's content collections, and the routes that publish them. */

import { literal, readScript } from "../common/script-settings.ts";
import { below, folderOf, nameOf, tidyPath, withoutExtension } from "../paths.ts";
import type { SiteFiles } from "../types.ts";

export interface Collection {
  name: string;
  folder: string;
  /** The page that publishes its entries, and the address that their ids go after. */
  route?: string;
  prefix: string;
  /** The route makes its addresses from the ids alone. */
  sure: boolean;
}

const PLAIN_PARAMETER = /params\s*:\s*\{\s*\w+\s*:\s*\w+\.(?:id|slug|data\.slug)\s*,?\s*\}/;

/** The source of the collections' definitions. */
export function readDefinitions(files: SiteFiles, src: string): string {
  return readScript(
    files,
    ["content.config", "content/config"].flatMap((stem) => ["ts", "js", "mjs"].map((each) => `${src}/${stem}.${each}`)),
  );
}

function declared(definitions: string, src: string): Map<string, string> {
  const folders = new Map<string, string>();
  const parts = definitions.split(/["']?(?<![\w-])([\w-]+)["']?\s*[=:]\s*defineCollection\(/);
  for (let at = 1; at < parts.length; at += 2) {
    const variable = parts[at] ?? "";
    const name =
      new RegExp(String.raw`(?<![\w-])([\w-]+)["']?\s*:\s*${variable}\b`).exec(
        definitions.split(/\bcollections\s*=/)[1] ?? "",
      )?.[1] ?? variable;
    folders.set(name, tidyPath(literal(parts[at + 1] ?? "", "base") ?? `${src}/content/${name}`));
  }
  return folders;
}

export function readCollections(files: SiteFiles, src: string, definitions: string, starlight: boolean): Collection[] {
  const folders = declared(definitions, src);
  const routes = files
    .list(`${src}/pages`, true)
    .filter((path) => /\[.*\.astro$/.test(path))
    .map((path) => ({ path, code: files.read(path) ?? "" }));
  for (const { code } of routes) {
    for (const [, name = ""] of code.matchAll(/getCollection\(\s*["']([\w-]+)/g))
      if (!folders.has(name)) folders.set(name, `${src}/content/${name}`);
  }
  return [...folders].map(([name, folder]) => {
    const route = routes.find(
      ({ code }) => new RegExp(String.raw`getCollection\(\s*["']${name}["']`).test(code) && /\brender\b/.test(code),
    );
    if (!route) return { name, folder, prefix: starlight ? "" : name, sure: starlight && name === "docs" };
    const stem = withoutExtension(below(`${src}/pages`, route.path) ?? "").replace(/\/index$/, "");
    const prefix = folderOf(stem);
    const sure = PLAIN_PARAMETER.test(route.code) && !prefix.includes("[") && /^\[[^\]]*\]$/.test(nameOf(stem));
    return { name, folder, route: route.path, prefix: prefix.replace(/\[.*/, ""), sure };
  });
}
