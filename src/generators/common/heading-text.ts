import type { Heading } from "../../markup/types.ts";

/** A heading's text once a typographer has been at it, which leaves code alone. */
export function outsideCode({ text, raw }: Heading, typeset: (prose: string) => string): string {
  const code = [...raw.matchAll(/(?<!`)(`+)([^`]+)\1/g)].map((span) => span[2]?.trim() ?? "");
  let result = "";
  let at = 0;
  for (const span of code.filter((each) => typeset(each) !== each)) {
    const found = text.indexOf(span, at);
    if (found < 0) continue;
    result += typeset(text.slice(at, found)) + span;
    at = found + span.length;
  }
  return result + typeset(text.slice(at));
}

/** `--` and `---` become dashes. */
export function withSmartDashes(heading: Heading): string {
  return heading.text.includes("--") ? outsideCode(heading, (prose) => prose.replace(/---?/g, "–")) : heading.text;
}
