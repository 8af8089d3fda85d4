import { distance } from "fastest-levenshtein";
import { unidecodeLibrary } from "../../base/libraries.ts";

/** Zola spells other scripts and emoji in ASCII by a table that differs from ours in places. */
export function isGuessed(text: string): boolean {
  return /[^\p{ASCII}\p{Script=Latin}\p{P}\p{M}\s]/u.test(text);
}

function slugify(text: string): string {
  const ascii = /^\p{ASCII}*$/u.test(text) ? text : unidecodeLibrary()(text);
  return ascii
    .toLowerCase()
    .replace(/[^a-z\d]+/g, "-")
    .replace(/^-|-$/g, "");
}

export function pathSlug(text: string, strategy = "on"): string {
  if (strategy === "on") return slugify(text);
  return strategy === "safe" ? text.replace(/(?<![ .])[ .]+$|[<>:"/\\|?*]/g, "") : text;
}

export function anchorSlug(text: string, strategy = "on"): string {
  return strategy === "on" ? slugify(text) : text.replace(/[ \t\n]/g, "_");
}

/** Such an id is taken to work. Zola's spelling of another script is near to ours. It names emoji, which we do not, between the other words. */
export function mayBeSlugOf(id: string, text: string): boolean {
  if (!isGuessed(text) || id !== id.toLowerCase()) return false;
  const ours = slugify(text);
  if (/\p{So}|\p{Extended_Pictographic}/u.test(text))
    return ours.split("-").every((word) => id.split("-").includes(word));
  return ours === "" || distance(id, ours) <= Math.max(2, ours.length * 0.4);
}

/** What `smart_punctuation` makes of prose. */
export function typeset(prose: string): string {
  return prose
    .replaceAll("---", "—")
    .replaceAll("--", "–")
    .replaceAll("...", "…")
    .replace(/(?<![^\s([])["'](?=\S)/g, (quote) => (quote === '"' ? "“" : "‘"))
    .replace(/["']/g, (quote) => (quote === '"' ? "”" : "’"));
}
