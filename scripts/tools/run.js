// What the set-up scripts share. They run before `npm ci`, so they import nothing from node_modules.
import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const projectRoot = resolve(fileURLToPath(new URL("../..", import.meta.url)));

/** A failure whose message tells the user all that they need. */
export class SetupError extends Error {}

/**
 * Runs a program on the user's terminal and returns its exit status.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function statusOf(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: projectRoot, stdio: "inherit", ...options });
  if (error) throw new SetupError(`could not run ${program}: ${error.message}`);
  return status ?? 1;
}

/**
 * Like `statusOf`, but a failure is an error.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(program, args, options) {
  const status = statusOf(program, args, options);
  if (status !== 0) throw new SetupError(`\`${[program, ...args].join(" ")}\` failed with status ${status}`);
}

/**
 * What a program prints, or undefined if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 */
export function outputOf(program, args) {
  const { status, stdout } = spawnSync(program, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] });
  return status === 0 ? stdout : undefined;
}

/**
 * Runs a script's body, which returns the exit status, and shows a SetupError without a stack trace.
 * @param {() => number} body
 */
export function main(body) {
  try {
    process.exitCode = body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    console.error(`blog.nvim: ${error.message}`);
    process.exitCode = 2;
  }
}
