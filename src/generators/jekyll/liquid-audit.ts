/** What stops Jekyll in a file's Liquid. It reads tags wherever they stand, in code too. */
import type { Slip, Span } from "../../markup/types.ts";
import { MOST_SLIPS, restOfLine } from "../common/slips.ts";

export interface LiquidSite {
  /** Whether a plugin or theme may bring a tag of this name. */
  mayHaveTag(name: string): boolean;
  lacksInclude(name: string): boolean;
}

const OPENING = /\{[{%]/g;
/** Each block, with the tags that may divide it. */
const BLOCKS = new Map(
  Object.entries({
    if: ["elsif", "else"],
    unless: ["elsif", "else"],
    case: ["when", "else"],
    for: ["else"],
    capture: [],
    tablerow: [],
    ifchanged: [],
    highlight: [],
  }),
);
const SINGLE = /^(assign|break|continue|cycle|increment|decrement|include|include_relative|link|post_url)$/;
const SYNTAX = new Map([
  ["highlight", /^[\w.+#-]+(\s+\w+(=(\w+|"([0-9]+\s)*[0-9]+"))?)*$/],
  ["for", /^[\w-]+\s+in\s+\S/],
  ["assign", /[\w\].)-]\s*=/],
  ...["if", "unless", "case", "capture"].map((name): [string, RegExp] => [name, /\S/]),
]);
const INCLUDE_ARGUMENT = /(?<![\w-])[\w-]+\s*=\s*(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[\w.-]+)(?=\s|$)/gs;
const AS_TEXT = "; to show it as text, put it between {% raw %} and {% endraw %}";

function includeFault(markup: string, site: LiquidSite | undefined): string | undefined {
  if (markup.includes("{{")) return undefined;
  const file = /^\S*/.exec(markup)?.[0] ?? "";
  if (markup.slice(file.length).replace(INCLUDE_ARGUMENT, "").trim() !== "")
    return 'An include takes only arguments such as name="value"';
  if (site && /["']/.test(file)) return "The name of an included file takes no quotes";
  return site?.lacksInclude(file) ? `The site has no include "${file}"` : undefined;
}

export function auditLiquid(text: string, from: number, site: LiquidSite): Slip[] {
  const slips: Slip[] = [];
  const refuse = (span: Span, message: string): Slip[] => {
    slips.push({ message, span, stops: "rendering" });
    return slips;
  };
  const open: { name: string; span: Span }[] = [];
  OPENING.lastIndex = from;
  for (let match = OPENING.exec(text); match && slips.length < MOST_SLIPS; match = OPENING.exec(text)) {
    const start = match.index;
    const isValue = match[0] === "{{";
    // A value ends at its first brace.
    const close = text.indexOf(isValue ? "}" : "%}", start + 2);
    if (close < 0 || text[close + 1] !== "}")
      return refuse(restOfLine(text, start), `This ${match[0]} does not end in ${isValue ? "}}" : "%}"}${AS_TEXT}`);
    const span = { start, end: close + 2 };
    OPENING.lastIndex = span.end;
    if (isValue) continue;

    const inner = text
      .slice(start + 2, close)
      .replace(/^-|-$/g, "")
      .trim();
    const name = /^\w*/.exec(inner)?.[0] ?? "";
    const markup = inner.slice(name.length).trim();
    const latest = open.at(-1)?.name ?? "";
    if (name === "raw" || name === "comment") {
      const closer = new RegExp(String.raw`\{%-?\s*end${name}\b`, "g");
      closer.lastIndex = span.end;
      if (!closer.test(text)) return refuse(span, `This is never closed: add {% end${name} %}`);
      // Comments may nest.
      if (name === "comment" && /\{%-?\s*comment\b/.test(text.slice(span.end, closer.lastIndex))) return slips;
      OPENING.lastIndex = closer.lastIndex;
    } else if (SYNTAX.get(name)?.test(markup) === false) return refuse(span, `This "${name}" tag is malformed`);
    else if (BLOCKS.has(name)) open.push({ name, span });
    else if (latest && name === `end${latest}`) open.pop();
    else if (name === "include") {
      // One under a condition may never be looked for.
      const fault = includeFault(markup, open.every((each) => each.name === "highlight") ? site : undefined);
      if (fault) refuse(span, fault);
    } else if (!SINGLE.test(name) && !BLOCKS.get(latest)?.some((each) => each === name)) {
      if (/^(else|elsif|when|end(raw|comment))$/.test(name) || BLOCKS.has(name.replace(/^end/, "")))
        return refuse(span, `This "${name}" does not belong ${latest ? `in "${latest}"` : "to any open tag"}`);
      // A plugin's tag may be a block that reads what it holds in a way of its own.
      return name && site.mayHaveTag(name) ? slips : refuse(span, `Jekyll knows no tag "${name}"${AS_TEXT}`);
    }
  }
  const unclosed = slips.length < MOST_SLIPS && open.at(-1);
  return unclosed ? refuse(unclosed.span, `This is never closed: add {% end${unclosed.name} %}`) : slips;
}
