import { attach, type NeovimClient } from "neovim";

type Options = Parameters<typeof attach>[0];

const quiet = (): void => {};

/** With a logger given, the client neither loads its own nor takes over `console`. */
export function connect(options: Options): NeovimClient {
  const logger = { level: "error", info: quiet, debug: quiet, warn: quiet, error: quiet };
  return attach({ ...options, options: { logger: logger as unknown as NonNullable<Options["options"]>["logger"] } });
}
