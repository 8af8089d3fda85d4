/** Gives an existing value a new one, in the style that it was written in. */
import { type Language, type List, lineEnd, lineStart, type Node } from "../data/tree.ts";
import { spellLike } from "../dates.ts";
import type { Edit } from "../types.ts";
import { type FieldValue, spellText, spellValue } from "./spell.ts";

/** An item that has a line to itself, with the comments above and beside it. */
interface ItemLine {
  above: string;
  lead: string;
  comma: string;
  comment: string;
}

const textOf = (node: Node) => (node.kind === "scalar" ? node.value : undefined);
const quoteOf = (node: Node | undefined) => (node?.kind === "scalar" ? node.quote : "");

function itemLines(text: string, list: List): Map<Node, ItemLine> | undefined {
  const lines = new Map<Node, ItemLine>();
  let reached: number | undefined;
  for (const item of list.items) {
    const start = lineStart(text, item.start);
    const end = lineEnd(text, item.end);
    const lead = text.slice(start, item.start);
    const [after, comma = "", comment = ""] = /^([ \t]*,)?([ \t]*(?:#.*)?)$/.exec(text.slice(item.end, end)) ?? [];
    if (after === undefined || !/^[ \t]*(?:- +)?$/.test(lead)) return undefined;
    const above = text.slice(reached ?? start, start);
    lines.set(item, { above, lead, comma, comment });
    reached = end + 1;
  }
  return lines;
}

function replaceItems(text: string, list: List, values: string[], language: Language): Edit | undefined {
  const [first, second] = list.items;
  const last = list.items.at(-1);
  if (!first || !last || values.length === 0) return undefined;
  const existing = new Map(list.items.map((item) => [textOf(item), item]));
  const spell = (value: string) => {
    const item = existing.get(value);
    return item ? text.slice(item.start, item.end) : spellText(value, language, quoteOf(first), list.flow);
  };
  const lines = itemLines(text, list);
  const lastLine = lines?.get(last);
  if (!lines || !lastLine) {
    if (!list.flow) return undefined;
    const tight = second && text.slice(first.end, second.start) === ",";
    return { start: first.start, end: last.end, text: values.map(spell).join(tight ? "," : ", ") };
  }
  const written = values.map((value, index) => {
    const item = existing.get(value);
    const { above, lead, comment } = (item && lines.get(item)) ?? { above: "", lead: lastLine.lead, comment: "" };
    const comma = list.flow && index < values.length - 1 ? "," : lastLine.comma;
    return above + lead + spell(value) + comma + comment;
  });
  return { start: lineStart(text, first.start), end: lineEnd(text, last.end), text: written.join("\n") };
}

function spellAs(old: Node, value: FieldValue, language: Language, flow: boolean): string {
  if (typeof value === "string") return spellText(value, language, quoteOf(old), flow);
  if (typeof value === "boolean" || Array.isArray(value)) return spellValue(value, language, flow);
  if (old.kind !== "scalar") return spellValue(value, language, flow);
  const date = spellLike(value, old.value ?? "");
  return old.quote || language === "json" || /^[<[]/.test(date) ? spellText(date, language, old.quote) : date;
}

/** `keyEnd` is where the value's key ends; `flow` says that the key lies between braces. */
export function replaceValue(
  text: string,
  old: Node,
  keyEnd: number,
  value: FieldValue,
  language: Language,
  flow: boolean,
): Edit | undefined {
  if (typeof value === "string" && textOf(old) === value && quoteOf(old)) return undefined;
  const items = old.kind === "list" && Array.isArray(value) && replaceItems(text, old, value, language);
  if (items) return items;
  const spelled = spellAs(old, value, language, flow);
  if (language !== "yaml") return { start: old.start, end: old.end, text: spelled };
  const colon = /^[ \t]*:/.exec(text.slice(keyEnd, old.start + 1))?.[0];
  const afterColon = keyEnd + (colon?.length ?? 0);
  if (old.start === old.end) {
    const padded = text[afterColon] === " " && /^ *(?:\n|$)/.test(text.slice(afterColon, lineEnd(text, afterColon)));
    return { start: afterColon, end: afterColon + Number(padded), text: `${colon ? "" : ":"} ${spelled}` };
  }
  if ((old.kind === "list" || old.kind === "table") && !old.flow) {
    const comment = /[ \t]+#.*/.exec(text.slice(afterColon, lineEnd(text, afterColon)))?.[0] ?? "";
    return { start: afterColon, end: lineEnd(text, old.end), text: ` ${spelled}${comment}` };
  }
  return { start: old.start, end: old.end, text: spelled };
}
