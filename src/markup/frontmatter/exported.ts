/** `export const metadata = { ... }`, which MDX pages have in place of frontmatter. Only literal texts are read. */
import { detach } from "../../base/detach.ts";
import { put } from "../data/values.ts";
import type { Data } from "../types.ts";

const OPENING = /^export const (?:meta|metadata|frontmatter|article|post) = \{/m;
const FIELD = /^[ \t]{0,4}(\w+):\s{0,20}(?:"([^"\\\n]*)"|'([^'\\\n]*)'|(true|false))/gm;

export function exportedData(text: string): Data | undefined {
  const opening = OPENING.exec(text);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const end = text.indexOf("\n}", start);
  const data: Data = {};
  for (const [, key = "", ...values] of text.slice(start, end < 0 ? start : end).matchAll(FIELD)) {
    if (!Object.hasOwn(data, key)) put(data, key, detach(values.find((value) => value !== undefined) ?? ""));
  }
  return data;
}
