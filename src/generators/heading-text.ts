import type { Heading } from "../markup/types.ts";

/** A heading's text once a typographer has turned `--` and `---` into dashes, which it does everywhere but in code. */
export function withSmartDashes({ text, raw }: Heading): string {
  if (!text.includes("--")) return text;
  const code = [...raw.matchAll(/(?<!`)(`+)([^`]+)\1/g)].map((span) => span[2]?.trim() ?? "");
  let result = "";
  let at = 0;
  for (const span of [...code.filter((each) => each.includes("--")), undefined]) {
    const found = span === undefined ? text.length : text.indexOf(span, at);
    if (found < 0) continue;
    result += text.slice(at, found).replace(/---?/g, "–") + (span ?? "");
    at = found + (span?.length ?? 0);
  }
  return result;
}
