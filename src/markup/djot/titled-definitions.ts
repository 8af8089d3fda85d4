/** djot.js takes a definition with a Markdown-style title for a paragraph, but to jotdown it defines the label. */

/** An event as djot.js gives it: `endpos` is the last character, not the one after. */
interface DjotEvent {
  annot: string;
  startpos: number;
  endpos: number;
}

const DEFINITION = /\[([^\]^\n]+)\]: (\S+)( +"[^\n]*)?(?:\n+|$)/gy;

function event(annot: string, start: number, length = 1): DjotEvent {
  return { annot, startpos: start, endpos: start + length - 1 };
}

/** The events of a block that holds nothing but definitions, if one of them has a title. */
export function titledDefinitions(source: string): DjotEvent[] | undefined {
  const lines = [...source.matchAll(DEFINITION)];
  if (!lines.some(([, , , title]) => title) || lines.map(([line]) => line).join("") !== source) return undefined;
  return lines.flatMap(({ index, 1: label = "", 2: address = "" }) => [
    event("+reference_definition", index),
    event("reference_key", index, label.length + 2),
    event("reference_value", index + label.length + 4, address.length),
    event("-reference_definition", index),
  ]);
}
