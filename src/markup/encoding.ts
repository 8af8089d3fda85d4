/** Between a file's bytes and the text that the parsers read. */
import { isUtf8 } from "node:buffer";
import { BlogError } from "../base/errors.ts";
import { iconvLibrary } from "../base/libraries.ts";
import { orderEdits } from "./edit.ts";
import type { Edit } from "./types.ts";

export interface Decoded {
  /** With `\n` line ends and no byte-order mark. */
  text: string;
  encoding: string;
  bom: boolean;
  /** The prevailing line end. */
  eol: "\n" | "\r\n" | "\r";
  /** The bytes are not Unicode, and nothing says what they are. */
  guessed?: boolean;
}

const FALLBACK = "windows-1252";
const MARKS = Object.entries({
  "utf-8": "efbbbf",
  "utf-32le": "fffe0000",
  "utf-32be": "0000feff",
  "utf-16le": "fffe",
  "utf-16be": "feff",
}).map(([encoding, hex]) => ({ encoding, mark: Buffer.from(hex, "hex") }));
const SAMPLE = 4096;

function toText(bytes: Buffer, encoding: string): string {
  return encoding === "utf-8" ? bytes.toString() : iconvLibrary().decode(bytes, encoding, { stripBOM: false });
}

function toBytes(text: string, encoding: string): Buffer {
  return encoding === "utf-8" ? Buffer.from(text) : iconvLibrary().encode(text, encoding, { addBOM: false });
}

/** ASCII characters, line ends at least, leave their zero bytes on one side of each UTF-16 unit. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  let even = 0;
  let odd = 0;
  for (let at = 0; at < Math.min(bytes.length, SAMPLE); at += 2) {
    if (bytes[at] === 0) even++;
    if (bytes[at + 1] === 0) odd++;
  }
  if (bytes.length % 2 !== 0 || Math.max(even, odd) < Math.max(2, Math.min(bytes.length, SAMPLE) / 100)) return;
  if (odd > even * 2) return "utf-16le";
  return even > odd * 2 ? "utf-16be" : undefined;
}

function hasManyControls(text: string): boolean {
  const sample = text.slice(0, SAMPLE);
  return (sample.match(/[^\P{Cc}\s\x7f-\x9f]/gu)?.length ?? 0) > sample.length / 20;
}

/** `raw` still has its line ends, and starts `skipped` bytes into the file. */
function read(bytes: Buffer): { raw: string; encoding: string; skipped: number } {
  const marked = MARKS.find(({ mark }) => bytes[0] === mark[0] && mark.equals(bytes.subarray(0, mark.length)));
  const unmarked = () => (bytes.includes(0) && unmarkedUtf16(bytes)) || (isUtf8(bytes) ? "utf-8" : FALLBACK);
  const encoding = marked?.encoding ?? unmarked();
  const skipped = marked?.mark.length ?? 0;
  const raw = toText(bytes.subarray(skipped), encoding);
  if (raw.includes("\0") || (encoding !== "utf-8" && hasManyControls(raw))) {
    throw new BlogError("The file holds binary data, not text");
  }
  return { raw, encoding, skipped };
}

function lineEndOf(raw: string): Decoded["eol"] {
  if (!raw.includes("\r")) return "\n";
  if (!raw.includes("\n")) return "\r";
  let lead = 0;
  for (let at = raw.indexOf("\n"); at >= 0; at = raw.indexOf("\n", at + 1)) lead += raw[at - 1] === "\r" ? 1 : -1;
  return lead > 0 ? "\r\n" : "\n";
}

function withLineFeeds(raw: string): string {
  return raw.includes("\r") ? raw.replaceAll(raw.includes("\n") ? "\r\n" : "\r", "\n") : raw;
}

/** Drops a byte-order mark and makes line ends `\n`. A lone `\r` ends a line only in a text with no `\n`. */
export function normalize(text: string): string {
  return withLineFeeds(text.startsWith("\uFEFF") ? text.slice(1) : text);
}

/** Throws a BlogError for binary data. */
export function decode(bytes: Buffer): Decoded {
  const { raw, encoding, skipped } = read(bytes);
  const decoded: Decoded = { text: withLineFeeds(raw), encoding, bom: skipped > 0, eol: lineEndOf(raw) };
  if (encoding === FALLBACK) decoded.guessed = true;
  return decoded;
}

function encodeExactly(text: string, encoding: string): Buffer {
  const survives = (part: string) => toText(toBytes(part, encoding), encoding) === part;
  const lost = survives(text) ? undefined : [...text].find((symbol) => !survives(symbol));
  if (lost) throw new BlogError(`The file is in ${encoding}, which cannot hold "${lost}": save it as UTF-8 first`);
  return toBytes(text, encoding);
}

/** Applies edits whose offsets are into `decode(bytes).text`. No other byte changes. */
export function editBytes(bytes: Buffer, edits: Edit[]): Buffer {
  const { raw, encoding, skipped } = read(bytes);
  if (edits.length > 0 && encoding !== FALLBACK && !toBytes(raw, encoding).equals(bytes.subarray(skipped))) {
    throw new BlogError(`The file holds bytes that are not valid ${encoding}: save it as UTF-8 first`);
  }
  let textAt = 0;
  let rawAt = 0;
  let byteAt = skipped;
  const advance = (offset: number) => {
    const from = rawAt;
    for (; textAt < offset; textAt++) rawAt += raw.startsWith("\r\n", rawAt) ? 2 : 1;
    byteAt += toBytes(raw.slice(from, rawAt), encoding).length;
    return byteAt;
  };
  const eol = lineEndOf(raw);
  const parts: Buffer[] = [];
  let kept = 0;
  for (const { start, end, text } of orderEdits(edits, withLineFeeds(raw).length)) {
    parts.push(bytes.subarray(kept, advance(start)), encodeExactly(text.replaceAll("\n", eol), encoding));
    kept = advance(end);
  }
  return Buffer.concat([...parts, bytes.subarray(kept)]);
}
