/** Keeping a published page's old address alive. */

import { type SitePath, type Url, urlOf } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { applyEdits } from "../../markup/edit.ts";
import { listField } from "../../markup/fields.ts";
import type { Edit } from "../../markup/types.ts";
import { canonical } from "../../site/address-keys.ts";
import type { Site, View } from "../../site/site.ts";
import { withFields } from "./fields.ts";
import { addRules, clearRules, type Pair } from "./host-rules.ts";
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

const FEEDS = ["index.xml", "atom.xml", "rss.xml"];

/** The generator's own redirect, as edits to the page. Returns whether it could be written. */
function addAlias(site: Site, intent: Intent, old: Page, now: Page): boolean {
  const { aliases, otherAliases } = site.model.keys;
  if (!aliases || old.fields) return false;
  const answered = new Set([now.url, ...now.aliases].map(canonical));
  const wanted = [...old.aliases, old.url].filter((url) => !answered.has(canonical(url)));
  const { view, edits: earlier } = intent.edits.get(old.path) ?? { view: requireView(site, old.path), edits: [] };
  const { data } = view.document.frontmatter;
  const key = otherAliases && data[otherAliases] && !data[aliases] ? otherAliases : aliases;
  const edits = aliasEdits(site, view, now.path, earlier, key, wanted, now);
  if (edits) intent.edits.set(old.path, { view, edits });
  return edits !== undefined;
}

/** Adds to `intent` a redirect for each published page that it moves, and returns what the user should know. */
export function addRedirects(site: Site, intent: Intent): string[] {
  const moved = new Map(intent.moves.map(({ from, to }) => [from, to]));
  const pages = site
    .supposing(changesOf(site, intent), (paths) =>
      paths.map((from) => ({ from, now: site.page(moved.get(from) ?? from) })),
    )
    .flatMap(({ from, now }) => {
      const old = site.page(from);
      return old && now && !old.draft && !now.draft && canonical(old.url) !== canonical(now.url) ? { old, now } : [];
    });
  const known = pages.filter(({ old }) => old.urlFrom !== "guess");
  const pairOf = ({ old, now }: (typeof pages)[0]): Pair => [old.url, now.url];
  const notes = clearRules(site, intent, known.map(pairOf));

  const { aliasesNeed } = site.model.keys;
  const aliased = aliasesNeed ? [] : known.filter(({ old, now }) => addAlias(site, intent, old, now));
  const rest = known.filter((each) => !aliased.includes(each));
  const feeds = known
    .filter(({ old }) => old.kind === "section")
    .flatMap(({ old, now }) => FEEDS.map((name): Pair => [urlOf(old.url, name), urlOf(now.url, name)]))
    .filter(([url]) => site.model.makesUrl(url, site.addresses) === "yes");
  const file = addRules(site, intent, [...rest.map(pairOf), ...feeds]);
  const lost = ({ old, now }: (typeof pages)[0]): string => {
    if (aliasesNeed && addAlias(site, intent, old, now))
      return `${old.url} will no longer work until the site has ${aliasesNeed}`;
    return `${old.url} will no longer work: the generator of this site has no redirects${site.model.keys.aliases ? " that can express it" : ""}`;
  };
  return [
    ...notes,
    ...pages
      .filter((each) => !known.includes(each))
      .map(({ old }) => `The old address of ${old.path} is unknown, and may no longer work`),
    ...aliased.map(({ old, now }) => `${old.url} redirects to ${now.url}`),
    ...rest.map((each) => (file ? `${each.old.url} redirects to ${each.now.url}, by ${file}` : lost(each))),
    ...feeds.map(([from, to]) =>
      file
        ? `${from} redirects to ${to}, by ${file}`
        : `The feed ${from} moves to ${to}, and its subscribers are not told`,
    ),
  ];
}
