import { once } from "./memoize.ts";

const characters = once(() => new Intl.Segmenter());

/** At most `length` UTF-16 units of a text, and no part of a character: an accent stays with its letter. */
export function cut(text: string, length: number): string {
  return text.length <= length ? text : text.slice(0, characters().segment(text).containing(length)?.index);
}
