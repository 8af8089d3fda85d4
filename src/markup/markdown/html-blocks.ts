import { scanHtmlPart } from "../html/index.ts";
import type { BlockRule, BlockState } from "./block-state.ts";

const CONTAINER_TAGS = /<(\/?)(?:div|section|article|aside|figure|details|table|form|nav|[uod]l)(?=[\s>])/gi;
const HIDDEN_REGIONS = [
  ["<!--", "-->"],
  ["<script", "</script>"],
  ["<style", "</style>"],
] as const;

/** A blank line ends the block for Markdown, but a browser still hides the rest of an open comment or script. */
function extendOverOpenRegion(state: BlockState, line: number): void {
  if (state.level > 0) return;
  const { content, start } = state.leafOf(line, state.line);
  for (const [opener, closer] of HIDDEN_REGIONS) {
    const open = content.lastIndexOf(opener);
    if (open < 0 || content.includes(closer, open) || state.missing.has(closer)) continue;
    const close = state.src.indexOf(closer, start + open);
    if (close < 0) state.missing.add(closer);
    while (state.endOf(state.line - 1) < close) state.line++;
  }
}

/** Reads the lines from `line` up to the state's own as HTML. */
export function addHtml(state: BlockState, line: number): void {
  extendOverOpenRegion(state, line);
  const { content, start } = state.leafOf(line, state.line);
  scanHtmlPart(state.src, content, start, state.body);
  if (!state.dialect.kramdown) return;
  for (const [, slash] of content.matchAll(CONTAINER_TAGS)) {
    state.openElements = Math.max(0, state.openElements + (slash ? -1 : 1));
  }
}

/** Wraps the library's rule: Markdown goes on inside JSX, and inside an element that asks kramdown for it. */
export function htmlBlock(rule: BlockRule): BlockRule {
  return (state, line, endLine, silent) => {
    if (state.firstOf(line) !== "<") return false;
    const text = state.textOf(line);
    if (state.dialect.mdx && !/^<(?:!--|script|style|pre)/.test(text)) return false;
    if (state.dialect.kramdown && /\smarkdown=["']?(?:1|block|span)/.test(text)) {
      if (silent) return true;
      state.line = line + 1;
      state.leaves.push(state.leafOf(line, line + 1));
      return true;
    }
    if (!rule(state, line, endLine, silent)) return false;
    if (!silent) addHtml(state, line);
    return true;
  };
}
