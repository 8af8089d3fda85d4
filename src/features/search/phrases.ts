/** Finding quoted words as they stand: in this order and form, whatever their case, accents and punctuation. */
import { literally } from "../../base/literally.ts";
import type { Page } from "../../generators/types.ts";
import { proseOf, UNSPACED } from "../../markup/prose.ts";
import type { Site } from "../../site/site.ts";
import { fold } from "../names/fold.ts";

const LETTER = String.raw`[\p{L}\p{N}]`;
const IS_UNSPACED = new RegExp(`[${UNSPACED}]`, "u");

/** It is for folded text. Undefined if the phrase has no word. */
export function phrasePattern(phrase: string): RegExp | undefined {
  const words = fold(phrase).match(/[\p{L}\p{N}\p{M}]+/gu);
  if (!words) return undefined;
  const source = words.map(literally).join(String.raw`[^\p{L}\p{N}]+`);
  return new RegExp(IS_UNSPACED.test(phrase) ? source : `(?<!${LETTER})${source}(?!${LETTER})`, "u");
}

/** This reads the page's file. */
export function hasPhrases(site: Site, { path, title }: Page, phrases: string[]): boolean {
  const view = site.view(path);
  const texts = [title, view ? proseOf(view.lines.text, view.document, "with code") : ""].map(fold);
  return phrases
    .flatMap((phrase) => phrasePattern(phrase) ?? [])
    .every((each) => texts.some((text) => each.test(text)));
}
