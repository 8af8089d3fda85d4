/** Finding `{{ values }}` and `{% tags %}`, which Liquid, Nunjucks and Tera write alike. */
import { argumentLinks } from "../../markup/slots.ts";
import type { Dialect, Link, Span, TemplateTag } from "../../markup/types.ts";

export interface TagRules {
  /** The name of the tag that ends a region of code or of text that is not markup, if this tag opens one. */
  closerOf(name: string, source: string): string | undefined;
  /** Whether the whole tag is an address, and whether that of an image. */
  linkOf(name: string, source: string): { image: boolean } | undefined;
}

const OPENING = /\{[{%]/g;
const CONTROL = /^(end\w*|if|unless|els(e|if)|elif|for|case|when|assign|set|capture|include\w*|break|continue)$/;

/** The name of a value is `{{` unless it is a call, and that of an include has its file after a space. */
export function isInert(name: string): boolean {
  return (
    name === "{{" ||
    /^(raw|highlight|comment|code(block)?|link|post_\w+|asset_\w+)$/.test(name) ||
    (CONTROL.test(name) && !name.startsWith("include"))
  );
}

/** An include goes by its file's name, and a function's call by the function's. */
function argumentsOf(text: string, tag: Span, name: string, host?: string): Link[] {
  const head = name === "{{" ? /^\{\{-?\s*(\w+)\(/ : /^\{%-?\s*((?:include(?:_cached)?|render)\s+\S+|[\w-]+)/;
  const [opening, owner = ""] = head.exec(text.slice(tag.start, tag.end)) ?? [];
  if (!opening || /^(raw|comment|highlight|code\w*)$/.test(name) || (CONTROL.test(name) && !name.startsWith("include")))
    return [];
  const inner = { start: tag.start + opening.length, end: tag.end - (text[tag.end - 3] === "-" ? 3 : 2) };
  return argumentLinks(text, owner.replace(/["',]/g, "").replace(/\s+/, " "), inner, tag, host);
}

export function liquidTags({ closerOf, linkOf }: TagRules): NonNullable<Dialect["templates"]> {
  return (text, from, host) => {
    const tags: TemplateTag[] = [];
    // Whatever was once not found is not looked for again, which keeps this linear.
    const absent = new Set<string>();
    const endOf = (source: string, at: number): number => {
      const pattern = new RegExp(source, "g");
      pattern.lastIndex = at;
      if (!absent.has(source) && pattern.test(text)) return pattern.lastIndex;
      absent.add(source);
      return 0;
    };
    OPENING.lastIndex = from;
    for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
      const start = match.index;
      const isValue = match[0] === "{{";
      const end = endOf(isValue ? "\\}\\}" : "%\\}", start + 2);
      if (end === 0) continue;
      const source = text.slice(start, end);
      const name = isValue ? "{{" : (/^\{%-?\s*([\w-]*)/.exec(source)?.[1] ?? "");
      const closer = isValue ? undefined : closerOf(name, source);
      const regionEnd = closer ? endOf(`\\{%-?\\s*${closer}\\s*-?%\\}`, end) : 0;
      const link = linkOf(name, source);
      const span = { start, end };
      const own = link ? { addresses: [{ span, ...link }] } : { links: argumentsOf(text, span, name, host) };
      const file = /^include(_cached)?$/.test(name) ? /^\S+\s*\w*\s+([\w./-]+\.\w+)/.exec(source)?.[1] : undefined;
      const called = isValue ? /^\{\{-?\s*(\w+)\(/.exec(source)?.[1] : undefined;
      if (regionEnd === 0)
        tags.push({
          name: file ? `${name} ${file}` : (called ?? name),
          ...span,
          role: CONTROL.test(name) ? "silent" : "value",
          ...own,
        });
      else {
        // Liquid runs the tags in a highlighted region all the same.
        const inner =
          name === "highlight"
            ? text
                .slice(end, regionEnd)
                .replace(/\{%-?\s*raw\b.*/s, "")
                .matchAll(/\{%-?\s*(\w+)[^{}]*\}/g)
            : [];
        const addresses = [...inner].flatMap(({ 0: whole, 1: each = "", index }) => {
          const found = linkOf(each, whole);
          return found ? { span: { start: end + index, end: end + index + whole.length }, ...found } : [];
        });
        tags.push({
          name,
          start,
          end: regionEnd,
          role: "verbatim",
          addresses,
          links: "links" in own ? own.links : undefined,
        });
      }
      OPENING.lastIndex = regionEnd || end;
    }
    return tags;
  };
}
