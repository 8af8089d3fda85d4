/** What has to follow a page that moves: its translations, and the posts that name it as their series or term. */

import { MultiMap } from "../../base/multimap.ts";
import type { Move } from "../../edits/plan.ts";
import { DATE_PREFIX, homeOf } from "../../generators/common/post-conventions.ts";
import { below, extensionOf, type SitePath, sitePath, withoutExtension } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";
import { taxonomiesOf, termsOf } from "../../site/terms.ts";
import { movesOf } from "./page-files.ts";
import { requireView } from "./readable.ts";
import type { Intent } from "./relink.ts";
import { termEdits } from "./term-edits.ts";

/** A path without its language and its extension. */
function bare(path: string, language = ""): string {
  const stem = withoutExtension(path);
  return extensionOf(stem).toLowerCase() === `.${language}` ? withoutExtension(stem) : stem;
}

/** Translations have this in common. Hugo's names have the path below each language's own folder. */
function pairingOf({ names, path, language }: Page): string {
  return names?.[0]?.replace(/^[\w-]+:(?=\/)/, "") ?? bare(path, language);
}

function translations(site: Site): MultiMap<Page> {
  const groups = new MultiMap<Page>();
  for (const page of site.pages()) if (page.language !== undefined) groups.add(pairingOf(page), page);
  return groups;
}

/** Where `twin` has to go to stay the translation of `page`, which goes to `to`. */
function twinPath(page: Page, twin: Page, to: SitePath): SitePath | undefined {
  const [own, other] = [bare(page.path, page.language).split("/"), bare(twin.path, twin.language).split("/")];
  while (own.length > 0 && own.at(-1) === other.at(-1)) for (const parts of [own, other]) parts.pop();
  const rest = below(own.join("/"), bare(to, page.language));
  return rest ? sitePath(other.join("/"), rest + twin.path.slice(bare(twin.path, twin.language).length)) : undefined;
}

function followTranslations(site: Site, intent: Intent): SitePath[] {
  const moving = new Set(intent.moves.map(({ from }) => from));
  return intent.moves.slice().flatMap(({ from, to }) => {
    const page = site.page(from);
    const twins = page?.language === undefined ? [] : site.derived(translations).get(pairingOf(page));
    return twins.flatMap((twin) => {
      const path = page && twin.language !== page.language && !moving.has(twin.path) && twinPath(page, twin, to);
      const { moves, prune } = path ? movesOf(site, twin, path) : { moves: [] as Move[], prune: [] };
      for (const move of moves) if (moving.size < moving.add(move.from).size) intent.moves.push(move);
      return prune;
    });
  });
}

function followTerms(site: Site, { moves, edits }: Intent): void {
  const nameAt = (path: string): string => homeOf(path.replace("/_index.", "/index.")).name.replace(DATE_PREFIX, "");
  const renamed = new Map(moves.flatMap(({ from, to }) => (nameAt(from) === nameAt(to) ? [] : [[from, nameAt(to)]])));
  const isHome = (path: SitePath): boolean => /^(section|series)$/.test(site.page(path)?.kind ?? "");
  for (const taxonomy of [...renamed.keys()].some(isHome) ? Object.keys(taxonomiesOf(site)) : []) {
    for (const { name, home, pages } of termsOf(site, taxonomy).values()) {
      const to = home && renamed.get(home.path);
      for (const { path } of to === undefined ? [] : pages) {
        const { view, edits: earlier } = edits.get(path) ?? { view: requireView(site, path), edits: [] };
        edits.set(path, { view, edits: [...earlier, ...termEdits(site, view, taxonomy, [name], to ?? "")] });
      }
    }
  }
}

/** Adds them to `intent`, and returns the folders that this may leave empty. */
export function addCompanions(site: Site, intent: Intent): SitePath[] {
  const prune = followTranslations(site, intent);
  if (!intent.listing) followTerms(site, intent);
  return prune;
}
