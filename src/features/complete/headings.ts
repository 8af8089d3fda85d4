import { decodePercent, encodePercent } from "../../generators/paths.ts";
import type { Target } from "../../site/addresses.ts";
import { pagesAt } from "../../site/links/anchors.ts";
import { headingIdsOf } from "../../site/links/conventions.ts";
import { withLiteralFragment } from "../../site/links/retarget.ts";
import type { Suggestion } from "./candidate.ts";
import { rankSuggestions } from "./rank.ts";
import type { Request } from "./request.ts";

/** The headings of a target in their order, and then its other ids. `typed` is what follows the `#`. */
export function suggestHeadings({ site, view, limit }: Request, target: Target, typed: string): Suggestion[] {
  const byId = new Map<string, Suggestion>();
  for (const { page, document } of pagesAt(site, target, view)) {
    const add = (id: string | undefined, label: string, kind: "Heading" | "Anchor"): void => {
      if (!id || byId.has(id)) return;
      const data = { kind, path: page.path, key: id };
      byId.set(id, {
        label: label || id,
        text: withLiteralFragment(site, `#${encodePercent(id)}`).slice(1),
        note: `#${id}`,
        data,
      });
    };
    const ids = headingIdsOf(site, page);
    for (const [index, { text }] of document.headings.entries()) add(ids[index], text, "Heading");
    for (const { name } of document.ids) add(name, name, "Anchor");
  }
  return rankSuggestions([...byId.values()], decodePercent(typed), limit);
}
