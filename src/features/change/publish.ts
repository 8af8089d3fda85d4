/** Turning a draft into a post, and back. */

import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { slugLikePosts } from "../../generators/common/post-habits.ts";
import type { Transition } from "../../generators/types.ts";
import { dateProblem, localNow, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { applyEdits } from "../../markup/edit.ts";
import type { Site, View } from "../../site/site.ts";
import { problemsIn } from "../diagnostics/index.ts";
import { claimPage } from "../free-address.ts";
import { postsOf } from "../writing-habits.ts";
import { withFields } from "./fields.ts";
import { movesOf, withSlug } from "./page-files.ts";
import { requireReadable } from "./readable.ts";
import { planIntent } from "./relink.ts";

const STUMBLING_BLOCKS = ["broken-link", "broken-anchor", "missing-image", "undefined-reference", "draft-link", "todo"];

function planTransition(site: Site, view: View, { fields, moveTo = view.page.path }: Transition): Plan {
  const { page, lines } = view;
  const edits = withFields(site, view, fields);
  const next = claimPage(site, moveTo, applyEdits(lines.text, edits), page);
  if (next?.draft === page.draft) {
    throw new BlogError(`${page.path}: the site's settings would keep it ${page.draft ? "a draft" : "published"}`);
  }
  const verb = (next?.time ?? 0) > Date.now() + 24 * 3600_000 ? `Scheduled for ${next?.date}:` : "Published";
  const summary = page.draft
    ? `${verb} ${moveTo}${next && next.urlFrom !== "guess" ? ` at ${next.url}` : ""}`
    : `${moveTo} is a draft again`;
  const { moves, prune } = movesOf(site, page, moveTo);
  return { ...planIntent(site, { summary, moves, edits: new Map([[page.path, { view, edits }]]) }), prune };
}

/** Now, or the date that was typed, which is local if it has no offset. */
export function whenOf(typed = ""): WrittenDate {
  if (typed.trim() === "") return localNow();
  const date = parseDate(typed);
  if (!date) throw new BlogError(dateProblem(typed) ?? "");
  const { offset } = localNow(new Date(date.year, date.month - 1, date.day, date.hour, date.minute));
  return { ...date, offset: date.offset ?? (date.hasTime ? offset : undefined) };
}

/** `namedBy` is the title that the draft's file was named by, if that is known. */
export function planPromotion(site: Site, view: View, when: WrittenDate, namedBy?: string): Plan {
  requireReadable(view);
  const { page, document, lines } = view;
  if (!page.draft) throw new BlogError(`${page.path} is not a draft: it is already published at ${page.url}`);
  const posts = postsOf(site);
  const transition = site.model.publishing.promote(page, document, when, posts);
  if (namedBy !== undefined && page.title !== "" && page.title !== namedBy) {
    transition.moveTo ??= withSlug(page, slugLikePosts(page.title, posts));
  }
  const plan = planTransition(site, view, transition);
  const warnings = problemsIn(site, { ...view, page: { ...page, draft: false } })
    .filter(
      ({ code, target }) => STUMBLING_BLOCKS.includes(code) && !(code === "draft-link" && target?.startsWith("#")),
    )
    .map(({ span, message }) => `Line ${lines.position(span.start).line + 1}: ${message}`);
  return { ...plan, warnings };
}

export function planDemotion(site: Site, view: View): Plan {
  requireReadable(view);
  const { page, document } = view;
  if (page.draft) throw new BlogError(`${page.path} is already a draft`);
  return planTransition(site, view, site.model.publishing.demote(page, document));
}
