/** `npm run bench [-- POSTS|DIR...]` measures speed. `-- learn`, `-- related` and `-- linear` are in the files so named. */

import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { measureLearning } from "./learn.ts";
import { measureLinearity } from "./linear.ts";
import { compareProcesses, withCache } from "./processes.ts";
import { measureRelated } from "./related.ts";
import { BROKEN_EVERY, writeSite } from "./site.ts";

const SIZES = ["1000", "10000", "100000"];
const { BLOG_TEST_NVIM: NVIM = "nvim", BENCH_ONLY: ONLY } = process.env;

// With this set, Node spends up to a tenth of a second on certificates at every start, which rumdl would not.
delete process.env.NODE_EXTRA_CA_CERTS;

/** A site of the user's is never written to, so only the seeded ones get `churn`. */
function measureEditor(root: string, cache: string, part: "start" | "all", churn?: string): void {
  const args = ["--clean", "--headless", "-n", "--cmd", "let &rtp = $BENCH_PLUGIN . ',' . &rtp"];
  const { status, error } = spawnSync(
    NVIM,
    [...args, "-c", "lua dofile(vim.env.BENCH_PLUGIN .. '/bench/editor.lua')"],
    {
      cwd: root,
      stdio: ["ignore", "inherit", "inherit"],
      env: { ...process.env, BENCH_PLUGIN: resolve("."), BENCH_CHURN: churn, BENCH_PART: part, XDG_CACHE_HOME: cache },
    },
  );
  if (status !== 0) throw new Error(`Neovim failed: ${error ?? status}`);
}

function measure(subject: string): void {
  const posts = /^\d+$/.test(subject) ? Number(subject) : undefined;
  const root = posts ? writeSite(posts) : resolve(process.env.INIT_CWD ?? ".", subject);
  console.log(posts ? `${posts} posts` : subject);
  try {
    if (!ONLY || ONLY === "processes") {
      const found = compareProcesses(root, posts && posts > 10_000 ? 1 : 9).match(/: error: /g)?.length;
      if (posts && found !== Math.ceil(posts / BROKEN_EVERY)) throw new Error(`check found ${found} errors`);
    }
    if (ONLY === "processes") return;
    for (let round = posts && posts > 10_000 ? 1 : 3; round > 0; round--) {
      withCache((cache) => {
        for (const start of ["first", "second"]) {
          console.log(`  ${start} start`);
          measureEditor(root, cache, "start");
        }
      });
    }
    const churn = posts ? join(__dirname, "programs/churn.cjs") : undefined;
    if (ONLY !== "starts") withCache((cache) => measureEditor(root, cache, "all", churn));
  } finally {
    if (posts) rmSync(root, { recursive: true });
  }
}

async function main(subjects: string[]): Promise<void> {
  if (subjects[0] === "linear") measureLinearity(subjects[1]);
  else if (subjects[0] === "learn") measureLearning(subjects.slice(1));
  else if (subjects[0] === "related") for (const root of subjects.slice(1)) await measureRelated(root);
  else for (const subject of subjects.length > 0 ? subjects : SIZES) measure(subject);
}

void main(process.argv.slice(2));
