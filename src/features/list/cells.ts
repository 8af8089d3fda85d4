/** Text in the cells of a terminal, where some characters take two and some none. */
import { eastAsianWidth } from "get-east-asian-width";

const graphemes = new Intl.Segmenter();

function widthOf(grapheme: string): number {
  return /\p{Emoji_Presentation}/u.test(grapheme) ? 2 : eastAsianWidth(grapheme.codePointAt(0) ?? 0);
}

/** Padded or cut to just `width` cells. */
export function fitted(text: string, width: number): string {
  if (/^[ -~]*$/.test(text)) return text.length > width ? `${text.slice(0, width - 1)}…` : text.padEnd(width);
  // Neovim's releases disagree on how wide a joined or restyled emoji is, so its parts are shown apart.
  const plain = text.replace(/[\s\p{Cc}]+/gu, " ").replace(/\p{Cf}|\ufe0e|\ufe0f|\p{Emoji_Modifier}/gu, "");
  const parts = /\p{M}|\p{RI}/u.test(plain) ? [...graphemes.segment(plain)].map(({ segment }) => segment) : [...plain];
  const widths = parts.map(widthOf);
  let used = widths.reduce((sum, each) => sum + each, 0);
  if (used <= width) return plain + " ".repeat(width - used);
  while (used > width - 1) {
    used -= widths.pop() ?? used;
    parts.pop();
  }
  return `${parts.join("")}…${" ".repeat(width - 1 - used)}`;
}
