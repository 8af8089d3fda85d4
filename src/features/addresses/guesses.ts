/** What to say where an address is only a guess. */
import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import type { Site } from "../../site/site.ts";

export const HOW_TO_TEACH = "teach it with :BlogLearn URL, or `blog-nvim learn FILE URL`";

/** `consequence` follows "so". */
export function unknownAddress(path: string, consequence: string): BlogError {
  return new BlogError(`the address of ${path} is only a guess, so ${consequence}; ${HOW_TO_TEACH}`);
}

/** Whether this link target, which was written for `from`, leads where it does only by a guess. */
export function isGuesswork(site: Site, href: string, from: Page, image = false): boolean {
  const found = site.resolve({ href, templated: /\{[{%]/.test(href), image, syntax: "inline" }, from);
  return "guessed" in found && found.guessed === true;
}

/** The folders in which most posts have addresses that are guesses. */
export function guessedFolders(site: Site): SitePath[] {
  const lead = new Map<SitePath, number>();
  for (const { folder, kind, draft, urlFrom } of site.pages()) {
    if (folder !== undefined && kind === "post" && !draft)
      lead.set(folder, (lead.get(folder) ?? 0) + (urlFrom === "guess" ? 1 : -1));
  }
  return [...lead.keys()].filter((folder) => (lead.get(folder) ?? 0) > 0).sort();
}
