// The tools that can be unpacked into .tools/, one folder each.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unpackDebian } from "./debian.js";
import { projectRoot } from "./run.js";

const NEOVIM = { program: "nvim", paths: { VIMRUNTIME: "usr/share/nvim/runtime" } };

/** `paths` are environment variables that the program needs, relative to the unpacked tree. */
export const KITS = {
  neovim: { ...NEOVIM, suite: "sid", packages: ["neovim", "neovim-telescope", "neovim-plenary"] },
  "neovim-0.10": { ...NEOVIM, suite: "trixie", packages: ["neovim"] },
  hugo: { program: "hugo", paths: {}, suite: "sid", packages: ["hugo"] },
};

/** @typedef {keyof typeof KITS} KitName */

/** @param {KitName} name */
function layout(name) {
  const folder = join(projectRoot, ".tools", name);
  return {
    folder,
    root: join(folder, "root"),
    launcher: join(folder, "bin", KITS[name].program),
    receipt: join(folder, "receipt.json"),
    // The folder is part of it because a relinked program stops working when the clone is moved.
    contents: JSON.stringify({ folder, ...KITS[name] }),
  };
}

/**
 * A kit's program and tree, if it is wholly unpacked.
 * @param {KitName} name
 */
export function unpackedKit(name) {
  const { root, launcher, receipt, contents } = layout(name);
  const whole = existsSync(launcher) && existsSync(receipt) && readFileSync(receipt, "utf8") === contents;
  return whole ? { program: launcher, root } : undefined;
}

/** @param {string} word */
function quote(word) {
  return `'${word.replaceAll("'", "'\\''")}'`;
}

/**
 * Unpacks a kit unless it is there, and returns the path of its program.
 * @param {KitName} name
 */
export function ensureKit(name) {
  const { folder, root, launcher, receipt, contents } = layout(name);
  if (unpackedKit(name)) return launcher;
  const kit = KITS[name];
  console.error(`Unpacking ${kit.packages.join(", ")} from Debian ${kit.suite} into .tools/${name}...`);
  rmSync(receipt, { force: true });
  rmSync(folder, { recursive: true, force: true });
  unpackDebian(kit, root);
  const exports = Object.entries(kit.paths).map(([key, path]) => `export ${key}=${quote(join(root, path))}\n`);
  const script = `#!/bin/sh\n${exports.join("")}exec ${quote(join(root, "usr/bin", kit.program))} "$@"\n`;
  mkdirSync(join(folder, "bin"));
  writeFileSync(launcher, script, { mode: 0o755 });
  // Written last, so that an interrupted run is started afresh.
  writeFileSync(receipt, contents);
  return launcher;
}
