/** Ways of turning words into names, shared by the generators. */
import { slugifyLibrary } from "../../base/libraries.ts";

/** Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them. */
export const SPELLINGS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  đ: "d",
  ð: "d",
  ł: "l",
  þ: "th",
  ı: "i",
};

/** Leaves room for a date and an extension within the usual limit of 255 bytes a name. */
const LONGEST_SLUG_BYTES = 180;

/** A name for a new file. Latin letters lose their accents; other scripts stay as they are. Never empty. */
export function slugFromTitle(title: string, separator: string): string {
  const words = title
    .toLowerCase()
    .normalize("NFKD")
    .replace(/(?<=\p{Script=Latin})\p{M}+/gu, "")
    .normalize("NFC")
    .replace(/[ßæœøđðłþı]/g, (letter) => SPELLINGS[letter] ?? letter)
    .replace(/[^\p{L}\p{N}\p{M}\s_/-]|\ufe0f/gu, "")
    .split(/[\s_/]+/)
    .map((word) => word.replace(/-+/g, "-").replace(/^-|-$/g, ""))
    .filter(Boolean);
  const symbols = [...words.join(separator)].slice(0, LONGEST_SLUG_BYTES);
  while (Buffer.byteLength(symbols.join("")) > LONGEST_SLUG_BYTES) symbols.pop();
  return symbols.join("").replace(/[-_]$/, "") || "untitled";
}

/** Eleventy's `slugify`, which spells other scripts and `&` in ASCII. */
export function asciiSlug(text: string): string {
  return slugifyLibrary().default(text, { decamelize: false });
}

/** Whether most of these file names join their words with `-` or with `_`. A leading date does not count. */
export function prevailingSeparator(names: string[], fallback: string): string {
  let lead = 0;
  for (const name of names) {
    const words = name.replace(/^\d{4}-\d\d?-\d\d?[-_]?/, "");
    if (words.includes("_")) lead++;
    else if (words.includes("-")) lead--;
  }
  return lead === 0 ? fallback : lead > 0 ? "_" : "-";
}

/** `setup`, `setup` becomes `setup`, `setup-1`. */
export function numberDuplicates(ids: string[]): string[] {
  const repeats = new Map<string, number>();
  return ids.map((id) => {
    let unique = id;
    while (repeats.has(unique)) {
      const count = (repeats.get(id) ?? 0) + 1;
      repeats.set(id, count);
      unique = `${id}-${count}`;
    }
    repeats.set(unique, 0);
    return unique;
  });
}

/** Numbers the repeats of each id by itself, from `first`, so that `setup-1` and a second `setup` may come out alike. */
export function repeatNumberer(first: number): (id: string) => string {
  const repeats = new Map<string, number>();
  return (id) => {
    const count = repeats.get(id) ?? 0;
    repeats.set(id, count + 1);
    return count === 0 ? id : `${id}-${count - 1 + first}`;
  };
}

/** Ruby and Go lower one letter at a time, so a sigma at the end of a word is no special case. */
export function lowerEach(text: string): string {
  return text.replaceAll("Σ", "σ").toLowerCase();
}

/** Spaces become hyphens. `replace` would give a rope of pieces, which takes five times the memory for as long as it lives. */
export function hyphenated(text: string): string {
  return text.split(" ").join("-");
}

/** The id that GitHub gives a heading, before duplicates are numbered. */
export function githubId(text: string): string {
  return hyphenated(text.toLowerCase().replace(/[^\p{L}\p{M}\p{Nd}\p{Nl}\p{Pc} -]/gu, ""));
}
