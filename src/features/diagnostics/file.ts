/** The problems that a source file has whether or not it makes a page. */
import type { Page } from "../../generators/types.ts";
import type { Slip } from "../../markup/types.ts";
import type { Site } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { stateOf } from "../../site/state.ts";
import { FILE_START, type Problem } from "./problem.ts";

/** Of a file that makes no page, we cannot tell whether the generator opens it. */
function isFatal(stops: Slip["stops"], page: Page | undefined): boolean {
  if (!stops || !page || page.home) return false;
  return stops === "reading" || stateOf(page) === "published";
}

function problemOf({ kind, message, span, stops, recent, fix, value }: Slip, page: Page | undefined): Problem {
  const stopsBuild = isFatal(stops, page);
  return {
    code:
      kind === "date"
        ? "bad-date"
        : kind === "repeat"
          ? "duplicate-key"
          : stops || recent
            ? "build-failure"
            : "misread",
    message: stops && !stopsBuild ? `${message} (would stop a build that has this page)` : message,
    span,
    fix,
    stopsBuild,
    unsure: !stopsBuild,
    target: value,
  };
}

export function fileProblems(site: Site, source: Source, page: Page | undefined): Problem[] {
  const { unreadable, guessedEncoding, packed, path } = source;
  const problems = (packed?.slips ?? []).map((slip) => problemOf(slip, page));
  const { flaw, script, ignored } = packed?.frontmatter ?? {};
  if (unreadable)
    problems.push({ code: "unreadable-file", message: `Cannot be read: ${unreadable}`, span: FILE_START });
  if (guessedEncoding) {
    const message = `Not valid UTF-8, so it was read as ${guessedEncoding}; save it as UTF-8 (:set fileencoding=utf-8)`;
    problems.push({ code: "legacy-encoding", message, span: FILE_START });
  }
  if (flaw) {
    const stopsBuild = site.model.dialect(path)?.refusesFlaws && isFatal("reading", page);
    problems.push({ code: "malformed-frontmatter", ...flaw, stopsBuild });
  }
  if (ignored) {
    const message = `The generator takes this frontmatter for text, as ${ignored}`;
    problems.push({ code: "ignored-frontmatter", message, span: FILE_START });
  }
  if (script && Object.keys(packed?.frontmatter.data ?? {}).length === 0) {
    const message = "Frontmatter written as a script is never run, so its fields are unknown";
    problems.push({ code: "script-frontmatter", message, span: FILE_START });
  }
  const dropped = page ? undefined : site.placement(path)?.dropped;
  if (dropped) problems.push({ code: "ignored-file", message: dropped, span: FILE_START });
  return problems;
}
