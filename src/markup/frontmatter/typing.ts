/** What the writer is typing in frontmatter. It goes by the lines, since half-typed frontmatter is rarely well formed. */
import type { Format, FrontmatterSyntax } from "../types.ts";
import { findBlock } from "./block.ts";
import { formatText, isUnquoted } from "./format.ts";

export type FieldTyping =
  | { kind: "key"; typed: string; syntax: FrontmatterSyntax }
  | {
      kind: "value";
      key: string;
      typed: string;
      syntax: FrontmatterSyntax;
      /** The other items of the list. */
      siblings: string[];
      /** What to put in place of `typed`. */
      quoted(value: string): string;
    };

const ITEM = /"((?:[^"\\\n]|\\.)*)("?)|'([^'\n]*)('?)|[^\s,[\]"'][^,[\]\n]*/g;

function keyPattern(syntax: FrontmatterSyntax): RegExp {
  if (syntax === "org") return /^()#\+([^\s:]+):/gm;
  if (syntax === "json") return /()"([^"\n]+)"\s*:/g;
  return syntax === "yaml" || syntax === "header"
    ? /^( *)["']?(\w[\w .-]*?)["']? *:(?=\s|$)/gm
    : /^([ \t]*)"?([\w.-]+)"?[ \t]*=/gm;
}

/** The tables or mappings that the last key of `before` lies in. */
function prefixOf(before: string, keys: RegExpExecArray[], syntax: FrontmatterSyntax): string {
  if (syntax.endsWith("toml"))
    return [...before.matchAll(/^\[+([\w.-]+)\]+/gm)].map((table) => `${table[1]}.`).at(-1) ?? "";
  let indent = keys.at(-1)?.[1]?.length ?? 0;
  let prefix = "";
  for (const [, lead = "", name] of keys.toReversed()) {
    if (lead.length < indent) [indent, prefix] = [lead.length, `${name}.${prefix}`];
  }
  return prefix;
}

function inQuotes(value: string, syntax: FrontmatterSyntax, quote: string): string {
  const spelled = formatText(value, syntax, quote);
  return spelled.startsWith(quote) ? spelled.slice(1, -1) : value;
}

export function typingField(
  text: string,
  offset: number,
  format: Format["name"],
  separator?: RegExp,
): FieldTyping | undefined {
  const block = findBlock(text, format);
  const line = text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset);
  const end = (block?.content.end ?? 0) + (block?.syntax === "org" || block?.unclosed ? line.length + 1 : 0);
  const newKeyword = format === "org" && (block?.syntax ?? "org") === "org" && /^#\+[\w-]*$/.test(line);
  if (newKeyword && offset - line.length <= (block?.end ?? 0))
    return { kind: "key", typed: line.slice(2), syntax: "org" };
  if (!block?.syntax || offset < block.content.start || offset >= end) return undefined;

  const { syntax, content } = block;
  const before = text.slice(content.start, offset);
  const keys = [...before.matchAll(keyPattern(syntax))];
  const last = keys.at(-1);
  const value = last ? before.slice(last.index + last[0].length) : "";
  const inFlow = /^\s*\[/.test(value) && !value.replace(/"[^"\n]*"|'[^'\n]*'/g, "").includes("]");
  const inBlock = syntax === "yaml" && /^\s*- /.test(line);
  if (!last || (value.includes("\n") && !inFlow && !inBlock)) {
    const typed = (syntax === "json" ? /^\s*"([\w-]*)$/ : /^([\w-]*)$/).exec(line)?.[1];
    return typed === undefined || syntax === "org" ? undefined : { kind: "key", typed, syntax };
  }
  if (value === "" || (/^\s*\[/.test(value) && !inFlow)) return undefined;

  const name = last[2] ?? "";
  const key = prefixOf(before, keys, syntax) + name.replace(/\[\]$/, "");
  const after =
    (inFlow ? /^[^\]:=]*/ : inBlock ? /^.*(?:\n *- .*)*/ : /^.*/).exec(text.slice(offset, content.end))?.[0] ?? "";
  const splitBy = inFlow || inBlock ? undefined : syntax === "org" && name.endsWith("[]") ? /\s/ : separator;
  const whole = (value + after).replace(/^ *- /gm, "");
  const parts =
    inFlow || inBlock
      ? [...whole.matchAll(ITEM)].map((item) => item[1] ?? item[3] ?? item[0])
      : splitBy
        ? whole.replace(/["']/g, "").split(splitBy)
        : [];

  const current = inFlow ? lastFlowItem(value) : (inBlock ? line.replace(/^\s*- /, "") : value).trimStart();
  const quote = isUnquoted(syntax) ? "" : (/^["']/.exec(current)?.[0] ?? "");
  const inner = current.slice(quote.length);
  if (quote && inner.includes(quote)) return undefined;
  const typed = splitBy ? (inner.split(splitBy).at(-1) ?? "").trimStart() : inner;
  const siblings = parts.map((part) => part.trim()).filter(Boolean);
  const own = siblings.findIndex(
    (sibling) => typed !== "" && sibling === (typed + /^[^,\]"'\n]*/.exec(after)?.[0]).trim(),
  );
  if (own >= 0) siblings.splice(own, 1);
  const quoted = (item: string): string =>
    quote ? inQuotes(item, syntax, quote) : splitBy && typed !== inner ? item : formatText(item, syntax);
  return { kind: "value", key, typed, syntax, siblings, quoted };
}

function lastFlowItem(value: string): string {
  const last = [...value.matchAll(ITEM)].at(-1);
  return last && last.index + last[0].length === value.length ? last[0] : "";
}
