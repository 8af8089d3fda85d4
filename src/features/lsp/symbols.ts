import type { DocumentSymbol } from "vscode-languageserver-types";
import type { View } from "../../site/site.ts";

/** The protocol has no kind for a heading; other Markdown servers use String too. */
const HEADING = 15;

/** The headings, each holding those below it. */
export function documentSymbols({ document: { headings }, lines }: View): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: { level: number; symbol: DocumentSymbol }[] = [];
  for (const { level, text, span, textSpan } of headings) {
    for (let last = open.at(-1); last && last.level >= level; last = open.at(-1)) {
      last.symbol.range.end = lines.position(Math.max(0, span.start - 1));
      open.pop();
    }
    const range = lines.range({ start: span.start, end: lines.text.length });
    const symbol: DocumentSymbol = {
      name: text || "#",
      kind: HEADING,
      range,
      selectionRange: lines.range(textSpan),
      children: [],
    };
    (open.at(-1)?.symbol.children ?? top).push(symbol);
    open.push({ level, symbol });
  }
  return top;
}
