import type { Link, Span } from "../types.ts";
import type { BlockRule, BlockState } from "./block-state.ts";
import { markdownKey, normalizeReference, parseLinkDestination, parser, unescapeAll } from "./library.ts";

const LABEL = /^\[((?:[^\\\]]|\\.)*)\]:\s*/s;
const FOOTNOTE = /^\[\^([^\s[\]]+)\]:[ \t]*/;

function define(state: BlockState, span: Span, label: string, targetSpan: Span): void {
  const target = state.src.slice(targetSpan.start, targetSpan.end);
  const link: Link = { syntax: "definition", image: false, target, href: unescapeAll(target), span, targetSpan };
  const labelSpan = { start: span.start + 1, end: span.start + 1 + label.length };
  const written = state.src.slice(labelSpan.start, labelSpan.end);
  state.body.links.push(link);
  state.body.definitions.push({ kind: "link", label: written, key: markdownKey(label), span, labelSpan, link });
}

/** Finds the parts of the link definition that the library has just accepted. */
export function addDefinition(state: BlockState, line: number): void {
  const { start, content } = state.leafOf(line, state.line);
  const [lead = "", label = ""] = LABEL.exec(content) ?? [];
  const end = Math.max(lead.length, parseLinkDestination(content, lead.length, content.length).pos);
  const angle = content[lead.length] === "<" ? 1 : 0;
  define(state, state.spanOf(line, state.line), label, {
    start: start + lead.length + angle,
    end: start + end - angle,
  });
}

/** kramdown also takes a definition whose target holds spaces, or that stands right below a footnote's text. */
export const spacedDefinition: BlockRule = (state, line, _endLine, silent) => {
  if (!state.dialect.kramdown || state.firstOf(line) !== "[") return false;
  const text = state.textOf(line).trimEnd();
  const [lead, label] = LABEL.exec(text) ?? [];
  if (!lead || !label?.trim() || lead === text) return false;
  const title = text.slice(lead.length).search(/\s["']/);
  if (title >= 0 && !/["']$/.test(text)) return false;
  if (silent) return state.indentOf(line) <= -4;
  const end = text.slice(0, title < 0 ? undefined : lead.length + title).trimEnd().length;
  const span = state.spanOf(line, line + 1);
  define(state, span, label, { start: span.start + lead.length, end: span.start + end });
  state.env.references ??= {};
  state.env.references[normalizeReference(label)] ??= { href: "", title: "" };
  state.line = line + 1;
  return true;
};

/** `[^label]: text`, which goes on in lines indented by four. */
export const footnote: BlockRule = (state, line, endLine, silent) => {
  if (!state.src.startsWith("[^", state.startOf(line)) || state.indentOf(line) >= 4) return false;
  const [lead, label] = FOOTNOTE.exec(state.textOf(line)) ?? [];
  if (!lead || !label) return false;
  if (silent) return true;

  const span = state.spanOf(line, line + 1);
  const labelSpan = { start: span.start + 2, end: span.start + 2 + label.length };
  state.body.definitions.push({ kind: "footnote", label, key: markdownKey(label), span, labelSpan });

  const [shift = 0, columns = 0] = [state.tShift[line], state.sCount[line]];
  state.blkIndent += 4;
  state.level++;
  state.tShift[line] = shift + lead.length;
  state.sCount[line] = state.blkIndent;
  parser.block.tokenize(state, line, endLine);
  state.tShift[line] = shift;
  state.sCount[line] = columns;
  state.level--;
  state.blkIndent -= 4;

  let last = state.line - 1;
  while (last > line && state.isEmpty(last)) last--;
  span.end = state.endOf(last);
  return true;
};
