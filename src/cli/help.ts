import type { Command } from "./command.ts";

function columns(rows: [string, string][]): string[] {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, text]) => `  ${name.padEnd(width)}  ${text}`);
}

export function usage({ name, operands }: Command): string {
  return `Usage: blog-nvim ${name} [OPTIONS] ${operands}`.trimEnd();
}

export function commandHelp(command: Command): string[] {
  const options = Object.entries(command.options).map(([name, { value, description }]): [string, string] => [
    value ? `--${name} ${value}` : `--${name}`,
    description,
  ]);
  return [usage(command), "", `${command.summary}.`, "", ...columns([...options, ["--help", "show this help"]])];
}

export function overview(commands: Command[]): string[] {
  return [
    "Usage: blog-nvim COMMAND [OPTIONS]",
    "",
    ...columns(commands.map(({ name, operands, summary }) => [`${name} ${operands}`, summary])),
    "",
    "`blog-nvim COMMAND --help` shows a command's options, and `blog-nvim --version` the version.",
    "Exit status: 0 no errors, 1 errors found, 2 could not run.",
  ];
}
