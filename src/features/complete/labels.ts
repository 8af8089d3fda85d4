/** The labels of references and footnotes. */
import { touches } from "../../markup/lines.ts";
import type { Definition, Reference, Typing } from "../../markup/types.ts";
import { Names } from "../names/names.ts";
import type { Offer, Suggestion } from "./candidate.ts";
import { rank } from "./rank.ts";
import { type Request, spanAround } from "./request.ts";

const REST_OF_LABEL = /^[^[\]]*(?=\])/;

export function offerLabels(request: Request, typing: Extract<Typing, { kind: "label" }>): Offer {
  const { view, offset, limit, before, after } = request;
  const { typed, footnote, atLineStart } = typing;
  const isOther = ({ kind, labelSpan }: Reference | Definition): boolean =>
    (kind === "footnote") === footnote && !touches(labelSpan, offset);

  function suggest(labelled: (Reference | Definition)[], noteOf: (key: string) => string | undefined): Suggestion[] {
    const all = [...firstOfEachKey(labelled).values()];
    const targets = () => new Names(all, ({ key }) => definitions.get(key)?.link?.target ?? "");
    const kind = footnote ? "Footnote" : "Reference";
    return rank(new Names(all, ({ label }) => label), typed, limit, targets).map(({ label: written, key }) => {
      const label = written.replace(/\s+/g, " ");
      return { label, text: label, note: noteOf(key), data: { kind, key } };
    });
  }

  const definitions = firstOfEachKey(view.document.definitions.filter(isOther));
  const wanting = view.document.references.filter(
    (reference) => isOther(reference) && reference.heading === undefined && !definitions.has(reference.key),
  );
  const undefinedOnes = atLineStart ? suggest(wanting, () => "not defined yet") : [];
  const span = spanAround(request, typed, REST_OF_LABEL);
  // In `[some ‸words]` the words after the cursor are a link's text, not the rest of a label.
  if (!footnote && before[before.length - typed.length - 2] !== "]" && !/^[^[\]]*\]:/.test(after)) span.end = offset;
  if (undefinedOnes.length > 0) return { span, suggestions: undefinedOnes };
  return { span, suggestions: suggest([...definitions.values()], (key) => definitions.get(key)?.link?.target) };
}

function firstOfEachKey<Each extends { key: string }>(all: Each[]): Map<string, Each> {
  const first = new Map<string, Each>();
  for (const each of all) if (!first.has(each.key)) first.set(each.key, each);
  return first;
}
