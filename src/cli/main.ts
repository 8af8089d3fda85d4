#!/usr/bin/env node
import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { BlogError, codeOf, messageOf } from "../base/errors.ts";
import { cachesWritten } from "../site/disk/cache.ts";
import type { Command, Invocation } from "./command.ts";
import { commands } from "./commands.ts";
import { commandHelp, overview, usage } from "./help.ts";
import { withoutCache } from "./open-site.ts";
import { printable, printLines } from "./output.ts";

const COULD_NOT_RUN = 2;

function parse(command: Command, args: string[]): Invocation {
  const options: Record<string, { type: "string" | "boolean"; short?: string }> = {
    help: { type: "boolean", short: "h" },
  };
  for (const [name, { value }] of Object.entries(command.options))
    options[name] = { type: value ? "string" : "boolean" };
  try {
    const { positionals, values } = parseArgs({ args, options, allowPositionals: true });
    return { operands: positionals, options: values };
  } catch (error) {
    throw new BlogError(`${messageOf(error).split(". ")[0]}\n${usage(command)}`);
  }
}

async function main([name, ...args]: string[]): Promise<number> {
  if (name === "--version" || name === "--help" || name === "-h" || name === "help") {
    printLines(name === "--version" ? [version] : overview(commands));
    return 0;
  }
  const command = commands.find((each) => each.name === name);
  if (!command) {
    throw new BlogError(
      [name ? `unknown command "${name}"` : "a command is missing", ...overview(commands)].join("\n"),
    );
  }
  const invocation = parse(command, args);
  if (invocation.options.help) {
    printLines(commandHelp(command));
    return 0;
  }
  const [fewest, most] = command.count;
  const given = invocation.operands.length;
  if (given < fewest || given > most) {
    throw new BlogError(`too ${given < fewest ? "few" : "many"} arguments\n${usage(command)}`);
  }
  if (invocation.options["no-cache"]) withoutCache();
  return command.run(invocation);
}

// `blog-nvim list | head` closes the pipe early, which is no failure.
process.stdout.on("error", (error) => process.exit(codeOf(error) === "EPIPE" ? process.exitCode : COULD_NOT_RUN));

main(process.argv.slice(2)).then(
  async (status) => {
    process.exitCode = status;
    await cachesWritten();
    // Leaving at once spares taking a large index apart.
    process.stdout.write("", () => process.stderr.write("", () => process.exit()));
  },
  (error: unknown) => {
    const report = error instanceof Error && !(error instanceof BlogError) ? String(error.stack) : messageOf(error);
    process.stderr.write(`blog-nvim: ${report.split("\n").map(printable).join("\n")}\n`);
    process.exitCode = COULD_NOT_RUN;
  },
);
