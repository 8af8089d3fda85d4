/** Keeping the host's redirect rules in step with the pages that move. */
import { BlogError } from "../../base/errors.ts";
import { addedRules, HOST_FILES, matcherOf, rulesIn } from "../../generators/common/redirects.ts";
import { encodePercent, type Url } from "../../generators/paths.ts";
import { applyEdits, composeEdit } from "../../markup/edit.ts";
import type { Edit } from "../../markup/types.ts";
import { canonical } from "../../site/address-keys.ts";
import { holderView } from "../../site/links/holders.ts";
import type { Site, View } from "../../site/site.ts";
import type { Intent } from "./relink.ts";

export type Pair = [from: Url, to: Url];

function ruleFiles(site: Site): View[] {
  return site.setup.holders().rules.flatMap((path) => holderView(site, path) ?? []);
}

function addEdit({ edits }: Intent, view: View, edit: Edit): void {
  edits.set(view.page.path, { view, edits: [...(edits.get(view.page.path)?.edits ?? []), edit] });
}

/** A rule that led from a page's new address to its old one goes. Any other that would hide the page is in the way. */
export function clearRules(site: Site, intent: Intent, pairs: Pair[]): string[] {
  return ruleFiles(site).flatMap((view) => {
    const { page, lines } = view;
    return rulesIn(page.path, lines.text).flatMap((rule) => {
      const leads = matcherOf(rule);
      const [old, fresh] = pairs.find(([, to]) => leads(to) !== undefined) ?? [];
      if (!old || !fresh || rule.status.startsWith("200")) return [];
      const where = `${page.path}:${lines.position(rule.span.start).line + 1}`;
      if (!/[*:]/.test(rule.from) && canonical(rule.to.replace(/^https?:\/\/[^/]*/, "")) === canonical(old)) {
        addEdit(intent, view, { ...rule.span, text: "" });
        return `${where}: the rule from ${fresh} is removed`;
      }
      if (rule.forced && leads(old) === undefined)
        throw new BlogError(`${where}: this rule would send readers away from ${fresh}`);
      return [];
    });
  });
}

/** Writes the rules into the host's file, and returns its path; undefined if the site has none that is published. */
export function addRules(site: Site, intent: Intent, pairs: Pair[]): string | undefined {
  const isRead = ({ page: { path } }: View): boolean =>
    HOST_FILES.includes(path) &&
    (!path.endsWith("_redirects") || site.placement(path)?.served?.[0] === `${site.model.base}_redirects`);
  const view = ruleFiles(site).find(isRead);
  if (!view || pairs.length === 0) return undefined;
  const spelled = pairs.map((pair) => pair.map(encodePercent) as [string, string]);
  const earlier = intent.edits.get(view.page.path)?.edits ?? [];
  const text = applyEdits(view.lines.text, earlier);
  intent.edits.set(view.page.path, {
    view,
    edits: composeEdit(earlier, text, addedRules(view.page.path, text, spelled)),
  });
  return view.page.path;
}
