/** Learning each folder's rule from the site itself. Nothing of the site is run. */
import type { SitePath, Url } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Packed } from "../../markup/packed.ts";
import type { Site } from "../site.ts";
import type { Build } from "./evidence.ts";
import { type Fit, Fitter, LEAST_BUILT } from "./fit.ts";
import { builtAddresses } from "./one-by-one.ts";
import { linksOf } from "./own-links.ts";
import type { Learned, Rule } from "./rule.ts";

/** The pages whose addresses the settings leave open, by their folder of posts. */
function openFolders(site: Site): Map<SitePath, Page[]> {
  const folders = new Map<SitePath, Page[]>();
  for (const page of site.pages()) {
    const { urlFrom, entry } = page.unlearned ?? page;
    if (page.folder === undefined || urlFrom === "settings" || (entry && urlFrom !== "guess")) continue;
    if (!folders.get(page.folder)?.push(page)) folders.set(page.folder, [page]);
  }
  return folders;
}

/** A build is the stronger, unless both the routes and the links have moved on from it. */
function stronger(built: Fit | undefined, linked: Fit | undefined): Fit | undefined {
  const isOutdated =
    linked && linked.rule.pattern === undefined && linked.explained >= 3 && linked.explained === linked.among;
  return isOutdated ? linked : (built ?? linked);
}

/** Looks up in the build the posts that would otherwise stay guesses. */
async function withBuilt(fit: Fit | undefined, build: Build, pages: Page[]): Promise<Fit | undefined> {
  const rule: Rule = fit?.rule ?? { pattern: undefined, from: "guess", overturns: false, doubted: new Set() };
  const isOpen = (page: Page): boolean =>
    page.kind === "post" &&
    !page.draft &&
    (rule.overturns || (page.unlearned ?? page).urlFrom === "guess") &&
    (rule.from === "guess" || rule.doubted.has(page.path));
  if (!pages.some(isOpen)) return fit;
  const all = await builtAddresses(build, pages);
  if (all.size < Math.max(2, LEAST_BUILT * pages.length)) return fit;
  const built = new Map(
    pages.filter(isOpen).flatMap(({ path }) => (all.has(path) ? [[path, all.get(path) as Url]] : [])),
  );
  return { explained: built.size, among: pages.length, ...fit, rule: { ...rule, built } };
}

/** `saved` gives a page as it is on disk: a link that is being typed teaches nothing. */
export async function learn(
  site: Site,
  build: Build | undefined,
  saved = (path: SitePath): Packed | undefined => site.source(path)?.packed,
): Promise<Learned> {
  const learned: Learned = { rules: new Map(), counts: new Map(), build };
  let links: Awaited<ReturnType<typeof linksOf>> | undefined;
  for (const [folder, pages] of openFolders(site)) {
    const fitter = new Fitter(site, folder, pages);
    let fit = build && (await fitter.fit(build));
    if (!fit || fit.rule.overturns) {
      links ??= await linksOf(site, saved);
      fit = stronger(fit, await fitter.fit(links));
    }
    if (build) fit = await withBuilt(fit, build, pages);
    if (!fit) continue;
    learned.rules.set(folder, fit.rule);
    learned.counts.set(folder, { explained: fit.explained, among: fit.among });
  }
  return learned;
}
