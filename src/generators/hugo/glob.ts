import { memoize } from "../memoize.ts";

const MEANINGS: Record<string, string> = { "**": ".*", "*": "[^/]*", "?": "[^/]", "{": "(?:", "}": ")", ",": "|" };

/** Hugo's globs are not the usual ones: `**` crosses folders wherever it stands, and case does not count. */
const compile = memoize((glob) => {
  const source = glob.replace(/\*\*|[*?{},.+^$()|\\]/g, (sign) => MEANINGS[sign] ?? `\\${sign}`);
  try {
    return new RegExp(`^(?:${source})$`, "i");
  } catch {
    return undefined;
  }
});

export function matchesGlob(glob: string, text: string): boolean {
  return compile(glob)?.test(text) ?? false;
}
