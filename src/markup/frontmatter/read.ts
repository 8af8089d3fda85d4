import { shifted } from "../body.ts";
import { parseData } from "../data/index.ts";
import type { Format, Frontmatter } from "../types.ts";
import { findBlock, sourceOf } from "./block.ts";
import { orgData, orgKeywords } from "./org-keywords.ts";

export function readFrontmatter(text: string, format: Format["name"]): Frontmatter {
  const block = findBlock(text, format);
  if (!block) return { syntax: undefined, data: {}, end: 0 };
  const { syntax, language, end } = block;
  const frontmatter: Frontmatter = { syntax, data: {}, end };
  if (language === "script") frontmatter.script = true;
  else if (language === "org") frontmatter.data = orgData(orgKeywords(text, block.content.start));
  else {
    const { source, shift } = sourceOf(text, block);
    const { data, flaw } = parseData(source, language);
    frontmatter.data = data;
    if (flaw) frontmatter.flaw = { message: flaw.message, span: shifted(flaw.span, shift) };
  }
  if (block.unclosed) frontmatter.flaw = block.unclosed;
  return frontmatter;
}
