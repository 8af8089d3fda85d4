// `npm test [-- VITEST_ARGUMENTS]`: installs, builds, finds the tools that the tests drive, and runs vitest.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { findHugo, findNeovim, findTelescope, onPath } from "./tools/find.js";
import { installAndBuild } from "./tools/install.js";
import { main, statusOf } from "./tools/run.js";

const GENERATORS = fileURLToPath(new URL("../test/conformance/generators", import.meta.url));

main(() => {
  installAndBuild();
  const neovim = process.env.BLOG_TEST_NVIM || findNeovim();
  const plugins = findTelescope(neovim);
  const tools = {
    BLOG_TEST_HUGO: findHugo(),
    BLOG_TEST_CHROMIUM: onPath("chromium")[0],
    BLOG_TEST_JEKYLL: onPath("jekyll")[0],
    BLOG_TEST_GENERATORS: existsSync(`${GENERATORS}/node_modules`) ? GENERATORS : undefined,
    BLOG_TEST_TELESCOPE: plugins?.telescope,
    BLOG_TEST_PLENARY: plugins?.plenary,
  };

  /** @type {NodeJS.ProcessEnv} */
  const env = { ...process.env, BLOG_TEST_NVIM: neovim };
  console.error(`BLOG_TEST_NVIM: ${neovim}`);
  for (const [variable, found] of Object.entries(tools)) {
    // A variable that is set but empty turns its tool off.
    env[variable] = (process.env[variable] ?? found) || undefined;
    console.error(`${variable}: ${env[variable] ?? "none, so its tests are skipped"}`);
  }
  return statusOf(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)], { env });
});
