/** Checks of a page's frontmatter. */
import { distance } from "fastest-levenshtein";
import { counted } from "../../base/counted.ts";
import { dateProblem } from "../../markup/dates/index.ts";
import { textField } from "../../markup/fields.ts";
import type { Site } from "../../site/site.ts";
import { type Term, tagsOf } from "../../site/terms.ts";
import { fold } from "../names/fold.ts";
import { type Check, FILE_START, type Problem } from "./problem.ts";

/** Shorter tags are too often one letter apart by right: `rust` and `rest`. */
const SHORTEST_FOR_TYPOS = 6;

function isTypoOf(rare: string, common: string): boolean {
  if (Math.abs(rare.length - common.length) > 1 || common.length < SHORTEST_FOR_TYPOS) return false;
  // `vue2` and `vue3` are two things.
  if (rare.replace(/\D/g, "") !== common.replace(/\D/g, "") || rare[0] !== common[0]) return false;
  const edits = distance(rare, common);
  const swapped =
    edits === 2 &&
    [...rare].some((letter, at) => rare.slice(0, at) + rare.charAt(at + 1) + letter + rare.slice(at + 2) === common);
  return edits === 1 || swapped;
}

/** Tells the commoner tag that a tag is most likely a slip for. */
function slips(site: Site): (name: string) => Term | undefined {
  const tags = tagsOf(site);
  const all = [...tags.values()].map((term) => ({ term, folded: fold(term.name).replace(/[\s_-]+/g, " ") }));
  const known = new Map<string, Term | undefined>();
  return (name) => {
    if (!known.has(name)) {
      const uses = tags.get(name)?.pages.length ?? 1;
      const own = fold(name).replace(/[\s_-]+/g, " ");
      const meant = all.find(
        ({ term, folded }) => term.pages.length > uses && (folded === own || (uses <= 2 && isTypoOf(own, folded))),
      );
      known.set(name, meant?.term);
    }
    return known.get(name);
  };
}

/** Where several pages have no title and few have one, the site's code takes it from elsewhere. */
function untitledFolders(site: Site): Set<string | undefined> {
  const lead = new Map<string | undefined, number>();
  for (const { folder, title } of site.pages()) lead.set(folder, (lead.get(folder) ?? 0) + (title ? -1 : 1));
  return new Set([...lead.keys()].filter((folder) => folder !== undefined && (lead.get(folder) ?? 0) >= 3));
}

export const checkFields: Check = (site, { page, document, source }) => {
  const { data, flaw, script, ignored } = document.frontmatter;
  if (flaw || script || ignored || source.unreadable) return [];
  const { keys } = site.model;
  const problems: Problem[] = [];
  const needsTitle = page.kind !== "section" && !page.entry && document.format.name !== "html";
  if (page.title === "" && needsTitle && !site.derived(untitledFolders).has(page.folder)) {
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
  for (const key of keys.dates) {
    const written = textField(data, key);
    // Eleventy takes these words for the file's own dates.
    const problem = written && !/^(git )?(last modified|created)$/i.test(written) && dateProblem(written);
    if (problem)
      problems.push({ code: "bad-date", message: problem, span: FILE_START, field: { keys: [key] }, target: written });
  }
  for (const name of page.tags) {
    const meant = site.derived(slips)(name);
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
