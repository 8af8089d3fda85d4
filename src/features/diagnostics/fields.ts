/** Checks of a page's frontmatter. */
import { counted } from "../../base/counted.ts";
import { hasOwnLayout } from "../../generators/common/layouts.ts";
import type { Page } from "../../generators/types.ts";
import { dateProblem } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Document } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";
import { type Check, FILE_START, type Problem } from "./problem.ts";
import { meantTags } from "./similar-tags.ts";

function groupOf({ folder, kind, section }: Page): string {
  return folder ?? `${kind} ${section}`;
}

/** Where several pages have no title and few have one, the site's code takes it from elsewhere. */
function untitledGroups(site: Site): Set<string> {
  const lead = new Map<string, number>();
  for (const page of site.pages()) lead.set(groupOf(page), (lead.get(groupOf(page)) ?? 0) + (page.title ? -1 : 1));
  return new Set([...lead.keys()].filter((group) => (lead.get(group) ?? 0) >= 3));
}

/** The home page and the one for a missing address go by the site's name, and an empty translation by its original's. */
function needsTitle(site: Site, page: Page, document: Document): boolean {
  const { format, frontmatter, headings } = document;
  if (page.kind === "section" || page.entry || format.name === "html") return false;
  if (page.url === site.model.base || /\/404(\.html|\/)?$/.test(page.url)) return false;
  if (hasOwnLayout({ page, document }) || ((page.kind !== "post" || !page.date) && !frontmatter.syntax)) return false;
  // A page that is only a frame for a template has no text to head.
  if (page.kind !== "post" && document.templates.length > 0) return false;
  if (page.language !== site.model.language && headings.length === 0) return false;
  if (Object.keys(frontmatter.data).some((key) => /.title|title.|redirect_to|headless/i.test(key))) return false;
  return (page.kind === "post" || headings[0]?.level !== 1) && !site.derived(untitledGroups).has(groupOf(page));
}

export const checkFields: Check = (site, { page, document, source }) => {
  const { data, flaw, script, ignored } = document.frontmatter;
  if (flaw || script || ignored || source.unreadable) return [];
  const { keys } = site.model;
  const problems: Problem[] = [];
  if (page.title === "" && needsTitle(site, page, document)) {
    problems.push({
      code: "missing-title",
      message: "The page has no title",
      span: FILE_START,
      field: { keys: ["title"] },
    });
  }
  if (page.ignoredFlag) {
    const message = `This is no draft, and is published: ${page.ignoredFlag.why}`;
    problems.push({ code: "ignored-draft", message, span: FILE_START, field: { keys: [page.ignoredFlag.key] } });
  }
  for (const key of document.slips.some(({ kind }) => kind === "date") ? [] : keys.dates) {
    const written = textField(data, key);
    // Eleventy takes these words for the file's own dates.
    const problem = written && !/^(git )?(last modified|created)$/i.test(written) && dateProblem(written);
    if (problem)
      problems.push({ code: "bad-date", message: problem, span: FILE_START, field: { keys: [key] }, target: written });
  }
  for (const name of page.tags) {
    const meant = site.derived(meantTags)(name);
    if (!meant) continue;
    const message = `The tag "${name}" is much like "${meant.name}" (${counted(meant.pages.length, "post")})`;
    problems.push({
      code: "similar-tag",
      message,
      span: FILE_START,
      field: { keys: keys.tags, item: name },
      target: name,
    });
  }
  return problems;
};
