import { memoizeBy } from "../../base/memoize.ts";
import { djotIds } from "../../markup/djot/index.ts";
import type { Document, Heading } from "../../markup/types.ts";
import type { BlogSettings } from "../blog-settings.ts";
import { githubId, numberDuplicates } from "../common/slugs.ts";
import type { Likelihood, Page } from "../types.ts";

/** Lower case, symbols dropped, words joined by `separator`. */
export function joinWords(text: string, separator: "-" | "_"): string {
  return text
    .normalize("NFC")
    .replace(/[^\p{L}\p{N}\s_-]/gu, "")
    .replace(separator === "-" ? /[\s-]+/g : /[\s_]+/g, separator)
    .replace(/^[-_]+|(?<![-_])[-_]+$/g, "")
    .toLowerCase();
}

export function anchorsOf(
  document: Document,
  rule: BlogSettings["headingIds"],
): Pick<Page, "anchors" | "otherAnchors"> {
  const { headings } = document;
  if (rule === "djot") return { anchors: djotIds(headings) };
  if (rule === "github") return { anchors: numberDuplicates(headings.map(({ id, text }) => id ?? githubId(text))) };
  const anchors = headings.map(({ id, text }) => id ?? joinWords(text, "-"));
  // Djot's own renderers give ids, and a home-made generator may well keep them.
  const open = rule === undefined && document.format.name === "djot";
  return open ? { anchors, otherAnchors: djotIds(headings) } : { anchors };
}

const nearIds = memoizeBy(({ headings }: Document) => {
  const texts = headings.filter((heading) => !heading.id).map(({ text }) => text);
  const ascii = texts.map((text) => joinWords(text.replace(/[^\p{ASCII}]/gu, ""), "-"));
  return new Set([...ascii, ...numberDuplicates(texts.map(githubId))]);
});
const numbered = memoizeBy((anchors: string[]) => new Set(numberDuplicates(anchors)));

/** We cannot read a home-made generator, so an id that differs from ours only in its details may be right. */
export function mayMakeAnchor(id: string, page: Page, document: Document): Likelihood {
  if (page.entry) return "maybe";
  const hasNotes = document.definitions.some(({ kind }) => kind === "footnote");
  if (hasNotes && /^(fn|footnote|\d+$)/.test(id)) return "maybe";
  return nearIds(document).has(id) || numbered(page.anchors).has(id) ? "maybe" : "no";
}

/** Ids that Quarto's and Pandoc's code cells, citations and notes make. */
const MADE_ID =
  /^(fig|tbl|sec|eq|lst|ref|cb|fn|footnote|user-content|cite|note)[-:_\d]|^(references|footnotes|comments)$/;

function letters(text: string): string {
  return text.toLowerCase().normalize("NFKD").replace(/\P{L}/gu, "");
}

/** For a generator whose rule we do not know at all: any id with the letters of a heading. */
export function mayMakeAnyAnchor(id: string, { headings }: Document, page: Page): Likelihood {
  const wanted = letters(id.replace(/\band\b/g, ""));
  const fits = ({ text, raw }: Heading): boolean => {
    const own = letters(text.replace(/\band\b/gi, ""));
    return own === wanted || /[^\p{ASCII}]/u.test(own) || (/[{<[]/.test(raw) && letters(raw).includes(wanted));
  };
  // Components and code cells may write any id.
  const hasCode = /\.(mdx|svx|mdoc|qmd|rmd)$/i.test(page.path);
  return MADE_ID.test(id) || hasCode || headings.some(fits) ? "maybe" : "no";
}
