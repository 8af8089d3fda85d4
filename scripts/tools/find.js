import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { isDebian } from "./debian.js";
import { ensureKit, unpackedKit } from "./kits.js";
import { outputOf, SetupError } from "./run.js";

const OLDEST_NEOVIM = "0.10.4";
const OLDEST_FOR_TELESCOPE = "0.11.0";
const HOW_TO_GET_NEOVIM = `Neovim ${OLDEST_NEOVIM} or later is needed, and none is on PATH. Install it with
  brew install neovim            (macOS)
  winget install Neovim.Neovim   (Windows)
or see https://neovim.io/doc/install/, then run this again.`;

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/**
 * Every program of this name on PATH, in order.
 * @param {string} name
 */
export function onPath(name) {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  return folders.map((folder) => resolve(folder, file)).filter(isProgram);
}

/**
 * @param {string} neovim
 * @param {string} oldest
 */
function isAtLeast(neovim, oldest) {
  const version = /^NVIM v(\d+\.\d+\.\d+)/.exec(outputOf(neovim, ["--version"]) ?? "")?.[1];
  return version !== undefined && version.localeCompare(oldest, "en", { numeric: true }) >= 0;
}

/** A Neovim that is new enough: from PATH, else from .tools/, where on Debian one is unpacked if need be. */
export function findNeovim() {
  const candidates = [...onPath("nvim"), unpackedKit("neovim")?.program, unpackedKit("neovim-0.10")?.program];
  const found = candidates.find((neovim) => neovim && isAtLeast(neovim, OLDEST_NEOVIM));
  if (found) return found;
  if (isDebian()) {
    // The current release brings telescope, but comes from a suite that is at times not installable.
    for (const name of /** @type {const} */ (["neovim", "neovim-0.10"])) {
      try {
        const neovim = ensureKit(name);
        if (isAtLeast(neovim, OLDEST_NEOVIM)) return neovim;
        console.error(`${neovim} does not run here.`);
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        console.error(`Could not unpack ${name}: ${error.message}`);
      }
    }
  }
  throw new SetupError(HOW_TO_GET_NEOVIM);
}

/**
 * The folders of telescope and plenary, if they were unpacked and `neovim` can run them.
 * @param {string} neovim
 */
export function findTelescope(neovim) {
  const root = unpackedKit("neovim")?.root;
  if (!root || !isAtLeast(neovim, OLDEST_FOR_TELESCOPE)) return undefined;
  return { telescope: join(root, "usr/share/neovim-telescope"), plenary: join(root, "usr/share/neovim-plenary") };
}

export function findHugo() {
  return unpackedKit("hugo")?.program ?? onPath("hugo")[0];
}
