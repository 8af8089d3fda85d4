/** Pages in formats that we do not parse. Their fields are read, as the address may depend on them. */
import { put } from "../../markup/data/values.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import type { Data } from "../../markup/types.ts";

export const OTHER_FORMAT = /\.(rst|adoc|asciidoc|ipynb|textile|lhs|typ)$/i;

const HEAD = 4000;

/** Frontmatter, or else the title and the `:key: value` lines of reStructuredText and AsciiDoc. */
export function fieldsOfOther(text: string): Data {
  const { data, syntax } = readFrontmatter(text, "markdown");
  if (syntax) return data;
  const head = text.slice(0, HEAD);
  const [, marked, underlined] = /^= (.+)|^([^\n=#*~-].*)\n([=#*~-])\3*$/m.exec(head) ?? [];
  const fields: Data = { title: (marked ?? underlined ?? "").trim() };
  for (const [, key = "", value = ""] of head.matchAll(/^:([\w-]+): +(.+)/gm)) put(fields, key, value.trim());
  return fields;
}
