/** What to say where an address is only a guess. */

import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { Site } from "../../site/site.ts";

export const HOW_TO_TEACH = "teach it with :BlogLearn URL, or `blog-nvim learn FILE URL`";

/** `consequence` follows "so". */
export function unknownAddress(path: string, consequence: string): BlogError {
  return new BlogError(`the address of ${path} is only a guess, so ${consequence}; ${HOW_TO_TEACH}`);
}

/** Whether this link target, which was written for `from`, leads where it does only by a guess. */
export function isGuesswork(site: Site, href: string, from: Page, image = false): boolean {
  const found = resolveReference(site, { href, templated: /\{[{%]/.test(href), image, syntax: "inline" }, from);
  return "guessed" in found && found.guessed === true;
}

/** The folders in which most posts have addresses that are guesses. Those with few of the site's posts are left out. */
export function guessedFolders(site: Site): SitePath[] {
  const posts = site.pages().filter(({ kind, draft }) => kind === "post" && !draft);
  const counts = new Map<SitePath, { all: number; guessed: number }>();
  for (const { folder, urlFrom } of posts) {
    if (folder === undefined) continue;
    const { all = 0, guessed = 0 } = counts.get(folder) ?? {};
    counts.set(folder, { all: all + 1, guessed: guessed + Number(urlFrom === "guess") });
  }
  const unknown = [...counts].filter(([, { all, guessed }]) => guessed > all / 2 && guessed >= posts.length / 4);
  return unknown.map(([folder]) => folder).sort();
}
