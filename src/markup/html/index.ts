import { emptyBody, shifted, sortBody } from "../body.ts";
import { FILLER } from "../filler.ts";
import { escapeHtml, unescapeAll } from "../markdown/library.ts";
import { findMarks } from "../marks.ts";
import { slotLinks } from "../slots.ts";
import type { Body, Format, Heading, Span, Typing } from "../types.ts";
import { attributeOf, readTag, type Tag, verbatimEnd } from "./tags.ts";

function decodeEntities(text: string): string {
  return text.includes("&") ? text.replace(/&#?\w{1,32};/g, (entity) => unescapeAll(entity)) : text;
}

function isImage(element: string, attribute: string): boolean {
  return attribute === "poster" || (element === "img" && attribute === "src");
}

/** Adds the addresses and ids of a tag. Its own offsets count from `offset`. */
export function addTag(tag: Tag, body: Body, offset: number): void {
  for (const { name, value, valueSpan } of tag.attributes) {
    // In JSX and in most template languages, a brace opens an expression.
    if (value === "" || value[0] === "{") continue;
    if (name === "id" || (name === "name" && tag.name === "a")) {
      body.ids.push({ name: decodeEntities(value), span: shifted(valueSpan, offset) });
    } else if ((name === "href" || name === "src" || name === "poster") && tag.name !== "base") {
      body.links.push({
        syntax: "html",
        image: isImage(tag.name, name),
        target: value,
        href: decodeEntities(value),
        ...(tag.name === "img" && !attributeOf(tag, "alt") && { noAlt: true }),
        span: shifted(tag, offset),
        targetSpan: shifted(valueSpan, offset),
      });
    } else if (name.endsWith("srcset") || name === "style") {
      const pattern = name === "style" ? /(?<=url\(["']?)[^\s"'()]+(?=["']?\))/g : /(?<=^|,\s?|,\s{2,40})[^\s,]+/g;
      for (const { 0: target, index } of value.includes("data:") ? [] : value.matchAll(pattern)) {
        const targetSpan = shifted({ start: index, end: index + target.length }, offset + valueSpan.start);
        if (/\.[a-z]/i.test(target))
          body.links.push({
            syntax: "html",
            image: true,
            target,
            href: decodeEntities(target),
            span: targetSpan,
            targetSpan,
          });
      }
    } else if (!FILLER.test(value)) {
      for (const link of slotLinks(
        "html",
        `<${tag.name}>`,
        name,
        value,
        offset + valueSpan.start,
        shifted(valueSpan, offset),
      ))
        body.links.push(link);
    }
  }
}

/** Adds what `part`, which lies at `offset` of `text`, holds to `body`. `take` is shown each tag. */
export function scanHtmlPart(text: string, part: string, offset: number, body: Body, take?: (tag: Tag) => void): void {
  const place = (inner: Span) => shifted(inner, offset);
  let prose = 0;
  for (let at = part.indexOf("<"); at >= 0; at = part.indexOf("<", at)) {
    const tag = readTag(part, at);
    if (!tag) {
      at++;
      continue;
    }
    findMarks(text, place({ start: prose, end: at }), body);
    take?.(tag);
    addTag(tag, body, offset);
    at = tag.end;
    if (tag.name === "!--") {
      body.verbatim.push(place(tag));
      findMarks(text, place(tag), body);
    }
    const end = verbatimEnd(part, tag);
    if (end !== undefined) {
      at = end < 0 ? part.length : end;
      if (at > tag.end) body.verbatim.push(place({ start: tag.end, end: at }));
    }
    prose = at;
  }
  findMarks(text, place({ start: prose, end: part.length }), body);
}

/** Adds the links, ids, verbatim regions and marks of the HTML in `span`. */
export function scanHtml(text: string, span: Span, body: Body): void {
  scanHtmlPart(text, text.slice(span.start, span.end), span.start, body);
}

function readHeading(text: string, open: Tag, close: Tag, offset: number): Heading {
  const inner = text.slice(offset + open.end, offset + close.start);
  const raw = inner.trim();
  const start = offset + close.start - inner.trimStart().length;
  return {
    level: Number(open.name[1]),
    text: decodeEntities(raw.replace(/<[^<>]*>/g, "").replace(/\s+/g, " ")).trim(),
    raw,
    span: { start: offset + open.start, end: offset + close.end },
    textSpan: { start, end: start + raw.length },
  };
}

function parse(text: string, start: number): Body {
  const body = emptyBody();
  let open: Tag | undefined;
  scanHtmlPart(text, text.slice(start), start, body, (tag) => {
    if (/^h[1-6]$/.test(tag.name)) open = tag;
    if (!open || tag.name !== `/${open.name}`) return;
    const heading = readHeading(text, open, tag, start);
    const idStart = attributeOf(open, "id")?.valueSpan.start;
    // The id was taken for that of an ordinary element when its tag went by.
    const index = idStart === undefined ? -1 : body.ids.findLastIndex((id) => id.span.start <= start + idStart);
    const id = body.ids[index];
    if (id && id.span.start >= heading.span.start) {
      heading.id = id.name;
      body.ids.splice(index, 1);
    }
    body.headings.push(heading);
    open = undefined;
  });
  return sortBody(body);
}

/** The address being typed in an `href`, `src` or `poster` attribute. */
export function typingInHtml(before: string): Typing | undefined {
  const match = /(?:^|\s)(href|src|poster)\s*=\s*(?:"([^"]*)|'([^']*))$/i.exec(before);
  if (!match) return undefined;
  const attribute = (match[1] ?? "").toLowerCase();
  // A tag may have opened on an earlier line, where a `src` is most often an image's.
  const element = /<([a-z][\w-]*)[^<>]*$/i.exec(before.slice(0, match.index))?.[1]?.toLowerCase() ?? "img";
  return { kind: "target", typed: match[2] ?? match[3] ?? "", image: isImage(element, attribute), syntax: "html" };
}

export const html: Format = {
  name: "html",
  extensions: [".html", ".htm"],
  parse,
  typing: typingInHtml,
  writeLink(text, target, image) {
    const [label, address] = [escapeHtml(text), escapeHtml(target)];
    return image ? `<img src="${address}" alt="${label}">` : `<a href="${address}">${label}</a>`;
  },
};
