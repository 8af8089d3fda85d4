/** What can be read from settings written in JavaScript, without running them: literal values only. */
import { posix } from "node:path";
import { folderOf } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { skim } from "./layouts.ts";

export const STRING = String.raw`(?:"([^"\\\n]*)"|'([^'\\\n]*)'|\x60([^\x60$\\]*)\x60)`;

const MOST_IMPORTS = 60;

/** The first of these files that exists, without its comments. */
export function readScript(files: SiteFiles, paths: string[]): string {
  const path = paths.find((each) => files.exists(each));
  return withoutComments((path && files.read(path)) ?? "");
}

export function withoutComments(source: string): string {
  return source.replace(/("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "$1");
}

/** The site's own file that an import names. The usual aliases stand for `src`. */
export function importedFile(files: SiteFiles, from: string, name: string): string | undefined {
  const aliased = /^(?:[@~]\/|src\/|[@$])(.*)/.exec(name)?.[1];
  const stem = name.startsWith(".") ? posix.join(folderOf(from), name) : aliased && `src/${aliased}`;
  if (!stem || stem.startsWith("..")) return undefined;
  const endings = /\.([cm]?[jt]sx?|astro)$/.test(stem) ? [""] : [".ts", ".js", ".mjs", "/index.ts", "/index.js"];
  return endings.map((ending) => stem + ending).find((path) => files.exists(path));
}

/** The code of the site's own files that this one imports, to a depth, the nearest first and without comments. */
export function readImports(files: SiteFiles, path: string, depth: number): string[] {
  const found = new Map([[path, { code: withoutComments(skim(files, path)), left: depth }]]);
  for (const [from, { code, left }] of found) {
    for (const [name = ""] of left > 0
      ? literals(code, String.raw`\b(?:from|import|require)\s*(?:\(\s*)?STRING`)
      : []) {
      const file = found.size < MOST_IMPORTS ? importedFile(files, from, name) : undefined;
      if (file && !found.has(file)) found.set(file, { code: withoutComments(skim(files, file)), left: left - 1 });
    }
  }
  return [...found.values()].slice(1).map(({ code }) => code);
}

/** Puts in the strings that constants stand for, where they are a value or part of a template string. */
export function withConstants(script: string, others: string[] = []): string {
  const pattern = String.raw`\bconst\s+(\w+)\s*(?::\s*string\s*)?=\s*STRING\s*[;\n]`;
  const constants = new Map([...others, script].flatMap((code) => literals(code, pattern) as [string, string][]));
  return script
    .replace(/\$\{(\w+)\}/g, (whole, name: string) => constants.get(name) ?? whole)
    .replace(/:[ \t]*(\w+)(?=[ \t]*[,}\n])/g, (whole, name: string) =>
      constants.has(name) ? `: ${JSON.stringify(constants.get(name))}` : whole,
    );
}

/** Every string that `pattern` captures, where each `STRING` in it stands for one. */
export function literals(script: string, pattern: string): string[][] {
  const matches = script.matchAll(
    new RegExp(
      pattern.replaceAll("STRING", () => STRING),
      "g",
    ),
  );
  return [...matches].map((match) => match.slice(1).filter((group) => group !== undefined));
}

/** The value of `key: "value"`. */
export function literal(script: string, key: string): string | undefined {
  return literals(script, String.raw`\b${key}["']?\s*:\s*STRING\s*[,}\n]`)[0]?.[0];
}

/** Whether `key` is given a value that only running the script would tell. */
export function isComputed(script: string, key: string): boolean {
  return literal(script, key) === undefined && new RegExp(String.raw`\b${key}["']?\s*[:(]`).test(script);
}

/** The site's own copy of a program from npm, or else the one on PATH. Nothing is ever downloaded. */
export function npmProgram(name: string, exists: (path: string) => boolean): string {
  return exists(`node_modules/.bin/${name}`) ? `node_modules/.bin/${name}` : name;
}
