/** Finds the key or value at the cursor in YAML, TOML or JSON that may be half typed. */
import { Scanner } from "../data/scanner.ts";
import { type Language, type List, lineEnd, lineStart, type Node, type Scalar } from "../data/tree.ts";
import { outlineData } from "../data.ts";

/** Stands at the cursor, so that there is always a key or value there to find. Valid in any bare key or value. */
export const MARK = "\uE000";

export type Cursor =
  | { kind: "key"; start: number }
  | { kind: "value"; path: string[]; scalar: Scalar; list: List | undefined; flow: boolean };

const YAML_KEY = /^( *)("[^"]*"|'[^']*'|[^\s#"'[{-][^:]*):(?:[ \t]+|$)/;
const YAML_ITEM = /^ *-(?: +|$)/;

function search(node: Node, at: number, path: string[], flow: boolean, list?: List): Cursor | undefined {
  if (node.kind === "scalar") {
    return node.start <= at && at < node.end ? { kind: "value", path, scalar: node, list, flow } : undefined;
  }
  for (const item of node.kind === "list" ? node.items : []) {
    const found = node.kind === "list" && search(item, at, path, node.flow, node);
    if (found) return found;
  }
  for (const { keys, keySpan, value, role } of node.kind === "table" ? node.entries : []) {
    if (!role && keySpan.start <= at && at < keySpan.end) return { kind: "key", start: keySpan.start };
    const found = search(value, at, [...path, ...keys], node.kind === "table" && node.flow);
    if (found) return found;
  }
  return undefined;
}

/** A value that starts at `start`: bracketed, quoted, or plain up to the end of the line or a comment. */
function yamlValue(text: string, start: number): Node {
  if (/["'[{]/.test(text[start] ?? "")) return new Scanner(text, "yaml", start).value();
  const value = text.slice(start, lineEnd(text, start)).split(/(?:^|\s)#/)[0] ?? "";
  return { kind: "scalar", start, end: start + value.length, value: value.trim(), quote: "" };
}

/** The run of `- item` lines that begins below the line at `start`. */
function yamlItems(text: string, start: number): List {
  const items: Node[] = [];
  for (let at = lineEnd(text, start) + 1; at < text.length; at = lineEnd(text, at) + 1) {
    const line = text.slice(at, lineEnd(text, at));
    const dash = YAML_ITEM.exec(line)?.[0];
    if (dash) items.push(yamlValue(text, at + dash.length));
    else if (!/^\s*(?:#|$)/.test(line)) break;
  }
  return { kind: "list", start, end: items.at(-1)?.end ?? start, items, flow: false };
}

/** The library gives up on half-typed YAML, so this goes by indentation. */
function yamlCursor(text: string, at: number): Cursor | undefined {
  const above: { indent: number; key: string; valueStart: number }[] = [];
  for (let start = 0; start <= at; start = lineEnd(text, start) + 1) {
    const [head, { length: indent } = "", key = ""] = YAML_KEY.exec(text.slice(start, lineEnd(text, start))) ?? [];
    if (!head) continue;
    if (at < start + head.length) return { kind: "key", start: start + indent };
    while ((above.at(-1)?.indent ?? -1) >= indent) above.pop();
    above.push({ indent, key: key.replace(/^["']|["']$/g, "").trim(), valueStart: start + head.length });
  }
  const owner = above.at(-1);
  const path = above.map(({ key }) => key);
  if (owner) {
    const value = yamlValue(text, owner.valueStart);
    const below = value.start === value.end;
    const opener = below ? text.slice(value.start).search(/\S/) + value.start : -1;
    const node = !below ? value : text[opener] === "[" ? yamlValue(text, opener) : yamlItems(text, owner.valueStart);
    const found = search(node, at, path, false);
    if (found) return found;
    // The lines of a `|` or `>` value are prose.
    if (/[|>]/.test(text[owner.valueStart] ?? "") && text[lineStart(text, at)] === " ") return undefined;
  }
  const typed = /^ *([\p{L}_][\p{L}\p{N}_.-]*|)$/u.exec(text.slice(lineStart(text, at), at))?.[1];
  return typed === undefined ? undefined : { kind: "key", start: at - typed.length };
}

/** `text` has a MARK at `at`. */
export function cursorIn(text: string, at: number, language: Language): Cursor | undefined {
  return language === "yaml" ? yamlCursor(text, at) : search(outlineData(text, language).root, at, [], false);
}
