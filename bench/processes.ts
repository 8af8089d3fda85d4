/** Whole processes, from start to exit: ours beside the others. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1] ?? Number.NaN;
}

/** GNU time gives the peak of memory. Status 1 is how `check` says that it found errors. */
function run(command: string[], cwd: string, cache: string): { seconds: number; megabytes: number; output: string } {
  const env = { ...process.env, XDG_CACHE_HOME: cache, RUMDL_CACHE_DIR: cache };
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", ["--format=%M", ...command], {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && !(status === 1 && command.includes("check"))) throw new Error(`${command}: ${error ?? stderr}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, output: stdout };
}

/** As an edit to one post does, without writing to the blog. */
function dropResult(cache: string): void {
  const folder = join(cache, "blog.nvim/sites");
  for (const name of readdirSync(folder)) if (name.includes("check")) rmSync(join(folder, name));
}

/** The programs take turns, so that a busy stretch of the machine falls on them all. Gives what `check` printed. */
export function compareProcesses(root: string, runs: number): string {
  const ours = [process.execPath, resolve("dist/cli.cjs"), "check", root];
  const rumdl = [
    resolve(".tools/rumdl/node_modules/.bin/rumdl"),
    "check",
    "--no-config",
    "--enable",
    "MD051,MD052,MD053,MD057",
    ".",
  ];
  const steps: [name: string, command: string[], before?: (cache: string) => void][] = [
    ["blog-nvim check, first run", ours],
    ["blog-nvim check, second run", ours],
    ["blog-nvim check, after an edit", ours, dropResult],
    ["rumdl, first run", rumdl],
    ["rumdl, second run", rumdl],
    ["floor", [process.execPath, join(__dirname, "programs/floor.cjs"), root]],
  ];
  const rounds = Array.from({ length: runs }, () =>
    withCache((cache) =>
      steps.map(([, command, before]) => {
        before?.(cache);
        return run(command, root, cache);
      }),
    ),
  );
  for (const [at, [name]] of steps.entries()) {
    const of = (key: "seconds" | "megabytes"): number => median(rounds.flatMap((round) => round[at]?.[key] ?? []));
    console.log(`  ${name}: ${of("seconds").toFixed(2)} s, ${of("megabytes").toFixed(0)} MB`);
  }
  const [first = "", ...others] = rounds.flatMap((round) => round.slice(0, 3).map(({ output }) => output));
  if (others.some((output) => output !== first)) throw new Error("check gave another result from its cache");
  return first;
}

/** Gives `work` an empty folder for caches. */
export function withCache<Result>(work: (cache: string) => Result): Result {
  const cache = mkdtempSync(join(tmpdir(), "blog-bench-cache-"));
  try {
    return work(cache);
  } finally {
    rmSync(cache, { recursive: true });
  }
}
