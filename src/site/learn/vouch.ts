/** What the last build can vouch for: addresses and ids that have no source. It may be old, so never a post's. */
import { literally } from "../../base/literally.ts";
import { patternMatcher } from "../../generators/common/pattern.ts";
import { isImage, isPageAddress, type Url, urlOf } from "../../generators/paths.ts";
import type { Likelihood } from "../../generators/types.ts";
import type { Heading } from "../../markup/types.ts";
import { isTermAddress, keyOfAddress, keysOfPage, nameKey } from "../address-keys.ts";
import type { Target } from "../addresses.ts";
import type { Site } from "../site.ts";

const DATED = /\/\d{4}\/\d\d?\/(\d\d?\/)?(?!page\/|index\.)[^/]*[^/\d]/;
const ARTICLE = /article:published_time|"@type": ?"(Blog|News)?(Posting|Article)"/;

function postKeys(site: Site): Set<string> {
  return new Set(site.pages().flatMap((page) => (page.kind === "post" ? keysOfPage(page) : [])));
}

function ruleMatchers({ learned, setup, model }: Site): RegExp[] {
  const patterns = [
    ...[...learned.rules.values()].map(({ pattern }) => pattern),
    ...Object.values(setup.settings.urls),
  ];
  // One that takes a path, or that any word fits, would take in the lists among the posts too.
  return patterns.flatMap((pattern) =>
    pattern && /^\/:.*\/:/.test(pattern) ? new RegExp(`${patternMatcher(urlOf(model.base, pattern)).source}$`) : [],
  );
}

/** Whether it may be where a post was, before it was renamed or deleted. */
function mayBeOldPost(site: Site, url: Url): boolean {
  if (site.addresses.isLike("post", url) || DATED.test(url)) return true;
  if (isTermAddress(url)) return false;
  return (
    site.derived(postKeys).has(keyOfAddress(url)) ||
    site.derived(ruleMatchers).some((matcher) => matcher.test(url)) ||
    ARTICLE.test(site.learned.build?.html(url) ?? "")
  );
}

/** `modelled` is what the generator's model says of the address. */
export function vouchedUrl(site: Site, url: Url, modelled: Likelihood): Likelihood {
  if (modelled === "yes" || !site.learned.build?.has(url)) return modelled;
  if (!isPageAddress(url))
    return modelled === "maybe" || (!isImage(url) && /\.(xml|rss|atom|json)$/.test(url)) ? "yes" : "no";
  if (mayBeOldPost(site, url)) return modelled;
  if (modelled === "maybe") return "yes";
  // The model and the build disagree, and either may be right.
  return site.addresses.isLike("other", url) && url.slice(site.model.base.length, -1).includes("/") ? "no" : "maybe";
}

/** The element with this id: the text of the heading that it is or opens with, or else an empty text. */
function elementIn(html: string | undefined, id: string): { heading: string | undefined } | undefined {
  const attribute = html ? new RegExp(String.raw`\s(?:id|name)=(["']?)${literally(id)}\1(?=[\s/>])`).exec(html) : null;
  if (!html || !attribute) return undefined;
  const element = html.slice(html.lastIndexOf("<", attribute.index), attribute.index + 2000);
  const heading = /^(?:<(?:section|div)\b[^>]*>\s*)?<h[1-6]\b[^>]*>(.*?)<\/h[1-6]>/s.exec(element)?.[1];
  return { heading: heading?.replace(/<[^>]*>|&#?\w+;/g, "") };
}

/** An id that a heading had is vouched for only while the page still has that heading. */
export function vouchesForId(
  site: Site,
  { url, page }: Target,
  id: string,
  headings: Heading[],
  modelled: Likelihood,
): boolean {
  const { build } = site.learned;
  const element = elementIn(build?.html(url), id);
  if (!build || !element) return false;
  if (!page || (element.heading === undefined && modelled === "maybe")) return true;
  if (
    element.heading !== undefined &&
    headings.some(({ text }) => nameKey(text) === nameKey(element.heading?.trim() ?? ""))
  )
    return true;
  // What the templates write is on its neighbours too, which do not have it from their own text.
  const neighbours = site
    .pages()
    .filter((other) => other.section === page.section && other.path !== page.path && !other.draft);
  const compared = neighbours.slice(0, 3).filter((other) => build.has(other.url));
  return (
    compared.length > 0 &&
    compared.every((other) => !other.anchors.includes(id) && elementIn(build.html(other.url), id))
  );
}
