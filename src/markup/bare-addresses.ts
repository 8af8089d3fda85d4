/** Addresses that stand in prose with no markup around them. */
import { literally } from "../base/literally.ts";
import { memoize } from "../base/memoize.ts";
import { overlaps } from "./body.ts";
import { CODE_SLOT } from "./slots.ts";
import type { Body, Link } from "./types.ts";

const ADDRESS = /\b(?:https?:\/\/|mailto:)[^\s<>"`[\]。、，（）]+/gi;

const patternOf = memoize((host: string) => new RegExp(`//(www\\.)?${literally(host)}`, "i"));

/** Leaves off the punctuation of the sentence, and brackets that the address did not open. */
function trimAddress(address: string): string {
  let unopened = address.split(")").length - address.split("(").length;
  let end = address.length;
  while (/[.,;:!?*_~']/.test(address.charAt(end - 1)) || (address[end - 1] === ")" && unopened-- > 0)) end--;
  return address.slice(0, end);
}

/** Every address in a part of a text, which lies at `offset`. */
export function addressesIn(part: string, offset: number): Link[] {
  return [...part.matchAll(ADDRESS)].map((match) => {
    const target = trimAddress(match[0]);
    const span = { start: offset + match.index, end: offset + match.index + target.length };
    return { syntax: "bare", image: false, target, href: target, span, targetSpan: span };
  });
}

/** Those from `start` on that are in no link's target, code or comment. */
export function bareAddresses(text: string, start: number, { links, verbatim }: Body): Link[] {
  const taken = links.map(({ targetSpan }) => targetSpan).sort((one, other) => one.start - other.start);
  const code = [...text.slice(start).matchAll(/`[^`\n]*`|(?<![\w/])[=~]https?:\S*/g)].map(({ 0: whole, index }) => ({
    start: start + index,
    end: start + index + whole.length,
  }));
  const texts = links.flatMap(({ textSpan }) => textSpan ?? []).sort((one, other) => one.start - other.start);
  return addressesIn(text.slice(start), start)
    .filter(({ href, span }) => !/[{}]/.test(href) && ![taken, verbatim, code].some((spans) => overlaps(spans, span)))
    .map((link) => (overlaps(texts, link.span) ? { ...link, slot: CODE_SLOT } : link));
}

/** Those of the site itself. */
export function ownAddresses(text: string, start: number, host: string, body: Body): Link[] {
  const pattern = patternOf(host);
  return pattern.test(text) ? bareAddresses(text, start, body).filter(({ href }) => pattern.test(href)) : [];
}
