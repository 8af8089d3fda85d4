/** Tags and series in frontmatter. */

import { counted } from "../../base/counted.ts";
import type { FieldTyping } from "../../markup/frontmatter/typing.ts";
import type { Site } from "../../site/site.ts";
import { seriesOf, type Term, tagsOf } from "../../site/terms.ts";
import { Names } from "../names/names.ts";
import type { Offer } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rank } from "./rank.ts";
import { type Request, spanAround } from "./request.ts";

const REST_OF_WORD = /^[^\s,\]"']*/;

/** Most used first. The page's own are not counted, or every half-typed tag would offer itself. */
function usedElsewhere(field: "tags" | "series", termsOf: (site: Site) => ReadonlyMap<string, Term>) {
  return ofOtherPages((site, own) => {
    const owned = new Set(site.page(own)?.[field]);
    return [...termsOf(site).values()]
      .map(({ name, pages, home }) => {
        const label = (field === "series" && home?.title) || name;
        const uses = pages.length - Number(owned.has(name));
        return { term: name, label, uses, home };
      })
      .filter(({ uses, home }) => uses > 0 || home)
      .sort((one, other) => other.uses - one.uses || (one.term < other.term ? -1 : 1));
  });
}

const FIELDS = [
  { field: "tags", kind: "Tag", terms: usedElsewhere("tags", tagsOf) },
  { field: "series", kind: "Series", terms: usedElsewhere("series", seriesOf) },
] as const;

export function offerTerms(request: Request, typing: FieldTyping): Offer | undefined {
  if (typing.kind !== "value") return undefined;
  const { site, view, limit } = request;
  const key = typing.key.toLowerCase();
  const chosen = FIELDS.find(({ field }) => site.model.keys[field].some((each) => each.toLowerCase() === key));
  if (!chosen) return undefined;
  const present = new Set(typing.siblings);
  const terms = chosen.terms(site, view.page.path).filter(({ term }) => !present.has(term));
  const span = spanAround(request, typing.typed, REST_OF_WORD);
  // With nothing typed, the word after the cursor is another item.
  if (typing.typed === "") span.end = span.start;
  const names = new Names(terms, ({ term, label }) => (label === term ? term : `${label} ${term}`));
  const suggestions = rank(names, typing.typed, limit).map(({ term, label, uses }) => ({
    label,
    text: typing.spell(term),
    note: counted(uses, "post"),
    data: { kind: chosen.kind, key: term },
  }));
  return { span, suggestions };
}
