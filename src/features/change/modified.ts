/** Keeping the date of a page's last change current. */
import { commonest, SAMPLE } from "../../generators/common/post-conventions.ts";
import { instant, isoDay, parseDate, type WrittenDate } from "../../markup/dates/index.ts";
import { isData } from "../../markup/fields.ts";
import type { Data, Edit } from "../../markup/types.ts";
import { schemasOf } from "../../site/schemas.ts";
import type { Site, View } from "../../site/site.ts";
import { stateOf } from "../../site/state.ts";
import { siblingsOfPage } from "../siblings/sections.ts";
import { withFields } from "./fields.ts";

const MODIFIED =
  /^(last[-_]?(mod|updat|edit)\w*|(date[-_]?)?(updated?|modified|edited)([-_]?(at|on|date|time|datetime))?|mod[-_]?date(time)?)$/i;

/** The keys that hold the date of the last change, dotted, each with that date if it has one. */
export function modifiedIn(data: Data, prefix = ""): { key: string; date: WrittenDate | undefined }[] {
  return Object.entries(data).flatMap(([key, value]) => {
    if (isData(value)) return prefix ? [] : modifiedIn(value, `${key}.`);
    const date = typeof value === "string" ? parseDate(value) : undefined;
    return MODIFIED.test(key) && (date || !value) ? { key: prefix + key, date } : [];
  });
}

/** The page's own key, or else its siblings', its schema's or the generator's. A draft or a post of today gains none. */
function keyToAdd(site: Site, { page }: View, now: WrittenDate): string | undefined {
  if (page.kind !== "post" || stateOf(page) !== "published" || page.date === isoDay(now)) return undefined;
  const used = siblingsOfPage(site, page)
    .slice(0, 5 * SAMPLE)
    .flatMap((each) => modifiedIn(site.fieldsOf(each)));
  const declared = schemasOf(site, page).flatMap(({ rules }) => Object.keys(rules.properties ?? {}));
  return (
    commonest(used.map(({ key }) => key)) ?? declared.find((key) => MODIFIED.test(key)) ?? site.model.keys.modified
  );
}

export function modifiedEdits(site: Site, view: View, now: WrittenDate): Edit[] {
  const { data, syntax, flaw, script } = view.document.frontmatter;
  if (!syntax || flaw || script) return [];
  const [own] = modifiedIn(data);
  const key = own?.key ?? keyToAdd(site, view, now);
  if (!key || (own?.date?.hasTime && instant(own.date) > instant(now))) return [];
  const edits = withFields(site, view, { [key]: own?.date ? now : { ...now, hasTime: false } });
  return edits.filter(({ start, end, text }) => view.lines.text.slice(start, end) !== text);
}
