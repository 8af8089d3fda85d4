/** What a command of `blog-nvim` is made of. */

export interface Option {
  description: string;
  /** What its value is called. An option without one is a flag. */
  value?: string;
}

export interface Invocation {
  operands: string[];
  options: Record<string, string | boolean | undefined>;
}

export interface Command {
  name: string;
  /** Such as `[DIR]`. */
  operands: string;
  /** The fewest and the most operands. */
  count: [number, number];
  summary: string;
  options: Record<string, Option>;
  /** Returns the exit status. */
  run(invocation: Invocation): Promise<number>;
}

export const JSON_OPTION: Record<string, Option> = { json: { description: "print JSON" } };

export const DIR_OPTION: Record<string, Option> = {
  dir: { value: "DIR", description: "the site, if not the current one" },
};

export function folderOption({ options: { dir } }: Invocation): string | undefined {
  return typeof dir === "string" ? dir : undefined;
}
