import type { Span } from "../types.ts";

const TAGS = /\s(:[\p{L}\d_@#%:]+:)$/u;
const PROPERTIES =
  /\n[ \t]*:PROPERTIES:[ \t]*((?:\n[ \t]*:(?!END:|PROPERTIES:)\S+:(?:[ \t].*)?)*)\n[ \t]*:END:[ \t]*(?=\n|$)/iy;

export interface Headline {
  level: number;
  /** Without the keyword, priority and tags. */
  title: Span;
  /** It is a COMMENT, or carries a tag that is not exported. */
  excluded: boolean;
}

/** The words of a setting such as `#+TODO: TODO(t) | DONE(d)`. */
function words(setting: string): string[] {
  return setting.split(/[\s|]+/).flatMap((word) => word.replace(/\(.\)$/, "") || []);
}

/** Reads `line`, which starts at `start`. `settings` holds the file's `#+KEY:` values so far. */
export function readHeadline(line: string, start: number, settings: Map<string, string>): Headline | undefined {
  const [opening, stars] = /^(\*+)[ \t]+/.exec(line) ?? [];
  if (!opening || !stars) return undefined;
  let rest = line.slice(opening.length);
  const keyword = /^(\S+)\s/.exec(rest)?.[1];
  if (keyword && words(settings.get("TODO") ?? "TODO DONE").includes(keyword)) rest = rest.slice(keyword.length + 1);
  rest = rest.replace(/^\[#[ABC]\]\s*/, "");
  const comment = rest.startsWith("COMMENT ");
  const titleStart = start + line.length - rest.trimStart().length;
  rest = rest.trim();
  const tags = TAGS.exec(rest);
  const hidden = words(settings.get("EXCLUDE_TAGS") ?? "noexport");
  return {
    level: stars.length,
    title: { start: titleStart, end: titleStart + rest.slice(0, tags?.index).trimEnd().length },
    excluded: comment || (tags?.[1] ?? "").split(":").some((tag) => hidden.includes(tag)),
  };
}

/** The property drawer on the line after the one that ends at `lineEnd`. */
export function readProperties(text: string, lineEnd: number): { end: number; id: string | undefined } | undefined {
  PROPERTIES.lastIndex = lineEnd;
  const properties = PROPERTIES.exec(text)?.[1];
  if (properties === undefined) return undefined;
  return { end: PROPERTIES.lastIndex, id: /^[ \t]*:CUSTOM_ID:[ \t](.*)/im.exec(properties)?.[1]?.trim() || undefined };
}
