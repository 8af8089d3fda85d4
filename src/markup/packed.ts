/**
 * The form in which the index keeps a Document. Links and headings are most of its objects; as one list of
 * numbers and one string they take much less of the memory, and of the time to read them from the cache.
 */
import { detach } from "../base/detach.ts";
import type { Document, Format, Heading, Link, Span } from "./types.ts";

/** What can be read without unpacking. */
export type Summary = Omit<Document, "links" | "headings" | "verbatim"> & {
  /** The links that have a slot. */
  slotted: Link[];
};

export interface Packed extends Summary {
  numbers: Uint32Array;
  strings: string;
}

const SYNTAXES: Link["syntax"][] = ["inline", "definition", "autolink", "html", "org", "template", "bare"];
const [IMAGE, TEMPLATED, NO_ALT, HAS_TEXT, HAS_ID, HAS_ORDINAL, TWO_STRINGS] = [8, 16, 32, 64, 128, 256, 512];
/** The bits below the flags hold a link's syntax. */
const SYNTAX = 7;
const NONE: never[] = [];

/** Neither these nor the lists that they come in keep the file's text alive. */
function detached<Item>(items: Item[], copy: (item: Item) => Item): Item[] {
  return items.length === 0 ? NONE : items.map(copy);
}

export function pack(document: Document): Packed {
  // The links' addresses come first, for `hasLink`.
  const links = document.links.filter(({ slot }) => !slot);
  const numbers = [links.length];
  const strings: string[] = [];
  const putSpan = ({ start, end }: Span): unknown => numbers.push(start, end);
  const putString = (text: string): unknown => strings.push(text) && numbers.push(text.length);

  for (const { href } of links) putString(href);
  for (const { syntax, image, templated, noAlt, target, href, span, targetSpan, textSpan } of links) {
    const flags = (image ? IMAGE : 0) | (templated ? TEMPLATED : 0) | (noAlt ? NO_ALT : 0) | (textSpan ? HAS_TEXT : 0);
    numbers.push(SYNTAXES.indexOf(syntax) | flags | (href === target ? 0 : TWO_STRINGS));
    if (href !== target) putString(target);
    putSpan(span);
    putSpan(targetSpan);
    if (textSpan) putSpan(textSpan);
  }
  numbers.push(document.headings.length);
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
  numbers.push(document.verbatim.length);
  for (const span of document.verbatim) putSpan(span);

  return {
    format: document.format,
    frontmatter: document.frontmatter,
    slotted: detached(
      links.length < document.links.length ? document.links.filter(({ slot }) => slot) : NONE,
      (link) => {
        const target = detach(link.target);
        return {
          ...link,
          target,
          href: link.href === target ? target : detach(link.href),
          slot: detach(link.slot ?? ""),
        };
      },
    ),
    templates: detached(document.templates, detach),
    given: detached(document.given, detach),
    slips: detached(document.slips, (slip) => structuredClone(slip)),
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
    numbers: new Uint32Array(numbers),
    strings: detach(strings.join("")),
  };
}

export function unpack(packed: Packed): Document {
  const { format, frontmatter, templates, references, definitions, ids, marks, classes, numbers, strings } = packed;
  const { given, slips } = packed;
  let [at, offset] = [0, 0];
  const next = (): number => numbers[at++] ?? 0;
  const span = (): Span => ({ start: next(), end: next() });
  const string = (): string => {
    const start = offset;
    offset += next();
    return strings.slice(start, offset);
  };

  const hrefs: string[] = [];
  const headings: Heading[] = [];
  const verbatim: Span[] = [];
  for (let left = next(); left > 0; left--) hrefs.push(string());
  const links = hrefs.map((href) => {
    const flags = next();
    const target = flags & TWO_STRINGS ? string() : href;
    const syntax = SYNTAXES[flags & SYNTAX] ?? "inline";
    const link: Link = { syntax, image: (flags & IMAGE) !== 0, target, href, span: span(), targetSpan: span() };
    if (flags & HAS_TEXT) link.textSpan = span();
    if (flags & TEMPLATED) link.templated = true;
    if (flags & NO_ALT) link.noAlt = true;
    return link;
  });
  for (const link of packed.slotted) links.push(link);
  if (packed.slotted.length > 0) links.sort((one, other) => one.span.start - other.span.start);
  for (let left = next(); left > 0; left--) {
    const flags = next();
    const level = next();
    const text = string();
    const heading: Heading = {
      level,
      text,
      raw: flags & TWO_STRINGS ? string() : text,
      span: span(),
      textSpan: span(),
    };
    if (flags & HAS_ID) heading.id = string();
    if (flags & HAS_ORDINAL) heading.ordinal = next();
    if (flags & TEMPLATED) heading.templated = true;
    headings.push(heading);
  }
  for (let left = next(); left > 0; left--) verbatim.push(span());
  return {
    headings,
    links,
    references,
    definitions,
    ids,
    marks,
    classes,
    verbatim,
    format,
    frontmatter,
    templates,
    given,
    slips,
  };
}

/** Whether the address of any link with no slot fits, which is much quicker to tell than to unpack. */
export function hasLink({ numbers, strings }: Packed, fits: (href: string) => boolean): boolean {
  for (let nth = 1, offset = 0; nth <= (numbers[0] ?? 0); nth++) {
    const end = offset + (numbers[nth] ?? 0);
    if (fits(strings.slice(offset, end))) return true;
    offset = end;
  }
  return false;
}

const LISTS = [
  "slotted",
  "templates",
  "given",
  "slips",
  "references",
  "definitions",
  "ids",
  "marks",
  "classes",
] as const;

/** What JSON can carry of all but the numbers: no format, which is made of functions, and no empty lists. */
export type Portable = [strings: string, frontmatter: Packed["frontmatter"], lists: Partial<Packed>];

export function toPortable(packed: Packed): Portable {
  const filled = LISTS.filter((name) => packed[name].length > 0).map((name) => [name, packed[name]]);
  return [packed.strings, packed.frontmatter, Object.fromEntries(filled)];
}

export function fromPortable([strings, frontmatter, lists]: Portable, numbers: Uint32Array, format: Format): Packed {
  const { templates = NONE, references = NONE, definitions = NONE, ids = NONE, marks = NONE, classes = NONE } = lists;
  const { slotted = NONE, given = NONE, slips = NONE } = lists;
  return {
    format,
    frontmatter,
    slotted,
    templates,
    given,
    slips,
    references,
    definitions,
    ids,
    marks,
    classes,
    numbers,
    strings,
  };
}
