/** A label as Djot and Org compare it: letter case counts, but any run of white space is one space. */
export function labelKey(label: string): string {
  return label.trim().replace(/[ \t\n]+/g, " ");
}

const AS_TYPED: Record<string, string> = { "‘": "'", "’": "'", "“": '"', "”": '"', "–": "--", "—": "---", "…": "..." };

/** Djot takes the label of `[it's][]` from text that has smart punctuation, yet `[it's]:` defines it. */
export function djotKey(label: string): string {
  return labelKey(label).replace(/[‘’“”–—…]/g, (sign) => AS_TYPED[sign] ?? sign);
}
