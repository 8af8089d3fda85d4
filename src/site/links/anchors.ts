/** What a `#fragment` names. */
import type { Likelihood } from "../../generators/types.ts";
import type { Span } from "../../markup/types.ts";
import { nameKey } from "../address-keys.ts";
import type { Target } from "../addresses.ts";
import { vouchesForId } from "../learn/vouch.ts";
import type { Site, View } from "../site.ts";
import { taxonomiesOf, termsOfPage } from "../terms.ts";

type Parsed = Pick<View, "page" | "document">;

/** Where this id is in one page's source. */
export function spanOfAnchor({ page, document }: Parsed, id: string): Span | undefined {
  const composed = id.normalize("NFC");
  const indexIn = (ids: string[] = []): number => ids.findIndex((each) => each === id || each.normalize() === composed);
  const heading = document.headings[indexIn(page.anchors)] ?? document.headings[indexIn(page.otherAnchors)];
  return heading?.span ?? document.ids.find(({ name }) => name === id)?.span;
}

/** The pages whose text is shown at a target: more than one where they are entries. `current` stands in for its file. */
export function pagesAt(site: Site, target: Target, current?: Parsed): Parsed[] {
  const paths = target.page?.entry ? site.addresses.at(target.url).map(({ path }) => path) : [target.page?.path];
  return paths.flatMap((path) => {
    if (current && path === current.page.path) return [current];
    const page = path && site.page(path);
    const document = path && site.document(path);
    return page && document ? [{ page, document }] : [];
  });
}

/** The layouts of pages that list tags, categories or years give each its name for an id. */
function termKeys(site: Site): Set<string> {
  const taxonomies = Object.keys(taxonomiesOf(site));
  return new Set(
    site.pages().flatMap((page) => taxonomies.flatMap((name) => termsOfPage(site, page, name).map(nameKey))),
  );
}

/** Browsers know these by themselves, and `#!/x` and `#/x` are routes. */
const NEEDS_NO_ID = /^(top)?$|^[!/]|:~:/i;

/** Whether the target's own text has this id, for a generator that checks so: no layout counts. */
export function textHasAnchor(site: Site, target: Target, id: string, current?: Parsed): Likelihood {
  const [first] = pagesAt(site, target, current);
  const isPlain = first && !NEEDS_NO_ID.test(id) && !first.document.headings.some(({ templated }) => templated);
  if (isPlain && !spanOfAnchor(first, id) && site.model.makesAnchor(id, first, true) === "no") return "no";
  return hasAnchor(site, target, id, current);
}

/** Whether the published target has this id. */
export function hasAnchor(site: Site, target: Target, id: string, current?: Parsed): Likelihood {
  // `#t=10` is a parameter.
  if (NEEDS_NO_ID.test(id) || id.includes("=") || (!target.page && !target.listing)) return "yes";
  const pages = pagesAt(site, target, current);
  if (pages.some((parsed) => spanOfAnchor(parsed, id))) return "yes";
  const [first] = pages;
  const likelihood = site.model.makesAnchor(id, first);
  const isList = likelihood === "maybe" && first !== undefined && first.page.kind !== "post";
  if (isList && (/^\d{4}$/.test(id) || site.derivedFromFields(termKeys).has(nameKey(id)))) return "yes";
  if (likelihood === "yes" || vouchesForId(site, target, id, first?.document.headings ?? [], likelihood)) return "yes";
  // A page in a format that we do not parse has headings too, and scripts add readers' comments to any.
  if ((target.page && !first) || /^comment-?\d+$/.test(id)) return "maybe";
  if (likelihood !== "no" || !first) return likelihood;
  const unread = site.source(first.page.path)?.unreadable !== undefined;
  return unread || first.document.headings.some(({ templated, id }) => templated && !id) ? "maybe" : "no";
}
