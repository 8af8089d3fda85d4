import { memoize } from "../../base/memoize.ts";

const MEANINGS: Record<string, string> = { "**": ".*", "*": "[^/]*", "?": "[^/]", "{": "(?:", "}": ")", ",": "|" };

/** Looser than the usual globs, as generators are: `**` crosses folders wherever it stands, and case does not count. */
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
