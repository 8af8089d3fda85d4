import { memoizeBy } from "../../base/memoize.ts";
import { djotIds } from "../../markup/djot/index.ts";
import type { Document } from "../../markup/types.ts";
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
