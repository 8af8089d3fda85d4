/** Writing links and addresses for the writer. */

import type { Page } from "../../generators/types.ts";
import { inCodeSpan } from "../../markup/bracket-typing.ts";
import { joinLines, lineStart } from "../../markup/lines.ts";
import type { Span } from "../../markup/types.ts";
import { headingIdsOf, writeTarget } from "../../site/links/conventions.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site, View } from "../../site/site.ts";
import { isGuesswork, unknownAddress } from "../addresses/guesses.ts";
import { labelOf } from "../pages/label.ts";

/** A whole link to a page, in the format of `view` and in the style that the site mostly uses. */
export function linkTo(site: Site, view: View, to: Page, text = labelOf(to)): string {
  const target = writeTarget(site, { url: to.url, path: to.path, page: to }, view.page);
  if (isGuesswork(site, target, view.page))
    throw unknownAddress(to.urlFrom === "guess" ? to.path : view.page.path, "the link cannot be written");
  return view.document.format.writeLink(text, target, false);
}

/** Makes a link of words as the writer has marked them up. The spaces around them stay outside it. */
export function aroundWords(words: string, write: (text: string) => string): string {
  const [, before = "", text = "", after = ""] = /^(\s*)(.*?)(\s*)$/.exec(joinLines(words)) ?? [];
  return before + write(/[[\]]/.test(text) ? text : "WORDS").replace(/(?<=\[)WORDS(?=\])/, () => text) + after;
}

/** Whether a link could stand here: in the body, and in no link, code or tag. */
export function isPlainText({ document, lines }: View, span: Span): boolean {
  const { links, references, definitions, verbatim, frontmatter, format } = document;
  const taken = [...links, ...references, ...definitions.filter(({ link }) => link)].map((each) => each.span);
  const before = lines.text.slice(lineStart(lines.text, span.start), span.start);
  const isInCode = format.name === "org" ? format.typing(`${before}[[`) === undefined : inCodeSpan(before);
  return (
    span.start >= frontmatter.end &&
    ![...taken, ...verbatim].some(({ start, end }) => start < span.end && span.start < end) &&
    !isInCode &&
    !/<[a-z][^<>]*$|\{[{%][^{}]*$|\w:\/\/\S*$|^\s*#\+/i.test(before.slice(-500))
  );
}

/** A link to a pasted address, in place of the words at `span`. One to the site itself is written as its others are. */
export function pastedLink(site: Site, view: View, span: Span, address: string): string | undefined {
  const words = view.lines.text.slice(span.start, span.end);
  if (!isPlainText(view, span) || words.trim() === "" || /^\s*(\w+:\/\/|www\.)/.test(words)) return undefined;
  const found = resolveReference(site, { href: address, image: false, syntax: "inline" }, view.page);
  const isOwn = found.kind === "found" && !found.guessed && !address.includes("?");
  const target = isOwn ? writeTarget(site, found.target, view.page, found.fragment) : address;
  return aroundWords(words, (text) => view.document.format.writeLink(text, target, false));
}

/** Where readers find the page, or with `offset` the heading at or above that; without a host if none is known. */
export function publicAddress(site: Site, { page, document }: View, offset?: number): string {
  if (page.urlFrom === "guess") throw unknownAddress(page.path, "it cannot be copied");
  const heading = document.headings.findLastIndex(({ span }) => offset !== undefined && span.start <= offset);
  const id = headingIdsOf(site, page)[heading];
  return `${site.model.origin ?? ""}${encodeURI(page.url).replace(/[#?]/g, encodeURIComponent)}${id ? `#${encodeURI(id)}` : ""}`;
}
