import { VALUE_FILLER } from "../filler.ts";
import { findMarks } from "../marks.ts";
import { importLinks } from "../slots.ts";
import { kramdownId, readAttributes } from "./attributes.ts";
import type { BlockRule, BlockState } from "./block-state.ts";
import { parser } from "./library.ts";

/** The delimiter that closes the region which this line opens, if it opens one. */
function closerOf(state: BlockState, line: number): string | undefined {
  const first = state.firstOf(line);
  if (first !== "$" && first !== "{") return undefined;
  const text = state.textOf(line);
  if (text.trimEnd() === "$$") return "$$";
  if (state.dialect.mdx && text.startsWith("{/*") && !text.includes("*/")) return "*/";
  if (state.dialect.kramdown && /^\{::(?:comment|nomarkdown)[^/}]*\}\s*$/.test(text)) return "{:/";
  return undefined;
}

/** Display math and the comments of MDX and kramdown, which may hold blank lines. */
export const region: BlockRule = (state, line, endLine) => {
  const closer = closerOf(state, line);
  if (closer === undefined || state.missing.has(closer)) return false;
  const close = state.src.indexOf(closer, state.endOf(line));
  if (close < 0) state.missing.add(closer);
  if (close < 0 || close > state.endOf(endLine - 1)) return false;
  let last = line;
  while (state.endOf(last) < close) last++;
  state.line = last + 1;
  const span = state.spanOf(line, state.line);
  state.body.verbatim.push(span);
  if (closer !== "$$") findMarks(state.src, span, state.body);
  return true;
};

/** A line of attributes for the block before or after it: kramdown's `{: #id}`, goldmark's `{#id}`. */
export const attributeLine: BlockRule = (state, line, _endLine, silent) => {
  if (state.firstOf(line) !== "{" || state.indentOf(line) >= 4) return false;
  const { kramdown, noHeadingAttributes, mdx } = state.dialect;
  const text = state.textOf(line).trimEnd();
  if (!/^\{[^{}]+\}$/.test(text) || noHeadingAttributes || mdx) return false;
  const attributes = kramdown ? /^\{:[^:/]/.test(text) && { id: kramdownId(text) } : readAttributes(text.slice(1, -1));
  if (!attributes) return false;
  if (silent) return true;
  state.line = line + 1;
  const name = attributes.id;
  if (name === undefined) return true;

  const heading = state.body.headings.at(-1);
  if (kramdown && heading && line > 0 && heading.span.end === state.endOf(line - 1)) {
    heading.id = name;
    return true;
  }
  const start = state.startOf(line) + text.lastIndexOf(name);
  state.body.ids.push({ name, span: { start, end: start + name.length } });
  if (kramdown) state.pendingId = { line: line + 1, name };
  return true;
};

/** A template tag alone on its line most often stands for a block, so a definition or heading may follow at once. */
export const templateLine: BlockRule = (state, line) => {
  if (state.firstOf(line) !== VALUE_FILLER || !/^[\uE000\uE001\s]+$/.test(state.textOf(line))) return false;
  if (state.indentOf(line + 1) >= 4 || /^(?:=+|-+)\s*$/.test(state.textOf(line + 1))) return false;
  state.line = line + 1;
  return true;
};

/** MDX's `import` and `export` statements run up to a blank line. */
export const moduleStatement: BlockRule = (state, line, endLine) => {
  if (!state.dialect.mdx || state.level > 0 || !/^(?:import|export)\s/.test(state.textOf(line))) return false;
  state.line = line + 1;
  while (state.line < endLine && !state.isEmpty(state.line)) state.line++;
  const span = state.spanOf(line, state.line);
  state.body.verbatim.push(span);
  for (const link of importLinks(state.src, span)) state.body.links.push(link);
  return true;
};

/** In MDX an indent means nothing: indented lines are read as blocks of their own. */
export const indentedBlocks: BlockRule = (state, line, endLine) => {
  if (!state.dialect.mdx || state.indentOf(line) < 4) return false;
  const outer = state.blkIndent;
  state.blkIndent += state.indentOf(line);
  state.level++;
  parser.block.tokenize(state, line, endLine);
  state.level--;
  state.blkIndent = outer;
  return true;
};
