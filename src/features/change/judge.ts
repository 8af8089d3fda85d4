/** A plan is judged by its result: it is supposed done, the checks are run, and what they find is compared. */
import { BlogError } from "../../base/errors.ts";
import type { Place, Plan } from "../../edits/plan.ts";
import type { SitePath } from "../../generators/paths.ts";
import { applyEdits } from "../../markup/edit.ts";
import { holderView } from "../../site/links/holders.ts";
import type { Change, Site, View } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { CONSEQUENCES, problemsIn } from "../diagnostics/index.ts";
import type { Problem } from "../diagnostics/problem.ts";
import { leftovers, placeAt } from "./leftovers.ts";

function viewOf(site: Site, path: SitePath): View | undefined {
  return site.view(path) ?? holderView(site, path);
}

function serious(site: Site, view: View | undefined): Problem[] {
  return view
    ? problemsIn(site, view, CONSEQUENCES).filter(
        ({ severity, stopsBuild }) => stopsBuild || severity === "error" || severity === "warning",
      )
    : [];
}

/** Those of `after` that `before` has no match for. A link that was dead is no new problem for being rewritten. */
function fresh(before: Problem[], after: Problem[]): Problem[] {
  const kindOf = ({ code, stopsBuild }: Problem): string => `${code} ${stopsBuild === true}`;
  const left = [...before];
  const take = (fits: (old: Problem) => boolean): boolean => {
    const at = left.findIndex(fits);
    return at >= 0 && left.splice(at, 1).length > 0;
  };
  return after
    .filter((each) => !take((old) => kindOf(old) === kindOf(each) && old.target === each.target))
    .filter((each) => !take((old) => kindOf(old) === kindOf(each)));
}

function addressesOf(site: Site, paths: SitePath[]): string[] {
  return paths.flatMap((path) => {
    const { page, served = [], guessed } = site.placement(path) ?? {};
    return page ? (page.urlFrom === "guess" || page.entry ? [] : page.url) : guessed ? [] : served;
  });
}

/**
 * Adds the new problems and the leftovers. Throws if the change would stop the build. `watched` are the files that may
 * be concerned, by their present paths, and `lists` the addresses of lists that may go.
 */
export function judged(site: Site, plan: Plan, watched: SitePath[], lists: string[] = []): Plan {
  const moved = new Map(plan.moves.map(({ from, to }) => [from, to]));
  const edited = new Map(plan.changes.map(({ path, before, edits }) => [path, applyEdits(before, edits)]));
  const paths = new Set([...watched, ...moved.keys()]);
  const texts = new Map<SitePath, string>();
  const arrivals = [...new Set([...moved.keys(), ...edited.keys()])].flatMap((from): Change[] => {
    const [path, text] = [moved.get(from) ?? from, edited.get(from) ?? (site.summary(from) && site.text(from))];
    if (text !== undefined) texts.set(path, text);
    return site.source(from) && paths.has(from)
      ? [[path, text === undefined ? { path } : parseSource(site.model, path, text)]]
      : [];
  });
  const changes = [...plan.moves.map(({ from }): Change => [from, undefined]), ...arrivals];
  const urls = [...addressesOf(site, [...paths]), ...lists];

  const { outcomes, left } = site.supposing(
    changes,
    () => {
      const isGone = (url: string): boolean =>
        !site.addresses.group(url) && site.addresses.at(url).every(({ role }) => role === "alias");
      const views = [...paths].map((path) => ({ path, view: viewOf(site, moved.get(path) ?? path) }));
      return {
        outcomes: views.map((each) => ({ ...each, problems: serious(site, each.view) })),
        left: leftovers(site, { urls: urls.filter(isGone), moves: plan.moves }, [...texts.keys()]),
      };
    },
    texts,
  );

  const places = outcomes.flatMap(({ path, view, problems }): Place[] => {
    if (!view || problems.length === 0) return [];
    return fresh(serious(site, viewOf(site, path)), problems).map(({ span, message, stopsBuild }) => {
      const place = placeAt(view.page.path, view.lines, span.start, message);
      if (stopsBuild) throw new BlogError(`it would stop the build: ${place.path}:${place.line}: ${message}`);
      return place;
    });
  });
  const all = [...places, ...(plan.places ?? []), ...left];
  const once = all.filter(
    (place, at) =>
      places.includes(place) || all.findIndex(({ path, line }) => path === place.path && line === place.line) === at,
  );
  return { ...plan, places: once.length > 0 ? once : undefined };
}
