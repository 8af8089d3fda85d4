/** The words that a page hands to its template tags, of which they may make ids. */
import type { TemplateTag } from "./types.ts";

const ARGUMENT = /"([^"\n]{1,100})"|'([^'\n]{1,100})'|(?<=[\s=])([\p{L}\p{N}_-]{1,100})(?=[\s),])/gu;
/** In a region that we do not read as markup, but the template may. */
const HEADING_OR_ID = /^#{1,6} (.{1,200})|\b(?:id|name)=["']?([^\s"'>]{1,100})|\{#([^\s}]{1,100})/gm;
const CODE = /^(raw|highlight|comment|escaped|(rel)?ref|link|post_url|figure|youtube)$/;

export function givenIn(text: string, tags: TemplateTag[]): string[] {
  const values = new Set<string>();
  for (const { name, start, end, role } of tags) {
    if (CODE.test(name)) continue;
    const source = text.slice(start, end);
    const head = role === "verbatim" ? source.slice(0, source.search(/[}%]\}/)) : source;
    const found = [...head.matchAll(ARGUMENT), ...(role === "verbatim" ? source.matchAll(HEADING_OR_ID) : [])];
    for (const [, one, other, third] of found) {
      const value = one ?? other ?? third ?? name;
      if (value !== name && !/^https?:|\.(png|jpe?g|gif|webp|svg)$/i.test(value)) values.add(value);
    }
  }
  return [...values];
}
