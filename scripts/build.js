// Bundles the command line and the Neovim host into dist/, one file each, so that neither pays for module look-ups.
import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const { outputFiles } = await build({
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  entryPoints: { cli: "src/cli/main.ts", host: "src/nvim/main.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  write: false,
  logLevel: "warning",
});

// A running Neovim may start a host at any moment, so a bundle is never seen half written.
for (const { path, contents } of outputFiles) {
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, contents, { mode: 0o755 });
  renameSync(temporary, path);
}
