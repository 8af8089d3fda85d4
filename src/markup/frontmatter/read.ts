import { shifted } from "../body.ts";
import { parseData } from "../data/index.ts";
import type { Block, Dialect, Format, Frontmatter } from "../types.ts";
import { findBlock, sourceOf } from "./block.ts";
import { exportedData } from "./exported.ts";
import { grayMatterBlock } from "./gray-matter.ts";
import { headerData } from "./header.ts";
import { orgData, orgKeywords } from "./org-keywords.ts";
import { quotedIn } from "./typed.ts";

function whyIgnored(text: string): string {
  return /^\s/.test(text) ? "it does not begin on the first line" : "it does not begin with a line of three hyphens";
}

function readBlock(text: string, block: Block): Frontmatter {
  const { syntax, language, end } = block;
  const frontmatter: Frontmatter = { syntax, data: {}, end };
  if (language === "script") frontmatter.script = true;
  else if (language === "org") frontmatter.data = orgData(orgKeywords(text, block.content.start));
  else if (language === "header") frontmatter.data = headerData(text);
  else {
    const { source, shift } = sourceOf(text, block);
    const { data, flaw, repeated } = parseData(source, language);
    frontmatter.data = data;
    const quoted = quotedIn(source);
    if (quoted.length > 0) frontmatter.quoted = quoted;
    if (repeated) frontmatter.repeated = { name: repeated.name, span: shifted(repeated.span, shift) };
    if (flaw) frontmatter.flaw = { message: flaw.message, span: shifted(flaw.span, shift) };
  }
  if (block.unclosed) frontmatter.flaw = block.unclosed;
  return frontmatter;
}

function withoutTabs(text: string, { end }: Block): string {
  return text.slice(0, end).replace(/^\t+/gm, (tabs) => " ".repeat(tabs.length));
}

/** Without a dialect, every kind of block counts. */
export function readFrontmatter(text: string, format: Format["name"], dialect?: Dialect): Frontmatter {
  const found = findBlock(text, format);
  const usual = dialect && found?.syntax === "header" && dialect.frontmatter !== "header" ? undefined : found;
  const own = dialect?.frontmatter === "gray-matter" ? grayMatterBlock : dialect?.block;
  const block = own ? own(text, usual) : usual;
  if (block) return readBlock(dialect?.frontmatter === "tabs" ? withoutTabs(text, block) : text, block);
  const exported = dialect?.mdx && !usual ? exportedData(text) : undefined;
  if (exported) return { syntax: undefined, data: exported, end: 0, script: true };
  // A rule above a heading or a paragraph was never meant for frontmatter.
  const isMeant =
    usual && /[\w"']\s*[:=]/.test(text.slice(usual.content.start, usual.content.end).replace(/^#.*/gm, ""));
  return { syntax: undefined, data: {}, end: 0, ...(isMeant && { ignored: whyIgnored(text) }) };
}
