import { flagField, tableField, textField } from "../../markup/fields.ts";
import type { Data, Document, Heading } from "../../markup/types.ts";
import { withSmartDashes } from "../heading-text.ts";
import { lowerEach } from "../slugs.ts";

function idOf(text: string, type: string): string {
  const lower = lowerEach(text.trim().replaceAll("İ", "i"));
  if (type === "blackfriday") return lower.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "");
  const kept = type === "github-ascii" ? lower.normalize("NFD").replace(/[^\p{ASCII}]/gu, "") : lower;
  return kept.replace(/[^\p{L}\p{Nd}_ -]/gu, "").replaceAll(" ", "-");
}

function markdownIds(headings: Heading[], goldmark: Data): string[] {
  const parser = tableField(goldmark, "parser");
  if (flagField(parser, "autoheadingid") === false) return headings.map(({ id }) => id ?? "");
  const type = (textField(parser, "autoidtype") ?? textField(parser, "autoheadingidtype") ?? "github").toLowerCase();
  const extensions = tableField(goldmark, "extensions");
  const typographer =
    flagField(extensions, "typographer") ?? !flagField(tableField(extensions, "typographer"), "disable");
  const repeats = new Map<string, number>();
  return headings.map((heading) => {
    if (heading.templated) return heading.id ?? "";
    const base =
      heading.id ?? (heading.text && (idOf(typographer ? withSmartDashes(heading) : heading.text, type) || "heading"));
    let id = base;
    while (base && !heading.id && repeats.has(id)) {
      repeats.set(base, (repeats.get(base) ?? 0) + 1);
      id = `${base}-${repeats.get(base)}`;
    }
    if (!repeats.has(id)) repeats.set(id, 0);
    return id;
  });
}

export function anchorsOf({ format, headings }: Document, settings: Data): string[] {
  if (format.name === "markdown") return markdownIds(headings, tableField(settings, "markup", "goldmark"));
  return headings.map(({ id, ordinal }) => id ?? (ordinal ? `headline-${ordinal}` : ""));
}
