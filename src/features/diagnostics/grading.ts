/** How much a problem counts: by its code or by whether it stops the build, then by `blog.toml`, then by a comment on or above its line. */
import { memoize, memoizeBy } from "../../base/memoize.ts";
import { GRADES, type Grade } from "../../generators/blog-settings.ts";
import type { Lines } from "../../markup/lines.ts";
import type { Site } from "../../site/site.ts";
import { CODES, type Problem } from "./problem.ts";

const COMMENT = /\bblog-ignore(-next-line)?\b:?((?:[ ,]+[a-z][a-z-]*[a-z](?:=[a-z]+)?)*)/;

/** One line may have very many problems. */
const commentsOf = memoizeBy((lines: Lines) => memoize((line: number) => COMMENT.exec(lines.line(line))));

/** What is not certain is never an error, whatever the settings say. */
function capped(grade: Grade, { unsure }: Problem): Grade {
  return unsure && grade === "error" ? "warning" : grade;
}

export function gradeBySettings(site: Site, path: string, problem: Problem): Grade {
  return capped(site.setup.grade(path, problem.code) ?? (problem.stopsBuild ? "error" : CODES[problem.code]), problem);
}

/** `blog-ignore` alone covers every code; followed by codes, those; `code=warning` re-grades one. */
export function gradeByComment(lines: Lines, problem: Problem): Grade | undefined {
  const { line } = lines.position(problem.span.start);
  for (const at of line > 0 ? [line, line - 1] : [line]) {
    const [comment, next, listed = ""] = commentsOf(lines)(at) ?? [];
    if (!comment || (next === undefined) !== (at === line)) continue;
    const entries = listed
      .split(/[ ,]+/)
      .map((entry) => entry.split("="))
      .filter(([code = ""]) => Object.hasOwn(CODES, code));
    const own = entries.find(([code]) => code === problem.code);
    if (own || entries.length === 0) return capped(GRADES.find((grade) => grade === own?.[1]) ?? "off", problem);
  }
  return undefined;
}
