// `npm start [-- DIR]`: installs, builds and opens Neovim with the plugin, on DIR or on a copy of the example blog.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { findNeovim, findTelescope } from "./tools/find.js";
import { installAndBuild } from "./tools/install.js";
import { main, projectRoot, SetupError, statusOf } from "./tools/run.js";

function copyExample() {
  const folder = mkdtempSync(join(tmpdir(), "blog-nvim-example-"));
  cpSync(join(projectRoot, "example"), folder, { recursive: true });
  // The names start with the date, and the oldest post is the tour.
  const [tour = ""] = readdirSync(join(folder, "posts")).sort();
  return { folder, file: join("posts", tour) };
}

/** @param {string} written */
function ownBlog(written) {
  // npm runs scripts in the project's root, and notes in INIT_CWD where the user was.
  const folder = resolve(process.env.INIT_CWD ?? ".", written);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new SetupError(`${folder} is not a folder`);
  return { folder, file: "." };
}

/** A PATH with `blog-nvim` on it, which the tour uses in a terminal. Windows lets few users make links. */
function pathWithProgram() {
  if (process.platform === "win32") return {};
  const folder = join(projectRoot, ".tools/bin");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  symlinkSync("../../dist/cli.cjs", join(folder, "blog-nvim"));
  return { PATH: `${folder}:${process.env.PATH}` };
}

main(() => {
  const [written, ...extra] = process.argv.slice(2);
  if (extra.length > 0) throw new SetupError("usage: npm start [-- DIR]");
  const own = written === undefined ? undefined : ownBlog(written);
  installAndBuild();
  const neovim = findNeovim();
  const { folder, file } = own ?? copyExample();
  const plugins = [projectRoot, ...Object.values(findTelescope(neovim) ?? {})];
  const status = statusOf(neovim, ["--clean", "-u", join(projectRoot, "scripts/init.lua"), "--", file], {
    cwd: folder,
    env: { ...process.env, ...pathWithProgram(), BLOG_START_PLUGINS: JSON.stringify(plugins) },
  });
  if (!own) console.error(`Your copy of the example blog is in ${folder}`);
  return status;
});
