/** What to show of a page that a search has found. */
import type { Page } from "../../generators/types.ts";
import { Lines } from "../../markup/lines.ts";
import { proseOf } from "../../markup/prose.ts";
import type { Site } from "../../site/site.ts";
import { fold } from "../names/fold.ts";
import type { TermId } from "./lexicon.ts";
import { phrasePattern } from "./phrases.ts";
import { eachTerm } from "./terms.ts";

const [SNIPPET_BEFORE, SNIPPET_LENGTH] = [16, 160];

export interface Snippet {
  /** From 1; the column in bytes. */
  line: number;
  column: number;
  snippet: string;
}

/** Folding may change a text's length, so the place is found line by line. */
function offsetOfPhrase(prose: string, phrase: string): number | undefined {
  const folded = fold(prose);
  const at = phrasePattern(phrase)?.exec(folded)?.index;
  return at === undefined ? undefined : new Lines(prose).offset(new Lines(folded).position(at));
}

/** The line that has the phrase, or else most of the words. */
export function snippetOf(site: Site, page: Page, groups: TermId[][], phrase?: string): Snippet {
  const view = site.view(page.path);
  if (!view) return { line: 1, column: 1, snippet: "" };
  const { lines, document } = view;
  const prose = proseOf(lines.text, document, "with code");
  const wanted = new Map(groups.flatMap((terms, group) => terms.map((term) => [term, group] as const)));
  const byLine = new Map<number, { offset: number; groups: Set<number> }>();
  eachTerm(wanted.size > 0 ? prose : "", (term, offset) => {
    const group = wanted.get(term);
    if (group === undefined) return;
    const { line } = lines.position(offset);
    byLine.set(line, {
      offset: byLine.get(line)?.offset ?? offset,
      groups: (byLine.get(line)?.groups ?? new Set<number>()).add(group),
    });
  });
  const [best] = [...byLine.values()].sort((one, other) => other.groups.size - one.groups.size);
  const quoted = phrase ? offsetOfPhrase(prose, phrase) : undefined;
  const position = lines.position(quoted ?? best?.offset ?? Math.max(0, prose.search(/\S/)));
  const text = lines.line(position.line);
  const lead = Math.max(0, position.character - SNIPPET_BEFORE);
  const start = lead === 0 ? 0 : Math.min(text.indexOf(" ", lead) + 1 || position.character, position.character);
  const snippet =
    (start > 0 ? "…" : "") +
    [...text.slice(start, start + 2 * SNIPPET_LENGTH)].slice(0, SNIPPET_LENGTH).join("").trim();
  return { line: position.line + 1, column: lines.toBytes(position).character + 1, snippet };
}
