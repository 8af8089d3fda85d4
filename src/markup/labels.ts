/** When two labels of references or footnotes are the same. */
import type { Definition } from "./types.ts";

type Labelled = Pick<Definition, "kind" | "key">;

export function sameLabel(one: Labelled): (other: Labelled) => boolean {
  return ({ kind, key }) => kind === one.kind && key === one.key;
}

/** A label as Djot and Org compare it: letter case counts, but any run of white space is one space. */
export function labelKey(label: string): string {
  return label.trim().replace(/[ \t\n]+/g, " ");
}

const AS_TYPED: Record<string, string> = { "‘": "'", "’": "'", "“": '"', "”": '"', "–": "--", "—": "---", "…": "..." };

/** Djot takes the label of `[it's][]` from text that has smart punctuation, yet `[it's]:` defines it. */
export function djotKey(label: string): string {
  return labelKey(label).replace(/[‘’“”–—…]/g, (sign) => AS_TYPED[sign] ?? sign);
}
