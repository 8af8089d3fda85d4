import { overlaps, sortBody } from "./body.ts";
import { FILLER, SILENT_FILLER, VALUE_FILLER } from "./filler.ts";
import { givenIn } from "./given.ts";
import { CODE_SLOT } from "./slots.ts";
import type { Body, Dialect, Format, Link, Span, TemplateTag } from "./types.ts";

const FILLER_RUNS = new RegExp(`${FILLER.source}+`, "g");

function fill(part: string, filler: string): string {
  return part.replace(/[^\n]+/g, (line) => filler.repeat(line.length));
}

/** The content of a `raw` region is published as markup, so its headings and fences count: only its ends are masked. */
function maskEnds(part: string, filler: string): string {
  const start = part.indexOf("}") + 1;
  const end = Math.max(start, part.lastIndexOf("{"));
  return fill(part.slice(0, start), filler) + part.slice(start, end) + fill(part.slice(end), filler);
}

function isRaw(tag: TemplateTag): boolean {
  return tag.role === "verbatim" && tag.name === "raw";
}

function mask(text: string, tags: TemplateTag[], format: Format): string {
  let masked = "";
  let at = 0;
  for (const tag of tags) {
    const part = text.slice(tag.start, tag.end);
    const filler = tag.role === "value" ? VALUE_FILLER : SILENT_FILLER;
    masked += text.slice(at, tag.start) + (isRaw(tag) ? maskEnds(part, filler) : fill(part, filler));
    at = tag.end;
  }
  masked += text.slice(at);
  // Markdown, where leading spaces would make code, skips the filler itself.
  return format.name === "markdown" ? masked : masked.replace(/^[ \t]*\uE001+/gm, (lead) => " ".repeat(lead.length));
}

/** Puts the tags back into `derived`, a string that was made from `span` of the masked text. */
function unmask(derived: string, span: Span, text: string, masked: string): string {
  const runs = masked.slice(span.start, span.end).matchAll(FILLER_RUNS);
  return derived.replace(FILLER_RUNS, (filler) => {
    // Runs that did not reach `derived`, such as a link's target in a heading, are passed over.
    for (let run = runs.next().value; run; run = runs.next().value) {
      if (run[0] === filler) return text.slice(span.start + run.index, span.start + run.index + filler.length);
    }
    return "";
  });
}

function restore(body: Body, tags: TemplateTag[], text: string, masked: string): void {
  const written = (span: Span) => text.slice(span.start, span.end);
  const expanded = tags.filter((tag) => !isRaw(tag));
  for (const link of body.links) {
    if (!overlaps(expanded, link.targetSpan)) continue;
    link.target = written(link.targetSpan);
    link.href = unmask(link.href, link.targetSpan, text, masked);
    link.templated = true;
  }
  for (const heading of body.headings) {
    if (!FILLER.test(masked.slice(heading.span.start, heading.span.end))) continue;
    heading.raw = written(heading.textSpan);
    // A tag in a link's target leaves the text, and so the id, as it is.
    if (FILLER.test(heading.text + (heading.id ?? ""))) heading.templated = true;
    heading.text = unmask(heading.text, heading.textSpan, text, masked);
    if (heading.id === undefined || !FILLER.test(heading.id)) continue;
    const after = { start: heading.textSpan.end, end: heading.span.end };
    heading.id = unmask(
      heading.id,
      FILLER.test(masked.slice(after.start, after.end)) ? after : heading.span,
      text,
      masked,
    );
  }
  for (const id of body.ids) id.name = unmask(id.name, id.span, text, masked);
  restoreLabels(body, text, masked);
}

/**
 * What a templated label becomes is unknown: a loop over `[#{{ issue }}]: ...` may define `[#12][]`.
 * So whatever could be called undefined or unused only because of one is left out.
 */
function restoreLabels(body: Body, text: string, masked: string): void {
  const templated = new Set([...body.definitions, ...body.references].filter((item) => FILLER.test(item.label)));
  if (templated.size === 0) return;
  const patterns = body.definitions.filter((item) => templated.has(item)).map(({ key }) => key.split(FILLER_RUNS));
  for (const item of templated) {
    item.label = text.slice(item.labelSpan.start, item.labelSpan.end);
    item.key = unmask(item.key, item.labelSpan, text, masked);
  }
  const mayBeDefined = (key: string) =>
    patterns.some((parts) => key.startsWith(parts[0] ?? "") && key.endsWith(parts.at(-1) ?? ""));
  const defined = new Set(body.definitions.map(({ key }) => key));
  const used = new Set(body.references.map(({ key }) => key));
  body.references = body.references.filter(
    (item) => defined.has(item.key) || !(templated.has(item) || mayBeDefined(item.key)),
  );
  body.definitions = body.definitions.filter((item) => used.has(item.key) || !templated.has(item));
}

/** A link in a `raw` region is published, and is an example only if it shows template syntax. */
function dropLinksIn(regions: TemplateTag[], body: Body): void {
  const startsIn = (some: Span[], { start }: Span) => overlaps(some, { start, end: start + 1 });
  const inside = ({ span }: { span: Span }) => startsIn(regions, span);
  const raw = regions.filter(isRaw);
  const isDropped = (link: Link) => inside(link) && (!startsIn(raw, link.span) || /[{}]/.test(link.target));
  const keys = new Set(body.definitions.map((definition) => definition.key));
  body.links = body.links.filter((link) => !isDropped(link));
  body.marks = body.marks.filter((mark) => !inside(mark));
  body.references = body.references.filter((reference) => keys.has(reference.key) || !inside(reference));
  for (const definition of body.definitions) if (definition.link && isDropped(definition.link)) delete definition.link;
}

function linksOfTags(tags: TemplateTag[], body: Body, text: string, { inertInCode }: Dialect): Link[] {
  const targets = body.links.map((link) => link.targetSpan).sort((one, other) => one.start - other.start);
  return tags.flatMap((tag) => {
    const isInCode = overlaps(body.verbatim, tag);
    if (isInCode && inertInCode) return [];
    const whole = (tag.addresses ?? [])
      .filter(() => !overlaps(targets, tag))
      .map(({ span, image }): Link => {
        const target = text.slice(span.start, span.end);
        return { syntax: "template", image, target, href: target, templated: true, span, targetSpan: span };
      });
    const slots = (tag.links ?? []).filter(({ targetSpan }) => !overlaps(targets, targetSpan));
    return [...whole, ...slots.map((link) => (isInCode ? { ...link, slot: CODE_SLOT, noAlt: undefined } : link))];
  });
}

/** Parses `text` from `start` on with the dialect's template tags masked, and reports them as they were written. */
export function parseWithTemplates(
  text: string,
  start: number,
  format: Format,
  dialect: Dialect,
): { body: Body; templates: string[]; given: string[] } {
  const tags = dialect.templates?.(text, start, dialect.host) ?? [];
  if (tags.length === 0) return { body: format.parse(text, start, dialect), templates: [], given: [] };

  const masked = mask(text, tags, format);
  const body = format.parse(masked, start, dialect);
  restore(body, tags, text, masked);
  const regions = tags.filter((tag) => tag.role === "verbatim");
  if (regions.length > 0) dropLinksIn(regions, body);
  body.links = body.links.concat(linksOfTags(tags, body, text, dialect));
  body.verbatim = merge(body.verbatim.concat(regions.map(({ start, end }) => ({ start, end }))));
  return { body: sortBody(body), templates: [...new Set(tags.map((tag) => tag.name))], given: givenIn(text, tags) };
}

function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const { start, end } of spans.sort((one, other) => one.start - other.start)) {
    const last = merged.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else merged.push({ start, end });
  }
  return merged;
}
