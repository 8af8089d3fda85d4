import { counted } from "../../base/counted.ts";
import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { nameOf, type SitePath } from "../../generators/paths.ts";
import { applyEdits } from "../../markup/edit.ts";
import { type FieldPlace, locateFields } from "../../markup/frontmatter/locate.ts";
import { spellText } from "../../markup/frontmatter/spell.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { documentOf, parseSource } from "../../site/source.ts";
import { type Term, tagsOf } from "../../site/terms.ts";
import { withFields } from "./fields.ts";
import { movesOf, withSlug } from "./page-files.ts";
import { requireReadable, requireView } from "./readable.ts";
import { type Intent, planIntent } from "./relink.ts";

/** `old new`, where either may be quoted, and `old` may have spaces if the site has such a tag. */
export function splitTagPair(site: Site, typed: string): [string, string] {
  const words = [...typed.matchAll(/"([^"]*)"|((?:\\.|\S)+)/g)].map(
    (match) => match[1] ?? match[2]?.replace(/\\(.)/g, "$1"),
  );
  const splits = words.map((_word, at) => at).slice(1);
  const at = splits.findLast((each) => tagsOf(site).has(words.slice(0, each).join(" "))) ?? 1;
  return [words.slice(0, at).join(" "), words.slice(at).join(" ")];
}

/** The ways to edit one field, from the one that disturbs it least. */
function attempts(site: Site, view: View, place: FieldPlace, from: string, to: string): (() => Edit[])[] {
  const { lines, document } = view;
  const { syntax = "yaml" } = document.frontmatter;
  const values = place.items.map(({ value }) => value);
  const merging = values.includes(to);
  const edit = (spell: (quote: string) => string): Edit[] =>
    place.items.flatMap(({ value, span }, at): Edit | [] => {
      if (value !== from) return [];
      const quote = /^(["'])\1$/.exec(lines.text.charAt(span.start - 1) + lines.text.charAt(span.end))?.[1] ?? "";
      const [previous, next] = [place.items[at - 1]?.span, place.items[at + 1]?.span];
      if (merging)
        return next
          ? { start: span.start, end: next.start, text: "" }
          : { start: previous?.end ?? span.start, end: span.end, text: "" };
      return { start: span.start - quote.length, end: span.end + quote.length, text: spell(quote) };
    });
  const list = [...new Set(values.map((value) => (value === from ? to : value)))];
  return [
    () => edit((quote) => spellText(to, syntax, quote)),
    () => edit((quote) => quote + to + quote),
    () => withFields(site, view, { [place.key]: list }),
  ];
}

/** An edit is accepted only if the page then has just the tags that it should. */
function editsFor(site: Site, view: View, from: string, to: string): Edit[] {
  const { page, document, lines } = view;
  const { tags: keys, separator } = site.model.keys;
  const wanted = [...new Set(page.tags.map((tag) => (tag === from ? to : tag)))].sort().join("\n");
  const places = locateFields(lines.text, document.frontmatter, separator).filter(
    ({ key, items }) => keys.includes(key.toLowerCase()) && items.some(({ value }) => value === from),
  );
  for (const attempt of places.flatMap((place) => attempts(site, view, place, from, to))) {
    const edits = attempt();
    if (edits.some((edit, at) => edit.start < (edits[at - 1]?.end ?? 0))) continue;
    const after = documentOf(parseSource(site.model, page.path, applyEdits(lines.text, edits)));
    const tags = after?.frontmatter.flaw ? undefined : site.wouldPlace(page.path, after).page?.tags;
    if (tags && [...new Set(tags)].sort().join("\n") === wanted) return edits;
  }
  const cause =
    places.length > 0 ? `its frontmatter cannot hold the tag "${to}"` : `it gets the tag "${from}" from another file`;
  throw new BlogError(`${page.path}: ${cause}`);
}

/** A tag's own page follows it, unless the other tag has one. */
function homeMoves(site: Site, { home, url }: Term, to: string): ReturnType<typeof movesOf> {
  if (!home || tagsOf(site).get(to)?.home || !url) return { moves: [], prune: [] };
  const slug = to.toLowerCase().replace(/[\s/]+/g, "-");
  return slug === nameOf(url.slice(0, -1)) ? { moves: [], prune: [] } : movesOf(site, home, withSlug(home, slug));
}

/** Merges the two if the site has `to` already. */
export function planTagRename(site: Site, from: string, typed: string): Plan {
  const to = typed.replace(/\s+/g, " ").trim();
  const term = tagsOf(site).get(from);
  if (!term) throw new BlogError(`no page has the tag "${from}"`);
  if (to === "" || to === from) throw new BlogError(`a new name is needed for the tag "${from}"`);
  const edits: Intent["edits"] = new Map();
  for (const { path } of term.pages) {
    const view = requireView(site, path as SitePath);
    requireReadable(view);
    edits.set(path, { view, edits: editsFor(site, view, from, to) });
  }
  const verb = tagsOf(site).has(to) ? `Merged the tag "${from}" into` : `Renamed the tag "${from}" to`;
  const { moves, prune } = homeMoves(site, term, to);
  const listing = term.url && { from: term.url, to: () => tagsOf(site).get(to)?.url };
  return {
    ...planIntent(site, { summary: `${verb} "${to}" in ${counted(edits.size, "post")}`, moves, edits, listing }),
    prune,
  };
}
