import { join, relative, sep } from "node:path";
import { styleText } from "node:util";
import { counted } from "../base/counted.ts";
import { BlogError } from "../base/errors.ts";
import { checkSite, type Finding } from "../features/diagnostics/index.ts";
import { type Command, JSON_OPTION } from "./command.ts";
import { noteGuesses, openSite } from "./open-site.ts";
import { printable, printJson, printLines } from "./output.ts";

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

export const check: Command = {
  name: "check",
  operands: "[DIR]",
  count: [0, 1],
  summary: "Report broken links and other problems; exits with 1 if any is an error",
  options: {
    ...JSON_OPTION,
    format: { value: "FORMAT", description: "text, json, or github for workflow annotations" },
    severity: { value: "LEAST", description: "show only error, or from warning, info or hint up" },
  },
  async run({ operands: [folder], options }) {
    const format = options.format ?? (options.json ? "json" : "text");
    if (format !== "text" && format !== "json" && format !== "github") {
      throw new BlogError(`--format must be text, json or github, not "${format}"`);
    }
    const least = SEVERITIES.findIndex((each) => each === (options.severity ?? "hint"));
    if (least < 0) throw new BlogError(`--severity must be error, warning, info or hint, not "${options.severity}"`);
    const site = await openSite(folder);
    noteGuesses(site);
    const all = checkSite(site);
    const findings = all.filter(({ severity }) => SEVERITIES.indexOf(severity) <= least);
    const coloured = process.stdout.isTTY && process.stdout.hasColors();
    if (format === "json") printJson(findings);
    else
      printLines(findings.map((each) => (format === "text" ? asText(each, coloured) : asAnnotation(each, site.root))));
    if (format === "text") process.stderr.write(`${countOf(findings, all.length - findings.length)}\n`);
    return findings.some(({ severity }) => severity === "error") ? 1 : 0;
  },
};
