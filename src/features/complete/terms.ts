/** Tags, series, categories and other terms in frontmatter. */

import { counted } from "../../base/counted.ts";
import { memoize } from "../../base/memoize.ts";
import type { FieldTyping } from "../../markup/frontmatter/typing.ts";
import { termsOf, termsOfPage } from "../../site/terms.ts";
import { Names } from "../names/names.ts";
import type { Offer } from "./candidate.ts";
import { ofOtherPages } from "./other-pages.ts";
import { rank } from "./rank.ts";
import { type Request, spanOfValue } from "./request.ts";

/** Most used first. The page's own are not counted, or every half-typed tag would offer itself. */
const usedElsewhere = memoize((taxonomy) =>
  ofOtherPages((site, own) => {
    const page = site.page(own);
    const owned = new Set(page ? termsOfPage(site, page, taxonomy) : []);
    return [...termsOf(site, taxonomy).values()]
      .map(({ name, pages, home }) => {
        const label = (taxonomy === "series" && home?.title) || name;
        const uses = pages.length - Number(owned.has(name));
        return { term: name, label, uses, home };
      })
      .filter(({ uses, home }) => uses > 0 || home)
      .sort((one, other) => other.uses - one.uses || (one.term < other.term ? -1 : 1));
  }),
);

export function offerTerms(request: Request, typing: Extract<FieldTyping, { kind: "value" }>, taxonomy: string): Offer {
  const { site, view, limit } = request;
  const present = new Set(typing.siblings);
  const terms = usedElsewhere(taxonomy)(site, view.page.path).filter(({ term }) => !present.has(term));
  const names = new Names(terms, ({ term, label }) => (label === term ? term : `${label} ${term}`));
  const kind = taxonomy === "series" ? ("Series" as const) : ("Tag" as const);
  const suggestions = rank(names, typing.typed, limit).map(({ term, label, uses }) => ({
    label,
    text: typing.quoted(term),
    note: counted(uses, "post"),
    data: { kind, key: term, ...(kind === "Tag" && taxonomy !== "tags" && { taxonomy }) },
  }));
  return { span: spanOfValue(request, typing.typed), suggestions };
}
