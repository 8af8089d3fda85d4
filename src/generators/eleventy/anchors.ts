import type { Document } from "../../markup/types.ts";
import { asciiSlug, numberDuplicates, repeatNumberer } from "../common/slugs.ts";

/** Headings get no ids unless a plugin gives them. */
export function anchorsOf({ headings, format }: Document, script: string): string[] {
  if (format.name === "markdown" && /markdown-it-anchor/.test(script)) {
    const usual = (text: string): string => encodeURIComponent(text.trim().toLowerCase().replace(/\s+/g, "-"));
    return numberDuplicates(
      headings.map(({ id, text }) => id ?? (/\bslugify\b/.test(script) ? asciiSlug(text) : usual(text))),
    );
  }
  const numbered = repeatNumberer(2);
  return headings.map(({ id, text, templated }) => {
    if (id !== undefined || templated || !script.includes("IdAttributePlugin")) return id ?? "";
    return numbered(asciiSlug(text));
  });
}
