/**
 * The form in which the index keeps a Document. Links and headings are most of its objects; as one list of numbers and
 * one string they take much less of the memory, and of the garbage collector's time.
 */
import { detach } from "./detach.ts";
import type { Document, Heading, Link, Span } from "./types.ts";

/** What can be read without unpacking. */
export type Summary = Omit<Document, "links" | "headings" | "verbatim">;

export interface Packed extends Summary {
  numbers: number[];
  strings: string;
}

const SYNTAXES: Link["syntax"][] = ["inline", "definition", "autolink", "html", "org", "template"];
const [IMAGE, TEMPLATED, NO_ALT, HAS_TEXT, HAS_ID, HAS_ORDINAL, TWO_STRINGS] = [8, 16, 32, 64, 128, 256, 512];
/** The bits below the flags hold a link's syntax. */
const SYNTAX = 7;
/** The numbers begin with three counts, and then the lengths of the links' addresses, with which the strings begin. */
const COUNTS = 3;
const NONE: never[] = [];

/** Neither these nor the lists that they come in keep the file's text alive. */
function detached<Item>(items: Item[], copy: (item: Item) => Item): Item[] {
  return items.length === 0 ? NONE : items.map(copy);
}

export function pack(document: Document): Packed {
  const numbers = [document.links.length, document.headings.length, document.verbatim.length];
  const strings: string[] = [];
  const putSpan = ({ start, end }: Span): unknown => numbers.push(start, end);
  const putString = (text: string): unknown => strings.push(text) && numbers.push(text.length);

  for (const { href } of document.links) putString(href);
  for (const { syntax, image, templated, noAlt, target, href, span, targetSpan, textSpan } of document.links) {
    const flags = (image ? IMAGE : 0) | (templated ? TEMPLATED : 0) | (noAlt ? NO_ALT : 0) | (textSpan ? HAS_TEXT : 0);
    numbers.push(SYNTAXES.indexOf(syntax) | flags | (href === target ? 0 : TWO_STRINGS));
    if (href !== target) putString(target);
    putSpan(span);
    putSpan(targetSpan);
    if (textSpan) putSpan(textSpan);
  }
  for (const { level, text, raw, id, ordinal, templated, span, textSpan } of document.headings) {
    const flags = (id === undefined ? 0 : HAS_ID) | (ordinal === undefined ? 0 : HAS_ORDINAL);
    numbers.push(flags | (templated ? TEMPLATED : 0) | (text === raw ? 0 : TWO_STRINGS), level);
    putString(text);
    if (text !== raw) putString(raw);
    putSpan(span);
    putSpan(textSpan);
    if (id !== undefined) putString(id);
    if (ordinal !== undefined) numbers.push(ordinal);
  }
  for (const span of document.verbatim) putSpan(span);

  return {
    format: document.format,
    frontmatter: document.frontmatter,
    templates: detached(document.templates, detach),
    references: detached(document.references, (each) => ({
      ...each,
      label: detach(each.label),
      key: detach(each.key),
    })),
    definitions: detached(document.definitions, ({ link, ...each }) => ({
      ...each,
      label: detach(each.label),
      key: detach(each.key),
      ...(link && { link: { ...link, target: detach(link.target), href: detach(link.href) } }),
    })),
    ids: detached(document.ids, ({ name, span }) => ({ name: detach(name), span })),
    marks: detached(document.marks, (mark) => mark),
    classes: detached(document.classes, detach),
    numbers: numbers.slice(),
    strings: detach(strings.join("")),
  };
}

export function unpack(packed: Packed): Document {
  const { format, frontmatter, templates, references, definitions, ids, marks, classes, numbers, strings } = packed;
  let at = COUNTS;
  let offset = 0;
  const number = (): number => numbers[at++] ?? 0;
  const span = (): Span => ({ start: number(), end: number() });
  const string = (): string => {
    const start = offset;
    offset += number();
    return strings.slice(start, offset);
  };

  const hrefs: string[] = [];
  const headings: Heading[] = [];
  const verbatim: Span[] = [];
  while (hrefs.length < (numbers[0] ?? 0)) hrefs.push(string());
  const links = hrefs.map((href) => {
    const flags = number();
    const target = flags & TWO_STRINGS ? string() : href;
    const syntax = SYNTAXES[flags & SYNTAX] ?? "inline";
    const link: Link = { syntax, image: (flags & IMAGE) !== 0, target, href, span: span(), targetSpan: span() };
    if (flags & HAS_TEXT) link.textSpan = span();
    if (flags & TEMPLATED) link.templated = true;
    if (flags & NO_ALT) link.noAlt = true;
    return link;
  });
  while (headings.length < (numbers[1] ?? 0)) {
    const flags = number();
    const level = number();
    const text = string();
    const heading: Heading = {
      level,
      text,
      raw: flags & TWO_STRINGS ? string() : text,
      span: span(),
      textSpan: span(),
    };
    if (flags & HAS_ID) heading.id = string();
    if (flags & HAS_ORDINAL) heading.ordinal = number();
    if (flags & TEMPLATED) heading.templated = true;
    headings.push(heading);
  }
  while (verbatim.length < (numbers[2] ?? 0)) verbatim.push(span());
  return { headings, links, references, definitions, ids, marks, classes, verbatim, format, frontmatter, templates };
}

/** Whether the address of any link fits, which is much quicker to tell than to unpack. */
export function hasLink({ numbers, strings }: Packed, fits: (href: string) => boolean): boolean {
  for (let at = 0, offset = 0; at < (numbers[0] ?? 0); at++) {
    const end = offset + (numbers[COUNTS + at] ?? 0);
    if (fits(strings.slice(offset, end))) return true;
    offset = end;
  }
  return false;
}
