/** `npm run bench -- learn [DIR...]`: what learning adds to loading a site, in a new process each time. */
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeSite } from "./site.ts";

const [POSTS, RUNS] = [10_000, 9];

function measure(name: string, root: string): void {
  const run = (...args: string[]): { from: string; time: number } =>
    JSON.parse(
      execFileSync(process.execPath, [join(__dirname, "programs/learn.cjs"), root, ...args], { encoding: "utf8" }),
    );
  const runs = Array.from({ length: RUNS }, () => [run(), run("learn")]);
  const median = (at: number): number =>
    runs.map((pair) => pair[at]?.time ?? 0).sort((one, other) => one - other)[RUNS >> 1] ?? 0;
  const [without, withLearning] = [Math.round(median(0)), Math.round(median(1))];
  const share = Math.round((100 * (withLearning - without)) / without);
  console.log(`${name} (${runs[0]?.[1]?.from}): ${without} ms, and ${withLearning} ms with learning: ${share}% more`);
}

export function measureLearning(roots: string[]): void {
  // The threads that share the reading are looked for beside the program.
  cpSync("dist", join(__dirname, "programs"), { recursive: true });
  for (const root of roots) measure(root, resolve(process.env.INIT_CWD ?? ".", root));
  if (roots.length > 0) return;
  const root = writeSite(POSTS);
  try {
    renameSync(join(root, "hugo.toml"), join(root, "gatsby-config.js"));
    measure(`${POSTS} posts`, root);
    for (const name of readdirSync(join(root, "content/posts"))) {
      const folder = join(root, "public/read", name.replace(/\.md$/, ""));
      mkdirSync(folder, { recursive: true });
      writeFileSync(join(folder, "index.html"), "<p>A post</p>");
    }
    measure(`${POSTS} posts and their build`, root);
  } finally {
    rmSync(root, { recursive: true });
  }
}
