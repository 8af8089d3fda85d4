/** A blog's text on one line, unable to steer the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => (/\s/.test(control) ? " " : "\ufffd"));
}

export function printLines(lines: string[]): void {
  printProgress("");
  if (lines.length > 0) process.stdout.write(`${lines.join("\n")}\n`);
}

/** One row a line, so that the output can be compared and searched too. */
export function printJson(rows: unknown[]): void {
  printLines([rows.length === 0 ? "[]" : `[\n${rows.map((row) => JSON.stringify(row)).join(",\n")}\n]`]);
}

/** On a terminal only, each in the place of the last. An empty message clears it. */
export function printProgress(message: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${message}\x1b[K\r`);
}

/** Beside the output. */
export function printNote(message: string): void {
  printProgress("");
  process.stderr.write(`blog-nvim: ${printable(message)}\n`);
}
