/** What can be read from settings written in JavaScript, without running them: literal values only. */
import type { SiteFiles } from "../types.ts";

export const STRING = String.raw`(?:"([^"\\\n]*)"|'([^'\\\n]*)'|\x60([^\x60$\\]*)\x60)`;

/** The first of these files that exists, without its comments. */
export function readScript(files: SiteFiles, paths: string[]): string {
  const path = paths.find((each) => files.exists(each));
  const source = (path && files.read(path)) ?? "";
  return source.replace(/("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`[^`]*`)|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g, "$1");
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
