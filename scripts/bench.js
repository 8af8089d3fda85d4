// `npm run bench [-- ARGUMENTS]`: builds the plugin and the benchmark, finds the tools, and runs bench/main.ts.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { findNeovim } from "./tools/find.js";
import { installAndBuild } from "./tools/install.js";
import { main, run, statusOf } from "./tools/run.js";

const RUMDL = ".tools/rumdl";
const FOLDER = "node_modules/.cache/bench";

main(() => {
  installAndBuild();
  /** @type {typeof import("esbuild")} */
  const { buildSync } = createRequire(import.meta.url)("esbuild");
  buildSync({
    entryPoints: ["bench/main.ts", "bench/programs/*.ts"],
    outdir: FOLDER,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    mainFields: ["module", "main"],
    logLevel: "warning",
  });
  // Apart from our own dependencies, whose lock file has to install on every system.
  if (!existsSync(`${RUMDL}/node_modules/.bin/rumdl`))
    run("npm", ["install", "--prefix", RUMDL, "--no-audit", "--no-fund", "rumdl@0.2.75"]);
  const env = { BLOG_TEST_NVIM: findNeovim(), ...process.env };
  return statusOf(process.execPath, [`${FOLDER}/main.cjs`, ...process.argv.slice(2)], { env });
});
