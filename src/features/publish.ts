/** Turning a draft into a post, and back. */
import type { Move, Plan } from "../edits/plan.ts";
import { below, extensionOf, folderOf, type SitePath, sitePath } from "../generators/paths.ts";
import type { Page, Transition } from "../generators/types.ts";
import type { WrittenDate } from "../markup/dates.ts";
import { applyEdits } from "../markup/edit.ts";
import { BlogError } from "../markup/errors.ts";
import { setFields } from "../markup/frontmatter/write.ts";
import type { Site, View } from "../site/site.ts";
import { claimPage } from "./free-address.ts";
import { postsOf, writingHabits } from "./writing-habits.ts";

/** Without its frontmatter, neither the page's state nor its title is known. */
function requireReadable({ page, document, lines, source }: View): void {
  const { flaw, script } = document.frontmatter;
  if (source.unreadable) throw new BlogError(`${page.path}: ${source.unreadable}`);
  if (script) throw new BlogError(`${page.path}: its frontmatter is JavaScript, which is never run or rewritten`);
  if (!flaw) return;
  const line = lines.position(flaw.span.start).line + 1;
  throw new BlogError(`${page.path}:${line}: fix the malformed frontmatter first: ${flaw.message}`);
}

function movesOf(site: Site, page: Page, to: SitePath): Move[] {
  if (to === page.path) return [];
  const bundle = site.model.publishing.bundle(page);
  const others = bundle && bundle !== folderOf(to) ? site.paths(bundle).filter((path) => path !== page.path) : [];
  const following = others.map((from) => ({ from, to: sitePath(folderOf(to), below(bundle ?? "", from) ?? "") }));
  return [{ from: page.path, to }, ...following];
}

function planTransition(site: Site, { page, document, lines }: View, { fields, moveTo = page.path }: Transition): Plan {
  const { syntax } = writingHabits(site, extensionOf(page.path));
  const edits = Object.keys(fields).length > 0 ? setFields(lines.text, document.format.name, fields, syntax) : [];
  const next = claimPage(site, moveTo, applyEdits(lines.text, edits), page);
  if (next?.draft === page.draft) {
    throw new BlogError(`${page.path}: the site's settings would keep it ${page.draft ? "a draft" : "published"}`);
  }
  const outcome = page.draft ? `Published ${moveTo}${next ? ` at ${next.url}` : ""}` : `${moveTo} is a draft again`;
  return {
    creates: [],
    changes: [{ path: page.path, before: lines.text, edits }],
    moves: movesOf(site, page, moveTo),
    notes: [outcome],
  };
}

export function planPromotion(site: Site, view: View, now: WrittenDate): Plan {
  requireReadable(view);
  const { page, document } = view;
  if (!page.draft) throw new BlogError(`${page.path} is not a draft: it is already published at ${page.url}`);
  return planTransition(site, view, site.model.publishing.promote(page, document, now, postsOf(site)));
}

export function planDemotion(site: Site, view: View): Plan {
  requireReadable(view);
  const { page, document } = view;
  if (page.draft) throw new BlogError(`${page.path} is already a draft`);
  return planTransition(site, view, site.model.publishing.demote(page, document));
}
