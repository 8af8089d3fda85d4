// `npm run bench [-- ARGUMENTS]`: builds the plugin and the benchmark, finds the tools, and runs bench/main.ts.
import { createRequire } from "node:module";
import { findHugo, findNeovim } from "./tools/find.js";
import { installAndBuild } from "./tools/install.js";
import { main, statusOf } from "./tools/run.js";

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
  const env = { BLOG_TEST_NVIM: findNeovim(), BLOG_TEST_HUGO: findHugo(), ...process.env };
  return statusOf(process.execPath, [`${FOLDER}/main.cjs`, ...process.argv.slice(2)], { env });
});
