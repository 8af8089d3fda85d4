/** What stops Hugo in a file's shortcodes. It reads them wherever they stand, in code and comments too. */
import type { Slip, Span } from "../../markup/types.ts";
import { MOST_SLIPS, restOfLine } from "../common/slips.ts";

/** What is known of the shortcode with this name. `paired` is undefined where it may or may not take a closing tag. */
export type Known = (name: string) => { missing?: boolean; paired?: boolean };

const OPENING = /\{\{([<%])(\/\*)?\s*(\/?)\s*([\p{L}\p{N}_./-]*)/gu;
const TEXT = String.raw`"(?:[^"\\\n]|\\.)*"|\x60[^\x60]*\x60`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(/\s*)?([>%])\}\}|${TEXT}|[\p{L}\p{N}_-][\p{L}\p{N}_.-]*(\s*=\s*(?:${TEXT}|[^\s"\x60\\]\S*))?)`,
  "uy",
);
const REMOVED = /^(gist|tweet|twitter|twitter_simple)$/;
const NEEDS_ARGUMENT = /^((rel)?ref|param)$/;

interface Arguments {
  end: number;
  count: number;
  closed?: boolean;
  fault?: string;
}

/** Undefined for escaped quotes, which Hugo has rules of its own for. */
function readArguments(text: string, from: number, mark: string): Arguments | undefined {
  const kinds = new Set<boolean>();
  for (let at = from, count = 0; ; at = TOKEN.lastIndex, count++) {
    TOKEN.lastIndex = at;
    const [token, slash, closer, value] = TOKEN.exec(text) ?? [];
    if (token === undefined) {
      const next = text.slice(at, at + 200).trimStart();
      if (/^=?\s*\\/.test(next)) return undefined;
      const sign = /^=?\s*(.)/u.exec(next)?.[1] ?? "";
      const isOpen = sign === '"' || sign === "`";
      const hasEnd = /^[^{]*[>%]\}\}/.test(next);
      const fault = isOpen
        ? `has a ${sign} that is never closed`
        : hasEnd
          ? `needs straight double quotes around the argument with "${sign}"`
          : `does not end in ${mark}}}`;
      return { end: at, count, fault };
    }
    if (!closer) kinds.add(value !== undefined);
    else {
      const mixed = kinds.size > 1 ? "has arguments both with and without names" : undefined;
      const fault = closer === mark ? mixed : `must end in ${mark}}}`;
      return { end: TOKEN.lastIndex, count, closed: slash !== undefined, fault };
    }
  }
}

export function auditShortcodes(text: string, from: number, known: Known): Slip[] {
  const slips: Slip[] = [];
  const refuse = (span: Span, message: string, more?: Partial<Slip>): Slip[] => {
    slips.push({ message, span, stops: "reading", ...more });
    return slips;
  };
  const open: { name: string; span: Span }[] = [];
  const seen = new Set<string>();
  OPENING.lastIndex = from;
  for (let match = OPENING.exec(text); match && slips.length < MOST_SLIPS; match = OPENING.exec(text)) {
    const [, sign, escaped, closing, written = ""] = match;
    const mark = sign === "<" ? ">" : "%";
    const line = restOfLine(text, match.index);
    if (escaped) {
      const end = text.indexOf(`*/${mark}}}`, match.index);
      if (end < 0) return refuse(line, `This shortcode's comment does not end in */${mark}}}`);
      OPENING.lastIndex = end;
      continue;
    }
    const name = written.replace(/\/$/, "");
    const read = readArguments(text, OPENING.lastIndex - (written.length - name.length), mark);
    // What follows cannot be paired up.
    if (!read) return slips;
    if (read.fault) return refuse(line, `This shortcode ${read.fault}`);
    const span = { start: match.index, end: read.end };
    OPENING.lastIndex = read.end;
    if (name.endsWith(".inline")) {
      const end = read.closed ? -1 : text.indexOf(`/${name}`, read.end);
      if (end >= 0) OPENING.lastIndex = end;
      continue;
    }
    const { missing, paired } = known(name.toLowerCase());
    if (name === "") refuse(span, "This shortcode has no name");
    else if (missing) {
      if (!closing)
        refuse(
          span,
          `The site has no shortcode "${name}"`,
          REMOVED.test(name) ? { recent: true, stops: "rendering" } : {},
        );
    } else if (closing && (paired || open.length > 0) && seen.has(name)) {
      // It closes the latest one, whatever its name.
      const isOwn = paired !== undefined || open.at(-1)?.name === name;
      if (isOwn && !open.pop()) refuse(span, `No "${name}" shortcode is open here`);
    } else if (closing && !seen.has(name)) refuse(span, `No "${name}" shortcode is open here`);
    else if (paired === false && (closing || read.closed))
      refuse(span, `The shortcode "${name}" has no use for .Inner, and so must not be closed`, { recent: true });
    else if (paired && !read.closed) open.push({ name, span });
    else if (read.count === 0 && NEEDS_ARGUMENT.test(name))
      refuse(span, `The shortcode "${name}" needs an argument`, { stops: "rendering" });
    if (!closing) seen.add(name);
  }
  for (const { name, span } of open.slice(0, MOST_SLIPS))
    refuse(span, `The shortcode "${name}" is never closed: add {{< /${name} >}}`, { recent: true });
  return slips;
}
