import type { YAMLError } from "yaml";
import { yamlLibrary } from "../../base/libraries.ts";
import { lineStart } from "../lines.ts";
import type { Flaw, Span } from "../types.ts";
import { blockTable, DEEPEST, flawSpan, type Node, type Outline, TOO_DEEP } from "./tree.ts";
import { fromLibrary } from "./yaml-tree.ts";

const OPTIONS = { schema: "failsafe", uniqueKeys: false, prettyErrors: false, resolveKnownTags: false } as const;
const TOP_LEVEL_KEY = /^(?:[\p{L}\p{N}_<][^\n:"]*|"[^\n"]*"|'[^\n']*'):(?=\s|$)/gmu;
const OPENS_FLOW = /^[^\n:]*:\s+["'[{]/;
const RUN = 16 * 1024;
/** At any depth. As at the top (see `joinContinuations`), generators let its lines go without an indent. */
const QUOTED_VALUE = /(?<=[:-] {1,8})(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(?=[ \t]*$)/gms;
const NOT_FIELDS = "expected `key: value`, with a space after the colon";
const MESSAGES: Partial<Record<YAMLError["code"], string>> = {
  BLOCK_AS_IMPLICIT_KEY: 'a value that holds ": " must be in quotes',
  MULTILINE_IMPLICIT_KEY: NOT_FIELDS,
  MULTIPLE_DOCS: "only one document is expected here",
  TAB_AS_INDENT: "indent with spaces, not tabs",
};

function explain({ code, message, pos }: YAMLError, source: string): { message: string; at: number } {
  const opener = OPENS_FLOW.exec(source)?.[0];
  if (opener && /end with a [\]}]|Missing closing/.test(message)) {
    return { message: `this ${opener.at(-1)} is never closed`, at: opener.length - 1 };
  }
  if (message.startsWith("Implicit map keys")) return { message: NOT_FIELDS, at: pos[0] };
  if (code === "UNEXPECTED_TOKEN" || code === "BAD_SCALAR_START") {
    return { message: "unexpected text; if it is part of a value, put the whole value in quotes", at: pos[0] };
  }
  return { message: MESSAGES[code] ?? message.replace(/^./, (first) => first.toLowerCase()), at: pos[0] };
}

/** The library recurses, and V8 can abort outright when it meets a pattern at the end of its stack. */
function isTooDeep(source: string): boolean {
  if ((source.match(/[-[{?:]/g)?.length ?? 0) <= 2 * DEEPEST) return false;
  const { Lexer, Parser } = yamlLibrary();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(source)) {
    Array.from(parser.next(lexeme));
    if (parser.stack.length > 2 * DEEPEST) return true;
  }
  return false;
}

/** The library makes an Error for each stray character, and their stack traces would be most of the work. */
function parseDocument(source: string) {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    return yamlLibrary().parseDocument(source, OPTIONS);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

function parsePart(text: string, { start, end }: Span, anchors: Map<string, Node>): Outline {
  const source = text.slice(start, end);
  const failure = (message: string, at: number): Outline => {
    const span = flawSpan(source, at);
    return {
      root: blockTable(start, end),
      flaw: { message, span: { start: start + span.start, end: start + span.end } },
    };
  };
  if (isTooDeep(source)) return failure(TOO_DEEP, 0);
  const document = parseDocument(source);
  // Generators accept a comment that touches a quote, and tags that they alone know.
  const error = document.errors.find(
    ({ code, message }) => code !== "TAG_RESOLVE_FAILED" && !message.startsWith("Comments must be separated"),
  );
  if (error) {
    const { message, at } = explain(error, source);
    // A stray line below a sound field does not spoil that field.
    const sound = { start, end: start + lineStart(source, at) };
    const stray = message === NOT_FIELDS && sound.end > start && sound.end < end;
    const outline = failure(message, at);
    return stray ? { ...outline, root: parsePart(text, sound, anchors).root } : outline;
  }
  const root = fromLibrary(document.contents, text, start, anchors);
  if (root.kind === "table") return { root };
  if (root.kind === "scalar" && root.value === null) return { root: blockTable(start, end) };
  return failure(NOT_FIELDS, root.start - start);
}

/** The text cut before each top-level key. */
function parts(text: string): Span[] {
  const starts = [...new Set([0, ...Array.from(text.matchAll(TOP_LEVEL_KEY), (match) => match.index)])];
  return starts.map((start, index) => ({ start, end: starts[index + 1] ?? text.length }));
}

/**
 * The YAML readers of Ruby and Go let a quoted or bracketed value go on in lines that are not indented. The library
 * does not, so those lines are joined, which changes neither the value nor any position.
 */
function joinContinuations(source: string): string {
  if (!OPENS_FLOW.test(source) || /\s#/.test(source)) return source;
  return source.replace(/(?<!\n)\n(?=\S)/g, " ");
}

/** `spans` are parts that follow one another. */
function parseFields(text: string, spans: Span[], anchors: Map<string, Node>): Outline {
  const [start, end] = [spans[0]?.start ?? 0, spans.at(-1)?.end ?? 0];
  const whole = parsePart(text, { start, end }, anchors);
  if (!whole.flaw) return whole;
  // Field by field, the fault stays where it was made and the other fields can be read.
  const joined =
    text.slice(0, start) + spans.map((span) => joinContinuations(text.slice(span.start, span.end))).join("");
  const isSame = text.startsWith(joined);
  if (isSame && spans.length === 1) return whole;
  const root = blockTable(start, end);
  let flaw: Flaw | undefined;
  for (const span of spans) {
    let part = spans.length === 1 ? whole : parsePart(text, span, anchors);
    if (part.flaw && !isSame) {
      const mended = parsePart(joined, span, anchors);
      if (!mended.flaw) part = mended;
    }
    flaw ??= part.flaw;
    for (const entry of part.root.entries) root.entries.push(entry);
  }
  return { root, flaw: flaw ?? (isSame ? whole.flaw : undefined) };
}

function parseRun(text: string, spans: Span[], anchors: Map<string, Node>): Outline {
  const outline = parseFields(text, spans, anchors);
  if (!outline.flaw) return outline;
  const [start, end] = [spans[0]?.start ?? 0, spans.at(-1)?.end ?? 0];
  const unfolded =
    text.slice(0, start) + text.slice(start, end).replace(QUOTED_VALUE, (value) => value.replaceAll("\n", " "));
  const lenient = text.startsWith(unfolded) ? outline : parsePart(unfolded, { start, end }, anchors);
  return lenient.flaw ? outline : lenient;
}

/** Faults cost the library far more than sound text, so a long text is read in runs, up to the first with a fault. */
export function parseYaml(text: string): Outline {
  const spans = parts(text);
  const anchors = new Map<string, Node>();
  if (text.length <= RUN || /^\s*\{/.test(text)) return parseRun(text, spans, anchors);
  const root = blockTable(0, text.length);
  for (let first = 0, next = 1; next <= spans.length; next++) {
    const length = (spans[next]?.end ?? Infinity) - (spans[first]?.start ?? 0);
    if (length <= RUN) continue;
    const { root: read, flaw } = parseRun(text, spans.slice(first, next), anchors);
    for (const entry of read.entries) root.entries.push(entry);
    if (flaw) return { root, flaw };
    first = next;
  }
  return { root };
}
