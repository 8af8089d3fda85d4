import { counted } from "../../base/counted.ts";
import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { nameOf } from "../../generators/paths.ts";
import { applyEdits } from "../../markup/edit.ts";
import type { FieldPlace } from "../../markup/frontmatter/locate.ts";
import { spellText } from "../../markup/frontmatter/spell.ts";
import type { Edit } from "../../markup/types.ts";
import type { Site, View } from "../../site/site.ts";
import { documentOf, parseSource } from "../../site/source.ts";
import { singularOf, type Term, taxonomiesOf, taxonomyNamed, termsOf, termsOfPage } from "../../site/terms.ts";
import { termFields } from "../subject.ts";
import { withFields } from "./fields.ts";
import { movesOf, withSlug } from "./page-files.ts";
import { requireReadable, requireView } from "./readable.ts";
import { type Intent, planIntent } from "./relink.ts";
import { planMoves } from "./rename.ts";

/** A term as a user names it: `category:tea`, or by its name alone, a tag first. */
function findTerm(site: Site, typed: string): { taxonomy: string; name: string } | undefined {
  const [, prefix = "", rest = ""] = /^([\w-]+):(.*)$/s.exec(typed) ?? [];
  const named = taxonomyNamed(site, prefix);
  const readings = [
    ...Object.keys(taxonomiesOf(site)).map((taxonomy) => ({ taxonomy, name: typed })),
    ...(named ? [{ taxonomy: named, name: rest.replace(/^"|"$/g, "") }] : []),
  ];
  return readings.find(({ taxonomy, name }) => termsOf(site, taxonomy).has(name));
}

/** Every term, as `findTerm` takes it. */
export function termNames(site: Site): string[] {
  return Object.keys(taxonomiesOf(site)).flatMap((taxonomy) =>
    [...termsOf(site, taxonomy).keys()].map((name) => termName(taxonomy, name)),
  );
}

export function termName(taxonomy: string, name: string): string {
  return taxonomy === "tags" ? name : `${taxonomy}:${name}`;
}

/** `old new`, where either may be quoted, and `old` may have spaces if the site has such a term. */
export function splitTagPair(site: Site, typed: string): [string, string] {
  const words = [...typed.matchAll(/"([^"]*)"|((?:\\.|\S)+)/g)].map(
    (match) => match[1] ?? match[2]?.replace(/\\(.)/g, "$1"),
  );
  const splits = words.map((_word, at) => at).slice(1);
  const at = splits.findLast((each) => findTerm(site, words.slice(0, each).join(" "))) ?? 1;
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

/** An edit is accepted only if the page then has just the terms that it should. */
function editsFor(site: Site, view: View, taxonomy: string, from: string, to: string): Edit[] {
  const { page, lines } = view;
  const sorted = (terms: string[]): string => [...new Set(terms)].sort().join("\n");
  const wanted = sorted(termsOfPage(site, page, taxonomy).map((term) => (term === from ? to : term)));
  const places = termFields(site, view).filter(
    (place) => place.taxonomy === taxonomy && place.items.some(({ value }) => value === from),
  );
  for (const attempt of places.flatMap((place) => attempts(site, view, place, from, to))) {
    const edits = attempt();
    if (edits.some((edit, at) => edit.start < (edits[at - 1]?.end ?? 0))) continue;
    const after = documentOf(parseSource(site.model, page.path, applyEdits(lines.text, edits)));
    const next = after?.frontmatter.flaw ? undefined : site.wouldPlace(page.path, after).page;
    if (next && sorted(termsOfPage(site, next, taxonomy, after?.frontmatter.data)) === wanted) return edits;
  }
  const noun = singularOf(taxonomy);
  const cause =
    places.length > 0
      ? `its frontmatter cannot hold the ${noun} "${to}"`
      : `it gets the ${noun} "${from}" from another file`;
  throw new BlogError(`${page.path}: ${cause}`);
}

/** A term's own page follows it, unless the other term has one. */
function homeMoves(site: Site, { home, url }: Term, other: Term | undefined, to: string): ReturnType<typeof movesOf> {
  if (!home || other?.home || !url) return { moves: [], prune: [] };
  const slug = home.names?.some((name) => name.startsWith("series:"))
    ? to.replaceAll("/", "-")
    : to.toLowerCase().replace(/[\s/]+/g, "-");
  return slug === nameOf(url.slice(0, -1)) ? { moves: [], prune: [] } : movesOf(site, home, withSlug(home, slug));
}

/** Merges the two if the site has `to` already. Without `within`, `old` says which taxonomy is meant. */
export function planTagRename(site: Site, old: string, typed: string, within?: string): Plan {
  const to = typed.replace(/\s+/g, " ").trim();
  const found = within ? undefined : findTerm(site, old);
  const [taxonomy, from] = [within ?? found?.taxonomy ?? "tags", found?.name ?? old];
  const [terms, noun] = [termsOf(site, taxonomy), singularOf(taxonomy)];
  const term = terms.get(from);
  if (!term) throw new BlogError(`no page has the ${noun} "${from}"`);
  if (to === "" || to === from) throw new BlogError(`a new name is needed for the ${noun} "${from}"`);
  const edits: Intent["edits"] = new Map();
  for (const { path } of term.pages) {
    const view = requireView(site, path);
    requireReadable(view);
    edits.set(path, { view, edits: editsFor(site, view, taxonomy, from, to) });
  }
  const verb = terms.has(to) ? `Merged the ${noun} "${from}" into` : `Renamed the ${noun} "${from}" to`;
  const { moves, prune } = homeMoves(site, term, terms.get(to), to);
  const listing = term.url && { from: term.url, to: () => termsOf(site, taxonomy).get(to)?.url };
  const intent = { summary: `${verb} "${to}" in ${counted(edits.size, "post")}`, moves, edits, listing };
  // A category may be a part of its posts' addresses.
  return taxonomy === "tags" ? { ...planIntent(site, intent), prune } : planMoves(site, intent, prune);
}
