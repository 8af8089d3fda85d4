/** The address of a post on a route whose code we cannot follow. */
import type { Data } from "../../markup/types.ts";
import { type Url, urlOf } from "../paths.ts";
import { type Address, addressBy, type Description } from "./any-page.ts";
import { partsOf } from "./parts.ts";
import { tryPattern } from "./pattern.ts";
import { prefixOf, type Route, routePattern } from "./route-files.ts";

/** The usual ways to fill a route's last parameter. */
const NAME_FILLINGS = [":slug", ":name", ":slug|github"];
const PATH_FILLINGS = [":folders/:slug", ":folders/:name", ":path|github", ":slugorpath"];

/**
 * It is `routes` only for a post to which all the usual ways give one address, on a route that is `trusted` to use
 * one of them. `ending` is a slash or nothing.
 */
export function addressOnRoute(
  page: Description,
  data: Data,
  route: Route,
  { base, ending, trusted }: { base: Url; ending: string; trusted: boolean },
): Address {
  const parts = partsOf(page, page.folder ?? "", data);
  const takesPath = route.segments.at(-1)?.includes("...");
  const last = takesPath ? ":folders/:slug" : ":slug";
  const { pattern, sure } = routePattern(route, last + ending);
  const address = addressBy(pattern, "routes", base, parts);
  const fillings = takesPath ? PATH_FILLINGS : NAME_FILLINGS;
  const agreed = new Set(fillings.map((filling) => urlOf(tryPattern(filling, parts) ?? ""))).size === 1;
  if (trusted && sure) return agreed ? address : { ...address, urlFrom: "guess" };
  return { ...address, urlFrom: "guess", somewhereBelow: urlOf(base, prefixOf(route), "") };
}
