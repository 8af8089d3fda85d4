import { sortBody } from "../body.ts";
import { inCodeSpan, typingInBrackets } from "../bracket-typing.ts";
import { typingInHtml } from "../html/index.ts";
import { joinLines } from "../lines.ts";
import type { Body, Dialect, Format } from "../types.ts";
import { readBlocks } from "./blocks.ts";
import type { Context } from "./brackets.ts";
import { plainText } from "./headings.ts";
import { readInline } from "./inline.ts";

function markImageDefinitions({ references, definitions }: Body): void {
  if (references.length === 0) return;
  const keys = new Set(references.filter((reference) => reference.image).map((reference) => reference.key));
  for (const { link, key } of definitions) {
    if (link && keys.has(key)) link.image = true;
  }
}

function parse(text: string, start: number, dialect: Dialect): Body {
  const { body, leaves, env } = readBlocks(text, start, dialect);
  const context: Context = { text, body, dialect, linkKeys: new Set(), footnoteKeys: new Set() };
  for (const { kind, key } of body.definitions) (kind === "link" ? context.linkKeys : context.footnoteKeys).add(key);
  const withMarks = text.includes("TODO", start) || text.includes("FIXME", start);
  for (const leaf of leaves) readInline(leaf, context, withMarks);
  for (const heading of body.headings) heading.text = plainText(heading.text, env, context.footnoteKeys, dialect);
  markImageDefinitions(body);
  return sortBody(body);
}

/** To kramdown, a pipe makes a table. An underscore inside a word, and an ampersand that starts no entity, are safe as they are. */
const MARKUP = /[\\`*[\]<|]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|&(?=#?\w+;)|~(?=~)|^\^|(?<=\{)[{%]/gu;

function writeLink(text: string, target: string, image: boolean): string {
  const label = joinLines(text.replace(MARKUP, "\\$&"));
  // Template tags are expanded before Markdown sees their spaces and angles.
  const literal = target.replace(/\{\{.*?\}\}|\{%.*?%\}/g, "");
  const bare = !/[\s<>()]/.test(literal.replace(/\([^\s<>()]*\)/g, ""));
  const angled = literal === target ? target.replace(/[<>]/g, "\\$&") : target;
  return `${image ? "!" : ""}[${label}](${bare ? target : `<${angled}>`})`;
}

export const markdown: Format = {
  name: "markdown",
  extensions: [".md", ".markdown", ".mdx", ".mdown", ".mkd", ".mkdn", ".mkdown", ".qmd", ".rmd", ".svx", ".mdoc"],
  parse,
  typing: (before) => (inCodeSpan(before) ? undefined : (typingInHtml(before) ?? typingInBrackets(before))),
  writeLink,
};
