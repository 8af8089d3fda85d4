import { join, relative, sep } from "node:path";
import { styleText } from "node:util";
import { counted } from "../base/counted.ts";
import { BlogError } from "../base/errors.ts";
import { guessedFolders } from "../features/addresses/guesses.ts";
import { checkSite, type Finding } from "../features/diagnostics/index.ts";
import { AnswerFile } from "../net/outside/answers.ts";
import { checkOutside } from "../net/outside/run.ts";
import type { Site } from "../site/site.ts";
import { type Command, type Invocation, JSON_OPTION } from "./command.ts";
import { fromSite, noteGuesses, openSite } from "./open-site.ts";
import { printable, printJson, printLines, printNote, printProgress } from "./output.ts";

const INTERRUPTED = 130;
const SEVERITIES = ["error", "warning", "info", "hint"] as const;
const COLOURS = { error: "red", warning: "yellow", info: "blue", hint: "cyan" } as const;
const ANNOTATIONS = { error: "error", warning: "warning", info: "notice", hint: "notice" };

function countOf(findings: Finding[], hidden: number): string {
  const counts = SEVERITIES.flatMap((severity) => {
    const count = findings.filter((each) => each.severity === severity).length;
    return count > 0 ? counted(count, severity === "info" ? "note" : severity) : [];
  });
  return (counts.join(", ") || "No problems") + (hidden > 0 ? ` (${hidden} lesser not shown)` : "");
}

function asText({ path, line, column, severity, message, code }: Finding, coloured: boolean): string {
  const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
    coloured ? styleText(style, text, { validateStream: false }) : text;
  const place = paint("bold", `${printable(path)}:${line}:${column}:`);
  return `${place} ${paint(COLOURS[severity], `${severity}:`)} ${printable(message)} ${paint("dim", `[${code}]`)}`;
}

/** A workflow command. GitHub counts paths from the repository, where a workflow runs, and not from the site. */
function asAnnotation({ path, line, column, severity, message, code }: Finding, root: string): string {
  const file = relative(process.cwd(), join(root, path)).replaceAll(sep, "/");
  const named = (file.startsWith("../") ? path : file).replace(/[%\r\n:,]/g, encodeURIComponent);
  const text = message.replace(/[%\r\n]/g, encodeURIComponent);
  return printable(`::${ANNOTATIONS[severity]} file=${named},line=${line},col=${column},title=${code}::${text}`);
}

function reportOn(site: Site) {
  return { root: site.root, guessed: guessedFolders(site), own: checkSite(site) };
}

/** CTRL-C ends it with what is known so far. */
async function outsideFindings(site: Site, options: Invocation["options"], stop: AbortController): Promise<Finding[]> {
  const seconds = Number(options.timeout ?? 15);
  if (!(seconds > 0 && seconds <= 3600))
    throw new BlogError(`--timeout must be from 0 to 3600 seconds, not "${options.timeout}"`);
  const allowPrivate = options["allow-private"] === true;
  process.once("SIGINT", () => stop.abort());
  const { findings, notes } = await checkOutside(
    site,
    site.pages().map(({ path }) => path),
    {
      allowPrivate,
      timeout: Math.ceil(seconds * 1000),
      signal: stop.signal,
      cache: options["no-cache"] ? undefined : new AnswerFile(allowPrivate),
      progress: printProgress,
    },
  );
  for (const note of notes) printNote(note);
  return findings;
}

export const check: Command = {
  name: "check",
  operands: "[DIR]",
  count: [0, 1],
  summary: "Report broken links and other problems; exits with 1 if any is an error",
  options: {
    ...JSON_OPTION,
    format: { value: "FORMAT", description: "text, json, or github for workflow annotations" },
    severity: { value: "LEAST", description: "show only error, or from warning, info or hint up" },
    outside: { description: "check links to other sites too" },
    "allow-private": { description: "with --outside, also those to private and loopback addresses" },
    timeout: { value: "SECONDS", description: "with --outside, how long to wait for each answer; 15 unless told" },
  },
  async run({ operands: [folder], options }) {
    const format = options.format ?? (options.json ? "json" : "text");
    if (format !== "text" && format !== "json" && format !== "github") {
      throw new BlogError(`--format must be text, json or github, not "${format}"`);
    }
    const least = SEVERITIES.findIndex((each) => each === (options.severity ?? "hint"));
    if (least < 0) throw new BlogError(`--severity must be error, warning, info or hint, not "${options.severity}"`);
    const site = options.outside ? await openSite(folder) : undefined;
    const { root, guessed, own } = site ? reportOn(site) : await fromSite(folder, "check", reportOn);
    noteGuesses(guessed);
    const stop = new AbortController();
    const all = site ? [...own, ...(await outsideFindings(site, options, stop))] : own;
    const findings = all.filter(({ severity }) => SEVERITIES.indexOf(severity) <= least);
    const coloured = process.stdout.isTTY && process.stdout.hasColors();
    if (format === "json") printJson(findings);
    else printLines(findings.map((each) => (format === "text" ? asText(each, coloured) : asAnnotation(each, root))));
    if (format === "text") process.stderr.write(`${countOf(findings, all.length - findings.length)}\n`);
    if (stop.signal.aborted) return INTERRUPTED;
    return findings.some(({ severity }) => severity === "error") ? 1 : 0;
  },
};
