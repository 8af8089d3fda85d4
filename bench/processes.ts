/** Whole processes, from start to exit: ours beside the others. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

export function median(values: number[]): number {
  return values.toSorted((one, other) => one - other)[values.length >> 1] ?? Number.NaN;
}

/** GNU time gives the peak of memory. Status 1 is how `check` says that it found errors. */
function run(command: string[], cwd: string): { seconds: number; megabytes: number; output: string } {
  const start = performance.now();
  const { status, stdout, stderr, error } = spawnSync("time", ["--format=%M", ...command], {
    cwd,
    encoding: "utf8",
    maxBuffer: 1 << 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (status !== 0 && !(status === 1 && command.includes("check"))) throw new Error(`${command}: ${error ?? stderr}`);
  return { seconds, megabytes: Number(stderr.trim().split("\n").at(-1)) / 1024, output: stdout };
}

/** The programs take turns, so that a busy spell of the machine falls on them all. Gives what `check` printed. */
export function compareProcesses(root: string, runs: number, hugo: string | undefined): string {
  const isHugo = hugo && ["hugo.toml", "config.toml"].some((name) => existsSync(join(root, name)));
  const commands = Object.entries({
    "blog-nvim check": [process.execPath, resolve("dist/cli.cjs"), "check", root],
    floor: [process.execPath, join(__dirname, "programs/floor.cjs"), root],
    "VS Code's service": [process.execPath, "--max-old-space-size=8192", join(__dirname, "programs/vscode.cjs"), root],
    ...(isHugo && { "hugo list all": [hugo, "list", "all", "--noBuildLock"] }),
  });
  const rounds = Array.from({ length: runs }, () => commands.map(([, command]) => run(command, root)));
  for (const [at, [name]] of commands.entries()) {
    const of = (key: "seconds" | "megabytes"): number => median(rounds.flatMap((round) => round[at]?.[key] ?? []));
    console.log(`  ${name}: ${of("seconds").toFixed(2)} s, ${of("megabytes").toFixed(0)} MB`);
  }
  return rounds[0]?.[0]?.output ?? "";
}
