/** Keeping a published page's old address alive. */

import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { applyEdits } from "../../markup/edit.ts";
import { listField } from "../../markup/fields.ts";
import type { Edit } from "../../markup/types.ts";
import { canonical } from "../../site/address-keys.ts";
import type { Site, View } from "../../site/site.ts";
import { withFields } from "./fields.ts";
import { requireView } from "./readable.ts";
import { changesOf, type Intent } from "./relink.ts";

/** The edits after which the page at `path` answers to `wanted` too, if some spelling of them achieves that. */
function aliasEdits(
  site: Site,
  view: View,
  path: SitePath,
  earlier: Edit[],
  key: string,
  wanted: Url[],
  now: Page,
): Edit[] | undefined {
  const written = listField(view.document.frontmatter.data, key);
  const kept = written.filter((_alias, at) => canonical(now.aliases[at] ?? "") !== canonical(now.url));
  const below = wanted.map((url) => url.slice(site.model.base.length - 1));
  // Some generators put the language's folder before an alias.
  for (const spelled of [below, below.map((url) => url.replace(/^\/[^/]+/, ""))]) {
    const aliases = [...kept, ...spelled];
    const edits = withFields(site, view, { [key]: aliases.length > 0 ? aliases : undefined }, earlier);
    const page = site.wouldPublish(path, applyEdits(view.lines.text, edits));
    if (wanted.every((url) => page?.aliases.some((alias) => canonical(alias) === canonical(url)))) return edits;
  }
  return undefined;
}

/** Adds to `intent` a redirect for each published page that it moves, and returns what the user should know. */
export function addRedirects(site: Site, intent: Intent): string[] {
  const moved = new Map(intent.moves.map(({ from, to }) => [from, to]));
  const pairs = site.supposing(changesOf(site, intent), (paths) =>
    paths.map((from) => ({ from, now: site.page(moved.get(from) ?? from) })),
  );
  const { aliases: key, aliasesNeed } = site.model.keys;
  return pairs.flatMap(({ from, now }) => {
    const old = site.page(from);
    if (!old || !now || old.draft || now.draft || canonical(old.url) === canonical(now.url)) return [];
    if (old.urlFrom === "guess") return `The old address of ${from} is unknown, and may no longer work`;
    if (!key) return `${old.url} will no longer work: the generator of this site has no redirects`;
    const answered = new Set([now.url, ...now.aliases].map(canonical));
    const wanted = [...old.aliases, old.url].filter((url) => !answered.has(canonical(url)));
    const { view, edits: earlier } = intent.edits.get(from) ?? { view: requireView(site, from), edits: [] };
    const edits = aliasEdits(site, view, now.path, earlier, key, wanted, now);
    if (!edits) return `${old.url} will no longer work: "${key}" cannot express it`;
    intent.edits.set(from, { view, edits });
    return `${old.url} redirects to ${now.url}${aliasesNeed ? `, once the site has ${aliasesNeed}` : ""}`;
  });
}
