/** What the index keeps of a file on disk. */

import type { SitePath } from "../../generators/paths.ts";
import type { SiteModel } from "../../generators/types.ts";
import { checksumOf, parseSource, type Source, syntaxOf, unreadable } from "../source.ts";
import { readText, UnreadableError } from "./read.ts";

/** Undefined if a source file has gone. An asset is taken to exist. `known` is kept if the text is still its own. */
export function readSource(
  root: string,
  model: SiteModel,
  path: SitePath,
  known?: Source,
  syntax = syntaxOf(model, path),
): Source | undefined {
  if (!syntax) return { path };
  try {
    const decoded = readText(root, path);
    if (!decoded) return undefined;
    const guessedEncoding = decoded.guessed ? decoded.encoding : undefined;
    if (known && known.guessedEncoding === guessedEncoding && known.checksum === checksumOf(decoded.text)) return known;
    const source = parseSource(model, path, decoded.text, syntax);
    if (guessedEncoding) source.guessedEncoding = guessedEncoding;
    return source;
  } catch (error) {
    if (error instanceof UnreadableError) return unreadable(path, error.reason);
    throw error;
  }
}

/** A file's saved text, or undefined if it has none that can be read. */
export function savedText(root: string, path: SitePath): string | undefined {
  try {
    return readText(root, path)?.text;
  } catch (error) {
    if (error instanceof UnreadableError) return undefined;
    throw error;
  }
}
