import type { Heading } from "../../markup/types.ts";
import { outsideCode } from "../common/heading-text.ts";
import { repeatNumberer } from "../common/slugs.ts";

/** Hexo's own, which differ from the usual ones. */
const SPELLINGS: Record<string, string> = {
  ß: "s",
  æ: "ae",
  Æ: "AE",
  œ: "oe",
  Œ: "OE",
  ø: "o",
  Ø: "O",
  đ: "d",
  Đ: "D",
  ł: "l",
  Ł: "L",
  ı: "i",
};

/** `letterCase` is Hexo's: 1 for lower case, 2 for upper case. */
export function slugize(text: string, letterCase = "0"): string {
  const slug = text
    .replace(
      /[\u00c0-\u024f\u1e00-\u1eff]/g,
      (letter) => SPELLINGS[letter] ?? letter.normalize("NFD").replace(/\p{M}/gu, ""),
    )
    .replace(/[\s~`!@#$%^&*()\-_+=[\]{}|\\;:"'<>,.?/]+/g, "-")
    .replace(/^-|-$/g, "");
  return letterCase === "1" ? slug.toLowerCase() : letterCase === "2" ? slug.toUpperCase() : slug;
}

/** The renderer makes ids from the text as it is shown, with curly quotes, dashes and ellipses. */
function smartened(text: string): string {
  return text
    .replaceAll("---", "—")
    .replaceAll("--", "–")
    .replaceAll("...", "…")
    .replace(/(?<=^|[-—/([{"\s])'/g, "‘")
    .replaceAll("'", "’")
    .replace(/(?<=^|[-—/([{‘\s])"/g, "“")
    .replaceAll('"', "”");
}

/** The ids that hexo-renderer-marked gives. */
export function markedIds(headings: Heading[], letterCase: string | undefined, smart: boolean): string[] {
  const numbered = repeatNumberer(1);
  return headings.map((heading) => {
    if (heading.templated) return "";
    // What looks like a tag is dropped, even from code.
    const shown = smart ? outsideCode(heading, smartened) : heading.text;
    return numbered(slugize(shown.replace(/<[^<>]*>/g, ""), letterCase));
  });
}
