// Bundles each program into one file in dist/, so that none pays for module look-ups, and writes the generated Lua.
import { createHash } from "node:crypto";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build } from "esbuild";

const root = fileURLToPath(new URL("..", import.meta.url));

/**
 * A running Neovim may read the file at any moment, so it is never seen half written.
 * @param {string} path
 * @param {string | Buffer} text
 * @param {number} mode
 */
function install(path, text, mode) {
  if (existsSync(path) && readFileSync(path).equals(Buffer.from(text))) return;
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode });
  renameSync(temporary, path);
}

/**
 * Writes a program as the launcher, its bundle, and the bundle compiled. A hash at the bundle's end names the last.
 * @param {string} path
 * @param {string} code
 */
function installProgram(path, code) {
  const launcher = readFileSync(join(root, "scripts/launcher.cjs"), "utf8");
  const bundle = path.replace(/\.cjs$/, ".bundle");
  const hash = createHash("sha256").update(code).update(launcher).update(process.version).digest("hex").slice(0, 16);
  // Read as Latin-1, which is quickest; only comments and patterns hold anything beyond ASCII.
  const ascii = code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  const source = `(function (require, module, __filename, __dirname) {${ascii.replace(/^#!.*/, "")}\n})\n//${hash}`;
  if (existsSync(`${bundle}.${hash}`) && existsSync(bundle) && existsSync(path)) return;

  setFlagsFromString("--no-lazy");
  const script = new Script(source, { filename: bundle });
  setFlagsFromString("--lazy");
  install(bundle, source, 0o644);
  install(path, launcher, 0o755);
  for (const name of readdirSync(dirname(path))) {
    if (name.startsWith(`${basename(bundle)}.`)) rmSync(join(dirname(path), name), { force: true });
  }
  install(`${bundle}.${hash}`, script.createCachedData(), 0o644);
}

/** @type {import("esbuild").Plugin} */
const leaveOutUnused = {
  name: "leave-out-unused",
  setup(builder) {
    // The RPC client's own logger, which we replace, and the tables of East Asian encodings, which we never guess.
    const empty = { path: join(root, "scripts/empty.cjs") };
    builder.onResolve({ filter: /^(winston|\.\/dbcs-data)$/ }, () => empty);
    // gray-matter's own engines, one of which runs scripts.
    builder.onResolve({ filter: /\/engines$/ }, ({ importer }) =>
      importer.includes("gray-matter") ? empty : undefined,
    );
  },
};

const LIBRARIES = "src/base/libraries.ts";
const libraries = readFileSync(join(root, LIBRARIES), "utf8").match(/(?<=require\(")[^"]+/g) ?? [];
/** @param {string} name */
const bundleOf = (name) => `library-${basename(name)}`;

/** @type {import("esbuild").Plugin} */
const librariesApart = {
  name: "libraries-apart",
  setup(builder) {
    builder.onResolve({ filter: /^[@\w]/ }, ({ path, importer }) =>
      importer === join(root, LIBRARIES) ? { path: `./${bundleOf(path)}.cjs`, external: true } : undefined,
    );
  },
};

/** @param {string | Buffer} bytes */
const hashOf = (bytes) => createHash("sha256").update(bytes).digest("hex");

/** By this list lua/blog/host/build.lua tells a build that is older than its source, and the cache one that is not its own. */
const sources = JSON.stringify(
  Object.fromEntries(
    [...readdirSync(join(root, "src"), { recursive: true }).map((path) => `src/${path}`), "package-lock.json"]
      .filter((path) => /\.(ts|css|json)$/.test(path) && existsSync(join(root, path)))
      .sort()
      .map((path) => {
        const bytes = readFileSync(join(root, path));
        return [path, { size: bytes.length, hash: hashOf(bytes) }];
      }),
  ),
);

const generator = `generated-lua-${process.pid}`;
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: {
    cli: "src/cli/main.ts",
    host: "src/nvim/main.ts",
    provider: "src/nvim/provider.ts",
    reader: "src/site/disk/reader-thread.ts",
    watcher: "src/site/live/watcher-thread.ts",
    ...Object.fromEntries(libraries.map((name) => [bundleOf(name), name])),
    render: "src/preview/render.ts",
    "preview-client": "src/preview/client.ts",
    "preview-style": "src/preview/style.css",
    [generator]: "src/nvim/generated-lua.ts",
  },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  plugins: [leaveOutUnused, librariesApart],
  minifyWhitespace: true,
  lineLimit: 200,
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  write: false,
  define: { BUILD: JSON.stringify(hashOf(sources)) },
  logLevel: "warning",
});
for (const { path, text } of outputFiles) {
  if (/^(cli|host|reader)\./.test(basename(path))) installProgram(path, text);
  else install(path, text, 0o644);
}

const generatorFile = join(root, "dist", `${generator}.cjs`);
try {
  /** @type {{ generatedLua: Record<string, string> }} */
  const { generatedLua } = createRequire(import.meta.url)(generatorFile);
  for (const [path, text] of Object.entries(generatedLua)) install(join(root, path), text, 0o644);
} finally {
  rmSync(generatorFile);
}

const list = join(root, "dist/sources.json");
install(list, sources, 0o644);
utimesSync(list, new Date(), new Date());
