import { SPELLINGS } from "../../generators/common/slugs.ts";

const PLAIN: Record<string, string> = { ...SPELLINGS, ς: "σ", "’": "'" };
const SPECIAL = new RegExp(`[\\u0300-\\u036f]|[${Object.keys(PLAIN).join("")}]`, "g");

/** Text as a search compares it: in lower case and without accents. */
export function fold(text: string): string {
  if (!/[^ -~\n]/.test(text)) return text.toLowerCase();
  const apart = text.normalize("NFKD").toLowerCase();
  return apart.replace(SPECIAL, (letter) => PLAIN[letter] ?? "").normalize("NFC");
}
