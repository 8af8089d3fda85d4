/** From a file's text to what the index keeps of it. */
import { crc32 } from "node:zlib";
import { BlogError, messageOf } from "../base/errors.ts";
import { memoizeBy } from "../base/memoize.ts";
import { hostOf } from "../generators/common/base-url.ts";
import type { SitePath } from "../generators/paths.ts";
import type { SiteModel } from "../generators/types.ts";
import { emptyDocument, formatOf, parseDocument } from "../markup/index.ts";
import { type Packed, pack, unpack } from "../markup/packed.ts";
import type { Dialect, Document, Format } from "../markup/types.ts";

/** An asset has a path and nothing else. */
export interface Source {
  path: SitePath;
  packed?: Packed;
  /** Of the text that `packed` came from. */
  checksum?: number;
  /** Why it could not be read. Its document is then empty. */
  unreadable?: string;
  /** The code page that it was read in, for want of valid Unicode. */
  guessedEncoding?: string;
}

let latest: { packed: Packed; document: Document } | undefined;

/** The latest is remembered, as one page is often asked for many times over. */
export function documentOf(source: Source | undefined): Document | undefined {
  const packed = source?.packed;
  if (packed && latest?.packed !== packed) latest = { packed, document: unpack(packed) };
  return packed && latest?.document;
}

export function checksumOf(text: string): number {
  return crc32(text) | 0;
}

export function unreadable(path: SitePath, reason: string): Source {
  const format = formatOf(path);
  return { path, packed: format && pack(emptyDocument(format)), unreadable: reason };
}

const withHostOf = memoizeBy(({ origin }: SiteModel) =>
  memoizeBy((dialect: Dialect) => (origin ? { ...dialect, host: hostOf(origin) } : dialect)),
);

/** Undefined for an asset. */
export function syntaxOf(model: SiteModel, path: SitePath): { format: Format; dialect: Dialect } | undefined {
  const format = formatOf(path);
  const dialect = format && model.dialect(path);
  return format && dialect && { format, dialect: withHostOf(model)(dialect) };
}

export function parseSource(model: SiteModel, path: SitePath, text: string, syntax = syntaxOf(model, path)): Source {
  if (!syntax) return { path };
  try {
    return { path, packed: pack(parseDocument(text, syntax.format, syntax.dialect)), checksum: checksumOf(text) };
  } catch (error) {
    return unreadable(path, error instanceof BlogError ? error.message : `it could not be parsed: ${messageOf(error)}`);
  }
}
