import type { Span } from "../types.ts";

export interface Attribute {
  /** In lower case. */
  name: string;
  value: string;
  valueSpan: Span;
}

/** An opening or closing tag, or a comment, whose name is `!--`. */
export interface Tag extends Span {
  /** In lower case; a closing tag's starts with `/`. */
  name: string;
  attributes: Attribute[];
}

const NAME = /<(\/?[A-Za-z][\w:.-]*)(?=[\s/>])/y;
const ATTRIBUTE = /[\s/]*([^\s<>/=]+)(?:\s*=\s*("[^"]*"|'[^']*'|[^\s<>"']+|))?/y;
const CLOSE = /[\s/]*>/y;

/** The tag that starts at `start`, if one does. An unclosed comment runs to the end, as in a browser. */
export function readTag(text: string, start: number): Tag | undefined {
  if (text.startsWith("<!--", start)) {
    const close = text.indexOf("-->", start + 2);
    return { name: "!--", attributes: [], start, end: close < 0 ? text.length : close + 3 };
  }
  NAME.lastIndex = start;
  const name = NAME.exec(text)?.[1];
  if (name === undefined) return undefined;
  const attributes: Attribute[] = [];
  for (let at = NAME.lastIndex; ; ) {
    CLOSE.lastIndex = at;
    if (CLOSE.test(text)) return { name: name.toLowerCase(), attributes, start, end: CLOSE.lastIndex };
    ATTRIBUTE.lastIndex = at;
    const match = ATTRIBUTE.exec(text);
    if (!match) return undefined;
    at = ATTRIBUTE.lastIndex;
    const [, key = "", written = ""] = match;
    const quote = written[0] === '"' || written[0] === "'" ? 1 : 0;
    const padded = written.slice(quote, written.length - quote);
    const value = padded.trim();
    const valueStart = at - quote - padded.trimStart().length;
    const valueSpan = { start: valueStart, end: valueStart + value.length };
    attributes.push({ name: key.toLowerCase(), value, valueSpan });
  }
}

export function attributeOf(tag: Tag, name: string): Attribute | undefined {
  return tag.attributes.find((attribute) => attribute.name === name);
}

/** Elements whose content is not markup to us, each with the pattern of its closing tag. */
const VERBATIM = new Map(
  ["script", "style", "pre", "code", "textarea"].map((name) => [name, new RegExp(`</${name}\\s*>`, "gi")]),
);

/** Where the content of a script, style or code element ends: -1 if it is unclosed, undefined for other elements. */
export function verbatimEnd(text: string, tag: Tag): number | undefined {
  const closer = VERBATIM.get(tag.name);
  if (!closer || text[tag.end - 2] === "/") return undefined;
  closer.lastIndex = tag.end;
  return closer.exec(text)?.index ?? -1;
}
