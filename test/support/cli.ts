import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const CLI = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

/** Runs the built `blog-nvim`. */
export function cli(args: string[], options: { cwd?: string; env?: Record<string, string> } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    cwd: options.cwd,
    env: { ...process.env, ...options.env },
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr, json: () => JSON.parse(stdout) };
}

/** The environment of a Node process that believes it is `clock`, in this zone. */
export function atTime(clock: string, zone = "UTC") {
  const preload = fileURLToPath(new URL("clock.cjs", import.meta.url));
  return { TZ: zone, BLOG_TEST_CLOCK: clock, NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
}
