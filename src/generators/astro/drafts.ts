/** Whether the code that lists a route's addresses leaves drafts out. Astro itself does not. */
import { memoize } from "../../base/memoize.ts";
import { codeFiles } from "../common/code-words.ts";
import { DRAFT, type Heeds, readsFlag } from "../common/draft-flags.ts";
import { skim } from "../common/layouts.ts";
import { readImports, withoutComments } from "../common/script-settings.ts";
import { below, sitePath } from "../paths.ts";
import type { SiteFiles } from "../types.ts";
import { collectionOf } from "./place.ts";
import type { Astro } from "./settings.ts";

const DECLARATION = /^(?=(?:export|import|async|function|const|let|class|if)\b)/m;
const DECLARED_NAME = /^(?:export\s+)?(?:default\s+)?(?:async\s+)?(?:function|const|let|class)\s+(\w+)/;

/** `getStaticPaths`, or the route's whole script if it has none, and every declaration that this reaches by name. */
function pathsCode(files: SiteFiles, route: string): string {
  const source = skim(files, route);
  const script = withoutComments(/^\s*---\n(.*?)\n---/s.exec(source)?.[1] ?? source);
  const helpers = readImports(files, route, 3).filter((code) => !code.trimStart().startsWith("---"));
  const parts = [script, ...helpers].flatMap((code) => code.split(DECLARATION));
  const named = parts.map((code) => ({ code, name: DECLARED_NAME.exec(code)?.[1] }));
  const reached = new Set([named.find(({ name }) => name === "getStaticPaths")?.code ?? script]);
  for (const code of reached) {
    // A name that the code declares for itself is not another file's.
    const words = new Set(code.match(/(?<![.\w"'/])\w+/g));
    for (const [, own = ""] of code.matchAll(/\b(?:const|let)\s+(\w+)/g)) words.delete(own);
    for (const part of named) if (part.name && words.has(part.name)) reached.add(part.code);
  }
  return [...reached].join("\n");
}

export function astroHeeds(files: SiteFiles, { src, collections, starlight, major }: Astro): Heeds {
  const codeOf = memoize((route: string) => pathsCode(files, route));
  const allCode = memoize((folder: string) =>
    codeFiles(files, [folder])
      .map((path) => skim(files, path))
      .join("\n"),
  );
  return (flag, path) => {
    if (below(`${src}/pages`, path) !== undefined) return major < 3 && flag === DRAFT ? "yes" : "no";
    const { name, route } = collectionOf(collections, src, sitePath(path)) ?? {};
    if (route) return readsFlag(codeOf(route.file), flag) ? "yes" : "no";
    if (starlight && name === "docs") return flag === DRAFT ? "yes" : "no";
    return flag === DRAFT || readsFlag(allCode(src), flag) ? "maybe" : "no";
  };
}
