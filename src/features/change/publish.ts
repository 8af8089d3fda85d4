/** Turning a draft into a post, and back. */

import { BlogError } from "../../base/errors.ts";
import type { Plan, Withdrawal } from "../../edits/plan.ts";
import { HIDEOUT, redated, slugLikePosts } from "../../generators/common/post-conventions.ts";
import { folderOf, type SitePath, sitePath, type Url } from "../../generators/paths.ts";
import type { Page, Transition } from "../../generators/types.ts";
import { instant, inZone, isoDay, localNow, type WrittenDate } from "../../markup/dates/index.ts";
import { applyEdits } from "../../markup/edit.ts";
import { textField } from "../../markup/fields.ts";
import type { Fields } from "../../markup/frontmatter/write.ts";
import { canonical } from "../../site/address-keys.ts";
import type { Site, View } from "../../site/site.ts";
import { stateOf } from "../../site/state.ts";
import { siblingsOfPage } from "../siblings/sections.ts";
import { withFields } from "./fields.ts";
import { claimPage } from "./free-address.ts";
import { modifiedIn } from "./modified.ts";
import { movesOf, slugOf, withSlug } from "./page-files.ts";
import { requireReadable } from "./readable.ts";
import { planIntent } from "./relink.ts";
import { unfinishedIn } from "./unfinished.ts";

/** What the journal knows of a draft. */
export interface Past {
  /** The title that its file was named by. */
  namedBy?: string;
  withdrawal?: Withdrawal;
}

const DAY = 24 * 3600_000;

function outcomeOf(site: Site, view: View, { fields, moveTo = view.page.path }: Transition): Page | undefined {
  return site.wouldPublish(moveTo, applyEdits(view.lines.text, withFields(site, view, fields)));
}

function planTransition(
  site: Site,
  view: View,
  { fields, moveTo = view.page.path }: Transition,
  summary: string,
): Plan {
  const edits = withFields(site, view, fields);
  claimPage(site, moveTo, applyEdits(view.lines.text, edits), view.page);
  const { moves, prune } = movesOf(site, view.page, moveTo);
  const plan = planIntent(site, {
    summary,
    moves,
    restates: true,
    edits: new Map([[view.page.path, { view, edits }]]),
  });
  const emptied: SitePath[] = [];
  for (let folder = folderOf(view.page.path); view.page.home && folder !== ""; folder = folderOf(folder))
    emptied.push(folder);
  return { ...plan, prune: [...new Set([...prune, ...emptied])] };
}

/** What was derived from the draft's date or name follows the new ones. */
function followingFields(site: Site, { page, document }: View, when: WrittenDate, slug: string): Fields {
  const { data } = document.frontmatter;
  const { keys } = site.model;
  const stale = modifiedIn(data).filter(({ date }) => date && isoDay(date) === page.date);
  const addresses = [keys.url, keys.slug ?? keys.ownSlug].flatMap((key) => {
    const old = key && textField(data, key);
    const at = old ? old.lastIndexOf(slugOf(page)) : -1;
    if (!old || at < 0) return [];
    const fresh = redated(old.slice(0, at), page.date, isoDay(when)) + slug + old.slice(at + slugOf(page).length);
    return fresh === old ? [] : [[key, fresh]];
  });
  return Object.fromEntries([...stale.map(({ key }) => [key, when]), ...addresses]);
}

function promotion(site: Site, view: View, when: WrittenDate, { namedBy, withdrawal }: Past): Transition {
  const { page, document } = view;
  const posts = siblingsOfPage(site, page);
  const transition = site.model.publishing.promote(page, document, when, posts);
  if (withdrawal) return transition;
  const isRetitled = namedBy !== undefined && page.title !== "" && page.title !== namedBy;
  const slug = isRetitled ? slugLikePosts(page.title, posts) : slugOf(page);
  const isMoved = transition.moveTo !== undefined && transition.moveTo !== page.home;
  const path = page.home ?? page.path;
  const named = isRetitled ? withSlug({ ...page, path }, slug) : path;
  // A date in the path follows, but not one in the words of the name, nor that of a page that readers have seen.
  const words = named.lastIndexOf(slug);
  const isDerived = (page.draft || stateOf(page) === "scheduled") && words >= 0;
  const dated = isDerived ? redated(named.slice(0, words), page.date, isoDay(when)) + named.slice(words) : named;
  const following = namedBy === undefined ? {} : followingFields(site, view, when, slug);
  return { moveTo: isMoved ? transition.moveTo : sitePath(dated), fields: { ...following, ...transition.fields } };
}

/** The same transition with the page's address pinned to `url`, if the generator has a key that achieves it. */
function pinned(site: Site, view: View, transition: Transition, url: Url): Transition | undefined {
  const { keys, base } = site.model;
  if (!keys.url || site.setup.generator === "plain") return undefined;
  const attempts = [url.slice(base.length - 1), url].map((value) => ({
    ...transition,
    fields: { ...transition.fields, [keys.url as string]: value },
  }));
  return attempts.find((each) => canonical(outcomeOf(site, view, each)?.url ?? "") === canonical(url));
}

/** A post that was withdrawn returns to its address: by a key that says so, or else with its old name and date. */
function returning(site: Site, view: View, transition: Transition, { url, path }: Withdrawal): Transition {
  const isThere = (attempt: Transition): boolean =>
    canonical(outcomeOf(site, view, attempt)?.url ?? "") === canonical(url);
  if (isThere(transition)) return transition;
  const undated = Object.entries(transition.fields).filter(([, value]) => typeof value !== "object");
  const asBefore = [
    { ...transition, moveTo: path },
    { moveTo: path, fields: Object.fromEntries(undated) },
  ];
  return pinned(site, view, transition, url) ?? asBefore.find(isThere) ?? transition;
}

/** A day that has begun for the writer may not have begun where the site is built, so earlier zones are tried too. */
function momentsFor(site: Site, when: WrittenDate): WrittenDate[] {
  const now = localNow();
  const isDue = instant({ ...when, offset: when.offset ?? now.offset }) <= Date.now();
  if (!isDue || site.model.publishing.keepsLocalDay) return [when];
  return [when, now, inZone(now, "UTC"), inZone(now, "Etc/GMT+12")];
}

export function planPromotion(site: Site, view: View, when: WrittenDate, past: Past = {}): Plan {
  requireReadable(view);
  const { page } = view;
  if (stateOf(page) === "published" && !page.ignoredFlag)
    throw new BlogError(`${page.path} is not a draft: it is already published at ${page.url}`);
  const attempts = momentsFor(site, when).map((moment) => {
    const fresh = promotion(site, view, moment, past);
    const transition = past.withdrawal ? returning(site, view, fresh, past.withdrawal) : fresh;
    return { transition, next: outcomeOf(site, view, transition) };
  });
  const isOut = (next?: Page): boolean => ((next?.shown ? next.shown.from : next?.time) ?? 0) <= Date.now();
  const { transition, next } = attempts.find((each) => isOut(each.next)) ?? (attempts[0] as (typeof attempts)[0]);
  if (next?.draft) throw new BlogError(`${page.path}: the site's settings would keep it a draft`);

  const state = next ? stateOf(next) : "published";
  const verb = state === "scheduled" ? `Scheduled for ${next?.date}:` : "Published";
  const where = next && next.urlFrom !== "guess" ? ` at ${next.url}` : "";
  const plan = planTransition(site, view, transition, `${verb} ${transition.moveTo ?? page.path}${where}`);
  const warnings = unfinishedIn(site, view);
  if (state === "published" && (next?.time ?? 0) > Date.now() + DAY)
    warnings.push(`It is dated ${next?.date}, but this site publishes a post without waiting for its date`);
  const old = past.withdrawal?.url;
  if (old && next && canonical(old) !== canonical(next.url)) warnings.push(`${old} will no longer work`);
  const places = plan.places?.filter(({ path }) => path !== (transition.moveTo ?? page.path));
  return { ...plan, places, warnings, withdrawn: past.withdrawal && { draft: page.path } };
}

export function planDemotion(site: Site, view: View): Plan {
  requireReadable(view);
  const { page, document } = view;
  if (page.draft) throw new BlogError(`${page.path} is already a draft`);
  let transition = site.model.publishing.demote(page, document);
  if (transition.exposed && site.model.hideout && page.kind !== "page")
    transition.moveTo = sitePath(HIDEOUT, page.path);
  if (!outcomeOf(site, view, transition)?.draft)
    throw new BlogError(
      `${page.path}: ${transition.exposed ? "nothing in the site holds a draft back, so it would stay" : "the site's settings would keep it"} published`,
    );

  const wasSeen = stateOf(page) !== "scheduled" && page.urlFrom !== "guess";
  const draft = transition.moveTo ?? page.path;
  // A draft that loses its date with its name would lose its address at once.
  const isOld = wasSeen && (page.time ?? Infinity) < Date.now() - 2 * DAY;
  if (isOld && canonical(outcomeOf(site, view, transition)?.url ?? "") !== canonical(page.url))
    transition = pinned(site, view, transition, page.url) ?? transition;
  const plan = planTransition(site, view, transition, `${draft} is a draft again`);
  return { ...plan, withdrawn: { draft, was: wasSeen ? { url: page.url, path: page.path } : undefined } };
}
