import type { Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import type { SitePath } from "../../generators/paths.ts";
import { Lines } from "../../markup/lines.ts";
import type { Site, View } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { checkLinks } from "./links.ts";
import { checkAddress, checkHeadings, checkMarks, fileProblems } from "./page.ts";
import { type Check, type Code, type Problem, type Severity, severityOf } from "./problem.ts";
import { checkReferences } from "./references.ts";

const CHECKS: Check[] = [checkAddress, checkLinks, checkReferences, checkHeadings, checkMarks];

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

function problemsOf(site: Site, source: Source, page: View["page"] | undefined): Problem[] {
  const { document } = source;
  const ofPage = page && document ? CHECKS.flatMap((check) => check(site, { page, document, source })) : [];
  return [...fileProblems(source), ...ofPage].sort((one, other) => one.span.start - other.span.start);
}

export function diagnose(site: Site, { source, page, lines }: View): Diagnostic[] {
  return problemsOf(site, source, page).map((problem) => ({
    range: lines.range(problem.span),
    severity: LSP_SEVERITIES[severityOf(problem)],
    code: problem.code,
    source: "blog",
    message: problem.message,
  }));
}

function checkFile(site: Site, path: SitePath): Finding[] {
  const source = site.source(path);
  let problems = source?.document ? problemsOf(site, source, site.page(path)) : [];
  if (problems.length === 0) return [];

  const text = site.text(path);
  const view = text === undefined ? undefined : site.view(path, text);
  // The file may have changed since it was indexed, and positions must fit the text.
  if (view && view.source !== source) problems = problemsOf(site, view.source, view.page);
  const lines = view?.lines ?? new Lines(text ?? "");
  return problems.map((problem) => {
    const { line, character } = lines.toBytes(lines.position(problem.span.start));
    const { code, message, target = null } = problem;
    return { path, line: line + 1, column: character + 1, severity: severityOf(problem), code, message, target };
  });
}

/** Every problem of the site, in order of path and position. */
export function checkSite(site: Site): Finding[] {
  const settings = site.setup.settings.unknown.map(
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
  return [...settings, ...paths.flatMap((path) => checkFile(site, path))];
}
