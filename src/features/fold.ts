/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
const PLAIN: Record<string, string> = { ø: "o", ł: "l", đ: "d", ı: "i", ß: "ss", æ: "ae", œ: "oe", ς: "σ", "’": "'" };
const SPECIAL = new RegExp(`[\\u0300-\\u036f]|[${Object.keys(PLAIN).join("")}]`, "g");

/** Text as a search compares it: in lower case and without accents. */
export function fold(text: string): string {
  if (!/[^ -~\n]/.test(text)) return text.toLowerCase();
  const apart = text.normalize("NFKD").toLowerCase();
  return apart.replace(SPECIAL, (letter) => PLAIN[letter] ?? "").normalize("NFC");
}
