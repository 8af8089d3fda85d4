import { decode, normalize } from "../markup/encoding.ts";

/** Editors read as Latin-1 what we read as Windows-1252, and always end the last line. */
function comparable(text: string): string {
  return normalize(text)
    .replace(/[\x80-\x9f]/g, (symbol) => decode(Buffer.from(symbol, "latin1")).text)
    .replace(/\n$/, "");
}

/** Whether two readings of a file agree, so that a line and column in one is the same place in the other. */
export function sameText(one: string, other: string): boolean {
  return one === other || comparable(one) === comparable(other);
}
