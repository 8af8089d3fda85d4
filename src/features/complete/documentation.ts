import type { Site, View } from "../../site/site.ts";
import { seriesOf, termsOf } from "../../site/terms.ts";
import { definitionCard, headingCard, imageCard, listingCard, pageCard, termCard } from "../pages/cards.ts";
import type { Item, ItemData } from "./candidate.ts";

function cardOf(
  site: Site,
  view: View,
  { kind, path, url, key = "", taxonomy = "tags" }: ItemData,
): string | undefined {
  if (url !== undefined) return listingCard(site, url);
  if (path === undefined) {
    if (kind === "Reference" || kind === "Footnote") {
      return definitionCard(view, kind === "Footnote" ? "footnote" : "link", key);
    }
    const term =
      kind === "Tag" ? termsOf(site, taxonomy).get(key) : kind === "Series" ? seriesOf(site).get(key) : undefined;
    return term && termCard(site, term);
  }
  if (kind === "Image") return imageCard(site, path);
  if (kind === "Heading" || kind === "Anchor") {
    const shown = path === view.page.path ? view : site.view(path);
    return shown && headingCard(shown, key);
  }
  const page = site.page(path);
  const series = kind === "Series" ? [...seriesOf(site).values()].find(({ home }) => home === page) : undefined;
  return series ? termCard(site, series) : page && pageCard(site, page);
}

/** The item with its documentation, or as it is if what it names has gone. */
export function documented<Each extends Pick<Item, "data" | "documentation">>(
  site: Site,
  view: View,
  item: Each,
): Each {
  const value = cardOf(site, view, item.data);
  return value ? { ...item, documentation: { kind: "markdown", value } } : item;
}
