/** Which ids a page may get from the shortcodes or includes in its text. */
import type { Document } from "../../markup/types.ts";
import type { Likelihood } from "../types.ts";

/** Beside the ids that stand in it, a template has none, those of its content, some of what it is given, or any. */
export type IdSource = "none" | "content" | "given" | "any";

const BRINGS_TEXT = /include|import|read|insert|snippet|partial|toc|bib|cite|glossary|faq|list|data|notebook|page/i;

/** Of a template that we cannot see, its name is all that there is to go by. */
export function idSourceOf(name: string, template: string | undefined): IdSource {
  if (template === undefined) return BRINGS_TEXT.test(name) ? "any" : "given";
  // A line that loads an icon brings no text.
  const text = template.replace(/^.*(\.svg\b|icon).*$/gim, "");
  if (/\.Content\b|\.content\b|RenderShortcodes|\.Render\s|readFile|load_data|^#{1,6} /m.test(text)) return "any";
  const writesIds = /\b(id|name)\s*=\s*["']?[^"'>\s]{0,80}\{|<h[1-6]/.test(template);
  const callsOthers = /\b(partial|partialCached|include)\b/.test(template);
  if ((writesIds || callsOthers) && /\brange\b|\{%-?\s*for\b|\.Data\b|\bi18n\b/.test(template)) return "any";
  if (writesIds || callsOthers) return "given";
  return /markdown|RenderString|\.Inner|\bbody\b/.test(template) ? "content" : "none";
}

function letters(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

export function idFromTemplates(id: string, document: Document, sourceOf: (name: string) => IdSource): Likelihood {
  const sources = document.templates.map(sourceOf);
  if (sources.every((source) => source === "none")) return "no";
  // A template may put a word of its own before what it is given.
  const endings = [id, id.replace(/^[^-_:]*[-_:]/, "")].map(letters);
  if (document.given.some((value) => letters(value) !== "" && endings.includes(letters(value)))) return "yes";
  // Figures, tabs and notes are numbered.
  return sources.includes("any") || (sources.includes("given") && /\d$/.test(id)) ? "maybe" : "no";
}
