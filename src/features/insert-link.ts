import type { Page } from "../generators/types.ts";
import { writeTarget } from "../site/links/habits.ts";
import type { Site, View } from "../site/site.ts";
import { isGuesswork, unknownAddress } from "./addresses/guesses.ts";
import { labelOf } from "./page-label.ts";

/** A whole link to a page, in the format of `view` and in the style that the site mostly uses. */
export function linkTo(site: Site, view: View, to: Page, text = labelOf(to)): string {
  const target = writeTarget(site, { url: to.url, path: to.path, page: to }, view.page);
  if (isGuesswork(site, target, view.page))
    throw unknownAddress(to.urlFrom === "guess" ? to.path : view.page.path, "the link cannot be written");
  return view.document.format.writeLink(text, target, false);
}
