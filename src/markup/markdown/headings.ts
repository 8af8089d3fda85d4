import type { Env, Token } from "markdown-it";
import type { Dialect, Heading, Span } from "../types.ts";
import { readAttributes } from "./attributes.ts";
import type { BlockState, Leaf } from "./block-state.ts";
import { parser } from "./library.ts";

function withoutClosingHashes(content: string): string {
  let end = content.length;
  while (content[end - 1] === "#") end--;
  return end === 0 || content[end - 1] === " " || content[end - 1] === "\t" ? content.slice(0, end).trimEnd() : content;
}

function splitAttributes(content: string, dialect: Dialect): { content: string; id: string | undefined } | undefined {
  if (dialect.noHeadingAttributes || !content.endsWith("}")) return undefined;
  const open = content.lastIndexOf("{");
  if (open < 0 || content[open - 1] === "\\") return undefined;
  if (dialect.kramdown && !/^\s\{#[A-Za-z][\w:-]*\}$/.test(content.slice(open - 1))) return undefined;
  const attributes = readAttributes(content.slice(open + 1, -1));
  return attributes && { content: content.slice(0, open).trimEnd(), id: attributes.id };
}

function addHeading(state: BlockState, line: number, level: number, leaf: Leaf, hashes: boolean): void {
  let content = leaf.content.trimEnd();
  if (hashes) content = withoutClosingHashes(content);
  const split = splitAttributes(content, state.dialect);
  if (split) content = hashes ? withoutClosingHashes(split.content) : split.content;
  const textSpan: Span = { start: leaf.start, end: leaf.start + content.length };
  const raw = state.src.slice(textSpan.start, textSpan.end);
  const heading: Heading = { level, text: content, raw, span: state.spanOf(line, state.line), textSpan };
  const pending = state.pendingId?.line === line ? state.pendingId.name : undefined;
  if (pending !== undefined) state.body.ids.pop();
  const id = split?.id ?? pending;
  if (id !== undefined) heading.id = id;
  state.body.headings.push(heading);
  state.leaves.push({ start: leaf.start, content });
}

export function addHashHeading(state: BlockState, line: number): void {
  const afterHashes = state.skipChars(state.startOf(line), 35);
  const start = state.skipSpaces(afterHashes);
  const leaf = { start, content: state.src.slice(start, state.endOf(line)) };
  addHeading(state, line, afterHashes - state.startOf(line), leaf, true);
}

export function addUnderlinedHeading(state: BlockState, line: number): void {
  const underline = state.line - 1;
  addHeading(state, line, state.firstOf(underline) === "=" ? 1 : 2, state.leafOf(line, underline), false);
}

function textOf(tokens: Token[], dialect: Dialect): string {
  let text = "";
  for (const { type, content, children } of tokens) {
    if (type === "text" || type === "text_special" || type === "code_inline") text += content;
    else if (type === "softbreak" || type === "hardbreak") text += " ";
    // goldmark counts an image's alt text towards the id; kramdown does not.
    else if (type === "image" && !dialect.kramdown) text += textOf(children ?? [], dialect);
  }
  return text;
}

/** What a reader sees of a heading's source. `env` holds the link definitions. */
export function plainText(source: string, env: Env, footnotes: Set<string>, dialect: Dialect): string {
  if (!/[\\`*_~[<&\n]/.test(source)) return source;
  const bare = source.replace(/\[\^([^\s[\]]+)\]/g, (whole, label) =>
    footnotes.has(label.toLowerCase()) ? "" : whole,
  );
  const tokens: Token[] = [];
  parser.inline.parse(bare, parser, env, tokens);
  // kramdown makes hyphens of the spaces that tags and links leave at either end.
  return dialect.kramdown ? textOf(tokens, dialect) : textOf(tokens, dialect).trim();
}
