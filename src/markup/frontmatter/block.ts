/** Finds the frontmatter's extent and language, without reading its fields. */
import { lineEnd } from "../lines.ts";
import type { Block, Format, Span } from "../types.ts";
import { headerFields } from "./header.ts";
import { orgKeywords } from "./org-keywords.ts";

const FENCE = /(?:---[ \t]*(yaml|yml|toml|json|js|javascript|coffee|coffeescript|cson)?|\+\+\+|;;;)[ \t]*(?:\n|$)/iy;
/** Not a shortcode, a Liquid tag, a Djot attribute or an MDX expression. */
const BARE_JSON = /\{(?:\s*"[^"\n]*"\s*:|[ \t]*\n\s*(?:["}]|\w+:)|\}[ \t]*(?:\n|$))/y;
/** Hexo lets the opening fence be left out. */
const BARE_YAML = /((?:title|layout|date):.*\n(?:(?:[\w-]+:|[ \t]|- ).*\n)*)---[ \t]*(?:\n|$)/y;
const CLOSERS = {
  yaml: /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/g,
  "-": /\n---[ \t]*(?:\n|$)/g,
  "+": /\n\+\+\+[ \t]*(?:\n|$)/g,
  ";": /\n;;;[ \t]*(?:\n|$)/g,
};

function matchFrom(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function unclosed(
  text: string,
  opener: Span,
  start: number,
  closer: string,
): Pick<Block, "content" | "end" | "unclosed"> {
  const end = (matchFrom(/\n[ \t]*\n/g, text, opener.end)?.index ?? text.length - 1) + 1;
  const message = `The frontmatter is never closed: add a line with ${closer} after its last field`;
  return { content: { start, end }, end, unclosed: { message, span: opener } };
}

export function kindOfFence(fence: string, name = "yaml"): Pick<Block, "syntax" | "language"> {
  if (fence === "+++") return { syntax: "toml", language: "toml" };
  if (fence === ";;;" || name === "json") return { syntax: "json", language: "json" };
  if (name === "toml") return { syntax: "fenced-toml", language: "toml" };
  return { syntax: "yaml", language: name.startsWith("y") ? "yaml" : "script" };
}

function fenced(text: string, opening: RegExpExecArray): Block {
  const fence = opening[0].slice(0, 3);
  const kind = kindOfFence(fence, opening[1]?.toLowerCase());
  const start = opening.index + opening[0].length;
  const closer = CLOSERS[kind.language === "yaml" ? "yaml" : (fence[0] as "-" | "+" | ";")];
  const closing = matchFrom(closer, text, start - 1);
  const { syntax, language } = kind;
  const braceless = language === "json" && !matchFrom(/\s*\{/y, text, start);
  if (closing) {
    const content = { start, end: closing.index + 1 };
    return { syntax, language, content, end: closing.index + closing[0].length, braceless };
  }
  const opener = { start: opening.index, end: opening.index + opening[0].trimEnd().length };
  return { syntax, language, ...unclosed(text, opener, start, fence), braceless };
}

function bareJson(text: string, start: number): Block {
  const kind = { syntax: "json", language: "json" } as const;
  let depth = 0;
  let quoted = false;
  for (let at = start; at < text.length; at++) {
    const symbol = text[at];
    if (quoted) {
      if (symbol === "\\") at++;
      quoted = symbol !== '"' && symbol !== "\n";
    } else if (symbol === '"') quoted = true;
    else if (symbol === "{") depth++;
    else if (symbol === "}" && --depth === 0) {
      const rest = matchFrom(/[ \t]*\n/y, text, at + 1)?.[0] ?? "";
      return { ...kind, content: { start, end: at + 1 }, end: at + 1 + rest.length };
    }
  }
  return { ...kind, ...unclosed(text, { start, end: start + 1 }, start, "}") };
}

export function findBlock(text: string, format: Format["name"]): Block | undefined {
  const first = text.search(/\S/);
  if (first < 0 || (first > 0 && text[first - 1] !== "\n")) return undefined;
  const opening = matchFrom(FENCE, text, first);
  if (opening) return fenced(text, opening);
  const bare = matchFrom(BARE_YAML, text, first);
  if (bare) {
    const content = { start: first, end: first + (bare[1]?.length ?? 0) };
    return { syntax: "yaml", language: "yaml", content, end: first + bare[0].length };
  }
  if (matchFrom(BARE_JSON, text, first)) return bareJson(text, first);
  const syntax = format === "org" ? "org" : "header";
  const last = (syntax === "org" ? orgKeywords(text, first) : headerFields(text)).at(-1);
  if (!last) return undefined;
  const end = Math.min(lineEnd(text, last.span.end) + 1, text.length);
  return { syntax, language: syntax, content: { start: first, end }, end };
}

/** The text for the block's parser, and the offset in the file at which that text starts. */
export function sourceOf(text: string, { content, braceless }: Block): { source: string; shift: number } {
  const source = text.slice(content.start, content.end);
  return braceless ? { source: `{${source}}`, shift: content.start - 1 } : { source, shift: content.start };
}
