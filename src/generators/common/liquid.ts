/** Finding `{{ values }}` and `{% tags %}`, which Liquid, Nunjucks and Tera write alike. */
import type { Dialect, TemplateTag } from "../../markup/types.ts";

export interface TagRules {
  /** The name of the tag that ends a region of code or of text that is not markup, if this tag opens one. */
  closerOf(name: string): string | undefined;
  /** Whether the whole tag is an address, and whether that of an image. */
  linkOf(name: string, source: string): { image: boolean } | undefined;
}

const OPENING = /\{[{%]/g;
const CONTROL = /^(end\w*|if|unless|els(e|if)|elif|for|case|when|assign|set|capture|include\w*|break|continue)$/;

/** The name of a value is `{{`. */
export function isInert(name: string): boolean {
  return (
    name === "{{" ||
    /^(raw|highlight|comment|code(block)?|link|post_\w+|asset_\w+)$/.test(name) ||
    (CONTROL.test(name) && !name.startsWith("include"))
  );
}

export function liquidTags({ closerOf, linkOf }: TagRules): NonNullable<Dialect["templates"]> {
  return (text, from) => {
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
      const closer = isValue ? undefined : closerOf(name);
      const regionEnd = closer ? endOf(`\\{%-?\\s*${closer}\\s*-?%\\}`, end) : 0;
      const link = linkOf(name, source);
      if (regionEnd > 0) tags.push({ name, start, end: regionEnd, role: "verbatim" });
      else
        tags.push({
          name,
          start,
          end,
          role: CONTROL.test(name) ? "silent" : "value",
          links: link && [{ span: { start, end }, ...link }],
        });
      OPENING.lastIndex = regionEnd || end;
    }
    return tags;
  };
}
