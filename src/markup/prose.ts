import type { Document, Span } from "./types.ts";

const TAGS = /<\/?[a-z][^<>]*>|\{[{%][^{}]*[}%]\}|\bhttps?:\/\/[^\s)\]>]+|^[ \t]*#\+\w+.*/gim;
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;

/** A run of a script that has no spaces between its words, as the first group, or else one word. */
export const WORD = new RegExp(
  String.raw`([${UNSPACED}]+)|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+(?:['’]\p{sc=Latin}+)?`,
  "gu",
);

/** The body with addresses, tags and, if asked, code turned into spaces, so that every word keeps its offset. */
export function proseOf(
  text: string,
  { frontmatter, links, verbatim }: Document,
  code: "with code" | "without code",
): string {
  const hidden: Span[] = [
    { start: 0, end: frontmatter.end },
    ...links.map(({ syntax, span, targetSpan }) => (syntax === "definition" ? span : targetSpan)),
    ...(code === "without code" ? verbatim : []),
  ];
  let prose = "";
  for (const { start, end } of hidden.sort((one, other) => one.start - other.start)) {
    if (end > prose.length) prose = (prose + text.slice(prose.length, start)).padEnd(end);
  }
  return (prose + text.slice(prose.length)).replace(TAGS, (tag) => " ".repeat(tag.length));
}

/** Where words have no spaces between them, each character counts. */
export function countWords(prose: string): number {
  if (!/[\u0e00-\u1fff\u3000-\uffff]/.test(prose)) return prose.match(/[\p{L}\p{N}]\S*/gu)?.length ?? 0;
  let count = 0;
  for (const [, unspaced] of prose.matchAll(WORD)) count += unspaced ? [...unspaced].length : 1;
  return count;
}
