import { counted } from "../../base/counted.ts";
import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { nameOf } from "../../generators/paths.ts";
import type { Site } from "../../site/site.ts";
import { singularOf, type Term, taxonomiesOf, taxonomyNamed, termsOf } from "../../site/terms.ts";
import { movesOf, withSlug } from "./page-files.ts";
import { requireReadable, requireView } from "./readable.ts";
import { type Intent, planIntent } from "./relink.ts";
import { planMoves } from "./rename.ts";
import { termEdits } from "./term-edits.ts";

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
  // The generator may list several spellings as one term.
  const spellings = [...terms.values()].filter(
    (each) => each === term || (each.name !== to && each.url !== undefined && each.url === term.url),
  );
  for (const { path } of spellings.flatMap(({ pages }) => pages)) {
    const view = requireView(site, path);
    requireReadable(view);
    edits.set(path, {
      view,
      edits: termEdits(
        site,
        view,
        taxonomy,
        spellings.map(({ name }) => name),
        to,
      ),
    });
  }
  const verb = terms.has(to) ? `Merged the ${noun} "${from}" into` : `Renamed the ${noun} "${from}" to`;
  const { moves, prune } = homeMoves(site, term, terms.get(to), to);
  const listing = term.url && { from: term.url, to: () => termsOf(site, taxonomy).get(to)?.url };
  const intent = { summary: `${verb} "${to}" in ${counted(edits.size, "post")}`, moves, edits, listing };
  // A category may be a part of its posts' addresses.
  return taxonomy === "tags" ? { ...planIntent(site, intent), prune } : planMoves(site, intent, prune);
}
