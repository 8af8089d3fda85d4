/** What a file's generator fails on, or reads otherwise than it was meant. */
import type { Body, Dialect, Frontmatter, Named, Slip } from "./types.ts";

function repeatedKey({ name, span }: Named, { refusesRepeats, frontmatter }: Dialect): Slip {
  const isRefused = refusesRepeats?.test(name) ?? frontmatter === "gray-matter";
  const message = `"${name}" is given twice${isRefused ? "" : ", and only this one counts"}`;
  return { kind: "repeat", message, span, stops: isRefused ? "reading" : undefined };
}

export function audit(text: string, frontmatter: Frontmatter, body: Body, dialect: Dialect): Slip[] {
  const slips = dialect.audit?.(text, frontmatter, body) ?? [];
  return frontmatter.repeated ? [repeatedKey(frontmatter.repeated, dialect), ...slips] : slips;
}
