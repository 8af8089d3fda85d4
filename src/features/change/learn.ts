/** Writing what is known of the site's addresses into `blog.toml`. */

import { counted } from "../../base/counted.ts";
import { BlogError } from "../../base/errors.ts";
import { type Plan, planOf } from "../../edits/plan.ts";
import { SETTINGS_FILE } from "../../generators/blog-settings.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site } from "../../site/site.ts";
import { guessedFolders, HOW_TO_TEACH } from "../addresses/guesses.ts";
import { hasOwnAddress, pagesByFolder, patternOf } from "../addresses/patterns.ts";
import { folderLabel } from "../addresses/report.ts";
import { lessonFrom } from "../addresses/teach.ts";
import { planSettings, type Setting } from "./settings-edits.ts";

/** A kind that has the folder already gets the pattern, so that the file does not give two. */
function settingFor({ model, setup: { settings } }: Site, folder: SitePath, pattern: string): Setting {
  const declared = Object.keys(settings.kinds).find(
    (name) => settings.kinds[name]?.folder === folder && settings.kinds[name].url,
  );
  const kind = folder in settings.urls ? undefined : model.kindAt ? model.kindAt(folder) : declared;
  return { keys: kind ? ["kinds", kind, "url"] : ["urls", folder || "."], value: pattern };
}

/** The rule of one post's folder, from its address. */
export async function planLesson(site: Site, page: Page, typed: string): Promise<Plan> {
  const { folder, pattern, origin, examples, displaced } = await lessonFrom(site, page, typed);
  const { model, setup } = site;
  const host =
    origin && !model.origin && !setup.settings.baseUrl ? [{ keys: ["base_url"], value: origin + model.base }] : [];
  const summary = `Wrote to ${SETTINGS_FILE} that ${folderLabel(folder)} is published at ${pattern}`;
  const plan = planSettings(site, summary, [...host, settingFor(site, folder, pattern)]);
  const [moved] = displaced;
  if (moved)
    plan.warnings = [
      `But links or the build have ${counted(displaced.length, "post")} elsewhere, such as ${moved.path} at ${moved.url}`,
    ];
  return {
    ...plan,
    notes: [
      summary,
      ...examples.map(
        ({ path, url, isOpen }) => `${path} is then at ${url}${isOpen ? "; if not, teach that one too" : ""}`,
      ),
    ],
  };
}

/** The addresses that links name, and that only the build vouches for. */
function vouchedAddresses(site: Site): string[] {
  const { build } = site.learned;
  const urls = (build ? site.pages() : []).flatMap((page) =>
    (site.document(page.path)?.links ?? []).flatMap((link) => {
      const found = resolveReference(site, link, page);
      const url = found.kind === "missing" && found.likelihood === "yes" ? found.url : undefined;
      return url && !site.setup.generated(url) && site.model.makesUrl(url, site.addresses) !== "yes" ? url : [];
    }),
  );
  return [...new Set(urls)].sort().map((url) => url.replace(/[*?[\]{}()!+@|\\]/g, "\\$&"));
}

/** All that the build, the links and the routes have shown, for a checkout that has no build. */
export function planLearned(site: Site): Plan {
  const rules = [...pagesByFolder(site)].flatMap(([folder, all]) => {
    const pages = all.filter((page) => !hasOwnAddress(site, page) && page.urlFrom !== "settings");
    const known = pages.filter(({ urlFrom, entry }) => urlFrom !== "guess" && !entry);
    const isLearned =
      site.learned.rules.has(folder) || (pages.length === known.length && known.some(({ kind }) => kind === "post"));
    // A pattern would also take the place of the settings that give the folder's other pages their addresses.
    const settled = all.filter((page) => page.urlFrom === "settings" && !hasOwnAddress(site, page));
    if (known.length === 0 || !isLearned) return [];
    const described = patternOf(site, folder, [...known, ...settled], site.learned.rules.get(folder)?.pattern);
    return described?.isExact ? { folder, pattern: described.pattern, open: pages.length - known.length } : [];
  });
  const generated = vouchedAddresses(site);
  const unknown = guessedFolders(site).map(
    (folder) => `The addresses in ${folderLabel(folder)} are unknown; ${HOW_TO_TEACH}`,
  );
  for (const [folder, { built }] of site.learned.rules) {
    if (built?.size && !rules.some((rule) => rule.folder === folder))
      unknown.push(`No pattern explains the addresses in ${folderLabel(folder)}, so only the build knows them`);
  }
  if (rules.length + generated.length === 0) {
    if (unknown.length > 0) throw new BlogError(unknown.join("\n"));
    return planOf("There is nothing to write: the site's own files give its addresses", {});
  }
  const settings = rules.map(({ folder, pattern }) => settingFor(site, folder, pattern));
  const plan = planSettings(site, `Wrote what was learned to ${SETTINGS_FILE}`, [
    ...(generated.length > 0 ? [{ keys: ["generated"], value: generated }] : []),
    ...settings,
  ]);
  const notes = rules.map(
    ({ folder, pattern, open }) =>
      `${folderLabel(folder)} is published at ${pattern}${open > 0 ? `, also for ${counted(open, "page")} that the evidence left open` : ""}`,
  );
  const vouched =
    generated.length > 0
      ? [`Only the build has ${generated.length === 1 ? generated[0] : `${generated.length} linked addresses`}`]
      : [];
  return { ...plan, notes: [...plan.notes, ...notes, ...vouched], warnings: unknown };
}
