import type { Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import type { SitePath } from "../../generators/paths.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import { Lines } from "../../markup/lines.ts";
import type { Span } from "../../markup/types.ts";
import { holderViews } from "../../site/links/holders.ts";
import type { Site, View } from "../../site/site.ts";
import { documentOf, type Source } from "../../site/source.ts";
import type { Answers } from "../links/outcome.ts";
import { outsideProblems } from "../links/outside.ts";
import { checkFields } from "./fields.ts";
import { fileProblems } from "./file.ts";
import { gradeByComment, gradeBySettings } from "./grading.ts";
import { checkAltText, checkLinks } from "./links.ts";
import { checkAddress, checkFailure, checkHeadings, checkMarks } from "./page.ts";
import { type Check, CODES, type Code, type Problem, type Severity } from "./problem.ts";
import { checkReferences } from "./references.ts";
import { checkSchema, checkUsualKeys } from "./schema.ts";

const CHECKS: Check[] = [
  checkFailure,
  checkAddress,
  checkFields,
  checkSchema,
  checkUsualKeys,
  checkLinks,
  checkAltText,
  checkReferences,
  checkHeadings,
  checkMarks,
];

/** Those that a change of ours can bring about. */
export const CONSEQUENCES: Check[] = [checkFailure, checkAddress, checkSchema, checkLinks, checkHeadings];

const LSP_SEVERITIES: Record<Severity, DiagnosticSeverity> = { error: 1, warning: 2, info: 3, hint: 4 };

/** A row of `blog-nvim check`. `line` and `column` count from 1, columns in bytes. */
export interface Finding {
  path: string;
  line: number;
  column: number;
  severity: Severity;
  code: Code;
  message: string;
  target: string | null;
}

function problemsOf(
  site: Site,
  { source, page, document }: Partial<View> & Pick<View, "source">,
  checks = CHECKS,
): Problem[] {
  const problems = fileProblems(site, source, page);
  if (page && document) {
    const parsed = { page, document, source };
    for (const check of source.packed ? checks : [checkLinks])
      for (const problem of check(site, parsed)) problems.push(problem);
  }
  return problems.filter((problem) => gradeBySettings(site, source.path, problem) !== "off");
}

function spanOf(site: Site, { packed }: Source, lines: Lines, { field, span }: Problem): Span {
  if (!field || !packed) return span;
  const places = locateFields(lines.text, packed.frontmatter, site.model.keys.separator);
  const place = places.find(({ key }) => field.keys.some((each) => each.toLowerCase() === key.toLowerCase()));
  return place?.items.find(({ value }) => value === field.item)?.span ?? place?.valueSpan ?? span;
}

/** With the text at hand, problems get their final places and severities. */
function settle(site: Site, source: Source, lines: Lines, problems: Problem[]): (Problem & { severity: Severity })[] {
  return problems
    .map((problem) => ({ ...problem, span: spanOf(site, source, lines, problem) }))
    .flatMap((problem) => {
      const severity = gradeByComment(lines, problem) ?? gradeBySettings(site, source.path, problem);
      const message = problem.stopsBuild && !problem.unsure ? `${problem.message} (stops the build)` : problem.message;
      return severity === "off" ? [] : { ...problem, message, severity };
    })
    .sort((one, other) => one.span.start - other.span.start);
}

export function problemsIn(site: Site, view: View, checks = CHECKS): (Problem & { severity: Severity })[] {
  return settle(site, view.source, view.lines, problemsOf(site, view, checks));
}

/** With those that the answers of other sites show. */
export function allProblemsIn(site: Site, view: View, answers: Answers = new Map()): ReturnType<typeof settle> {
  return settle(site, view.source, view.lines, [...problemsOf(site, view), ...outsideProblems(site, view, answers)]);
}

export function findingsIn(site: Site, { page, source, lines }: View, problems: Problem[]): Finding[] {
  return findingsOf(page.path, lines, settle(site, source, lines, problems));
}

export function diagnose(site: Site, view: View, answers?: Answers): Diagnostic[] {
  return allProblemsIn(site, view, answers).map((problem) => ({
    range: view.lines.range(problem.span),
    severity: LSP_SEVERITIES[problem.severity],
    code: problem.code,
    source: "blog",
    message: problem.message,
  }));
}

export function checkFile(site: Site, path: SitePath): Finding[] {
  const source = site.source(path);
  const problems = source?.packed
    ? problemsOf(site, { source, page: site.page(path), document: documentOf(source) })
    : [];
  if (!source || problems.length === 0) return [];

  const text = site.text(path);
  const view = text === undefined ? undefined : site.view(path, text);
  const lines = view?.lines ?? new Lines(text ?? "");
  // The file may have changed since it was indexed, and positions must fit the text.
  const settled = view && view.source !== source ? problemsIn(site, view) : settle(site, source, lines, problems);
  return findingsOf(path, lines, settled);
}

function findingsOf(path: SitePath, lines: Lines, problems: ReturnType<typeof settle>): Finding[] {
  return problems.map(({ span, severity, code, message, target = null }) => {
    const { line, character } = lines.toBytes(lines.position(span.start));
    return { path, line: line + 1, column: character + 1, severity, code, message, target };
  });
}

/** Every problem of the site, in order of path and position. */
export function checkSite(site: Site): Finding[] {
  const { unknown, checks } = site.setup.settings;
  const notCodes = checks.filter(({ code }) => code !== "*" && !Object.hasOwn(CODES, code));
  const settings = [...unknown, ...notCodes.map(({ ifUnknown }) => ifUnknown)].map(
    ({ path, line, reason }): Finding => ({
      path,
      line,
      column: 1,
      severity: "warning",
      code: "unknown-setting",
      message: reason,
      target: null,
    }),
  );
  const paths = site.paths().sort();
  const held = holderViews(site).flatMap((view) => findingsOf(view.page.path, view.lines, problemsIn(site, view)));
  return [...settings, ...held, ...paths.flatMap((path) => checkFile(site, path))];
}
