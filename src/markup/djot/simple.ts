/** An event as djot.js gives it: `endpos` is the last character, not the one after. */
export interface DjotEvent {
  annot: string;
  startpos: number;
  endpos: number;
}

/** djot.js takes a line with a Markdown-style title for a paragraph, but to jotdown it defines the label. */
const DEFINITION = /\[([^\]^\n]+)\]: (\S+)(?: +"[^\n]*)?(?:\n+|$)/y;
const HEADING = /^(#{1,6}) ((?:[\p{L}\p{N} ,;?!()&/+%@]|[-.](?![-.])|:(?= ))+)\n*$/u;
const NOT_SIMPLE = /[\\{}<$|^]|TODO|FIXME|``|~~~|:::|\]:|#(?:\s|$)/;
const TOKEN = /`[^`\n]+`|(!?)\[([^[\]\n]*)\](\([^\s()[\]`]*\)|\[[^[\]`\n]*\])|[[\]`_*~"]|(?<![A-Za-z\d])'/g;

function event(annot: string, start: number, length = 1): DjotEvent {
  return { annot, startpos: start, endpos: start + length - 1 };
}

function definitions(source: string): DjotEvent[] | undefined {
  const events: DjotEvent[] = [];
  for (let at = 0; at < source.length; at = DEFINITION.lastIndex) {
    DEFINITION.lastIndex = at;
    const [, label, address] = DEFINITION.exec(source) ?? [];
    if (!label || !address) return undefined;
    events.push(
      event("+reference_definition", at),
      event("reference_key", at, label.length + 2),
      event("reference_value", at + label.length + 4, address.length),
      event("-reference_definition", at),
    );
  }
  return events;
}

function heading(source: string): DjotEvent[] | undefined {
  const [, marks, title] = HEADING.exec(source) ?? [];
  if (!marks || !title?.trim()) return undefined;
  const start = marks.length + 1;
  return [event("+heading", 0, marks.length), event("str", start, title.length), event("-heading", start)];
}

function divOpener(source: string): DjotEvent[] | undefined {
  const name = /^:{3,} ([\w-]+)$/.exec(source)?.[1];
  return name ? [event("+div", 0), event("class", source.length - name.length, name.length)] : undefined;
}

function prose(source: string): DjotEvent[] | undefined {
  if (NOT_SIMPLE.test(source)) return undefined;
  const events: DjotEvent[] = [];
  const openers = new Set<string>();
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(source); match; match = TOKEN.exec(source)) {
    const [token, bang = "", text, tail] = match;
    if (text === undefined || tail === undefined) {
      if (token === "[" || token === "]" || token === "`") return undefined;
      if (token.length === 1) openers.add(token);
      continue;
    }
    // Emphasis that opened before the link could close inside it, and so undo it.
    for (const opener of openers) if (token.includes(opener)) return undefined;
    const collapsed = tail === "[]";
    if (/[`_*~]/.test(text) && (collapsed || bang || text.split("`").length % 2 === 0)) return undefined;
    const textStart = match.index + bang.length + 1;
    const tailStart = textStart + text.length + 1;
    const textName = bang ? "imagetext" : "linktext";
    const tailName = tail[0] === "(" ? "destination" : "reference";
    events.push(
      event(`+${textName}`, textStart - 1),
      event("str", textStart, text.length),
      event(`-${textName}`, tailStart - 1),
      event(`+${tailName}`, tailStart),
      event(`-${tailName}`, tailStart + tail.length - 1),
    );
  }
  return events;
}

/**
 * The events that matter in the commonest blocks (definitions, a plain heading, prose with plain links), found far
 * faster than djot.js finds them. Undefined at the least doubt.
 */
export function simpleEvents(source: string): DjotEvent[] | undefined {
  return definitions(source) ?? heading(source) ?? divOpener(source) ?? prose(source);
}
