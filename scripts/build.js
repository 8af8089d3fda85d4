// Bundles each program into one file in dist/, so that none pays for module look-ups, and writes the generated Lua.
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * A running Neovim may read the file at any moment, so it is never seen half written.
 * @param {string} path
 * @param {string} text
 * @param {number} mode
 */
function install(path, text, mode) {
  if (existsSync(path) && readFileSync(path, "utf8") === text) return;
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode });
  renameSync(temporary, path);
}

const generator = `generated-lua-${process.pid}`;
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: {
    cli: "src/cli/main.ts",
    host: "src/nvim/main.ts",
    provider: "src/nvim/provider.ts",
    [generator]: "src/nvim/generated-lua.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  // The RPC client's own logger is most of its loading time, and we always give it another.
  alias: { winston: "./scripts/empty.cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  write: false,
  logLevel: "warning",
});
for (const { path, text } of outputFiles) install(path, text, 0o755);

const generatorFile = join(root, "dist", `${generator}.cjs`);
try {
  /** @type {{ generatedLua: Record<string, string> }} */
  const { generatedLua } = createRequire(import.meta.url)(generatorFile);
  for (const [path, text] of Object.entries(generatedLua)) install(join(root, path), text, 0o644);
} finally {
  rmSync(generatorFile);
}
