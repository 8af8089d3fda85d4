/** Brackets that match no definition are plain text to Markdown. These tell whether the writer meant a reference. */

const CHARACTER_CLASS = /^\^?(?:[a-z][-−][a-z]|[A-Z][-−][A-Z]|\d[-−]\d)+[_.-]*$|\\[dsw]/;
/** A number, one letter, a sum of those, a quoted key or a symbol. */
const INDEX = /^(?:-?\d+|[a-z](?: ?[-+] ?\w)?|["'].*["']|[:$]\w*|\W*)$/i;
/** Only ASCII counts: Chinese and Japanese put no space before a link. */
const GLUED = /(?:[A-Za-z0-9]_?|[\])\\])$/;

function isIndex(text: string): boolean {
  return INDEX.test(text) && !/^\P{ASCII}/u.test(text);
}

/** For `[text][label]`, or `[text][]` with an empty label, between the characters `before` and `after`. */
export function meansLink(text: string, label: string, before: string, after: string, image: boolean): boolean {
  if (text.length > 999 || /^[[(]/.test(after)) return false;
  if (image) return (label || text).trim() !== "";
  if (GLUED.test(before) || CHARACTER_CLASS.test(text) || CHARACTER_CLASS.test(label)) return false;
  if (label !== "" && (label.trim() === "" || /^["'].*["']$/.test(label))) return false;
  // WordPress's shortcodes are left in posts that come from there.
  if (/^\w+=/.test(label)) return false;
  return !(isIndex(text) && isIndex(label));
}

/** For `[^label]`, which in a regular expression is a negated class. */
export function meansFootnote(label: string, before: string, after: string): boolean {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_:.-]*$/u.test(label) || CHARACTER_CLASS.test(label)) return false;
  return /^\d+$/.test(label) ? !/^[+{]/.test(after) : !/[/^]$/.test(before) && !/^[+*{$/]/.test(after);
}
