import { checkSite, type Finding } from "../features/diagnostics/index.ts";
import { type Command, JSON_OPTION } from "./command.ts";
import { openSite } from "./open-site.ts";
import { printable, printJson, printLines } from "./output.ts";

function asText({ path, line, column, severity, message, code }: Finding): string {
  return printable(`${path}:${line}:${column}: ${severity}: ${message} [${code}]`);
}

export const check: Command = {
  name: "check",
  operands: "[DIR]",
  count: [0, 1],
  summary: "Report broken links and other problems; exits with 1 if any is an error",
  options: JSON_OPTION,
  async run({ operands: [folder], options }) {
    const findings = checkSite(await openSite(folder));
    if (options.json) printJson(findings);
    else printLines(findings.map(asText));
    return findings.some(({ severity }) => severity === "error") ? 1 : 0;
  },
};
