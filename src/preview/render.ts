/** A post as HTML. This is a bundle of its own, since its libraries are large and most hosts never preview. */
import { parse as parseDjot, renderHTML } from "@djot/djot";
import { toHtml } from "hast-util-to-html";
import highlighter from "highlight.js/lib/common";
import MarkdownIt from "markdown-it";
import { parse as parseOrg } from "uniorg-parse/lib/parser.js";
import { orgToHast } from "uniorg-rehype/lib/org-to-hast.js";
import type { Format } from "../markup/types.ts";

const markdown = new MarkdownIt({ html: true, linkify: true });
markdown.core.ruler.push("lines", ({ tokens }) => {
  for (const [at, token] of tokens.entries()) {
    if (token.map && token.nesting >= 0) token.attrSet("data-line", String(token.map[0] + 1));
    const last = token.type === "heading_open" ? tokens[at + 1]?.children?.at(-1) : undefined;
    if (last?.type === "text") last.content = last.content.replace(/\s*\{[#.][^{}]*\}$/, "");
  }
});

const RENDERERS: Record<Format["name"], (text: string) => string> = {
  markdown: (text) => markdown.render(text),
  djot: (text) =>
    renderHTML(parseDjot(text, { sourcePositions: true, warn() {} })).replace(
      / data-startpos="(\d+)[^"]*"(?: data-endpos="[^"]*")?/g,
      ' data-line="$1"',
    ),
  org: (text) =>
    toHtml(orgToHast(parseOrg(text)), { allowDangerousHtml: true })
      .replace(/(?<= (?:src|href)=")file:/g, "")
      // Our own addresses were encoded already.
      .replace(/(?<= (?:src|href)=")\.\/(?:asset|page)\/[^"]*/g, (url) => url.replaceAll("%25", "%")),
  html: (text) => text,
};

const CODE = /(<code[^>]* class="language-([\w+#-]+)"[^>]*>)([^<]*)(?=<\/code>)/g;
const MOST_REMEMBERED = 500;
const highlighted = new Map<string, string>();

/** Remembered, since most blocks are the same from one keystroke to the next. */
function highlight(block: string, opening: string, language: string, escaped: string): string {
  if (!highlighter.getLanguage(language)) return block;
  const key = `${language} ${escaped}`;
  if (highlighted.size > MOST_REMEMBERED) highlighted.clear();
  const code = (): string => markdown.utils.unescapeAll(escaped.replaceAll("\\", "\\\\"));
  highlighted.set(key, highlighted.get(key) ?? highlighter.highlight(code(), { language, ignoreIllegals: true }).value);
  return opening + highlighted.get(key);
}

/** Blocks carry `data-line` where the format's renderer tells it. The HTML is not safe by itself: see client.ts. */
export function render(text: string, format: Format["name"]): string {
  return RENDERERS[format](text).replace(CODE, highlight);
}
