import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { projectRoot, run } from "./run.js";

/**
 * @param {string} path
 * @returns {Record<string, { version?: string, optional?: boolean, dev?: boolean }>}
 */
function lockedPackages(path) {
  try {
    return JSON.parse(readFileSync(path, "utf8")).packages ?? {};
  } catch {
    return {};
  }
}

/**
 * Whether node_modules holds what package-lock.json asks for. npm writes its record there last, so an interrupted
 * install has none.
 * @param {string} root
 * @param {boolean} withDev
 */
export function isInstalled(root, withDev = true) {
  const installed = lockedPackages(join(root, "node_modules/.package-lock.json"));
  const wanted = Object.entries(lockedPackages(join(root, "package-lock.json"))).filter(
    ([path, { dev }]) => path !== "" && (withDev || !dev),
  );
  return (
    wanted.length > 0 &&
    wanted.every(([path, { version, optional }]) =>
      installed[path] ? installed[path].version === version && existsSync(join(root, path)) : optional,
    )
  );
}

/** @param {"to run" | "to develop"} purpose */
export function installAndBuild(purpose = "to develop") {
  const withDev = purpose === "to develop";
  if (!isInstalled(projectRoot, withDev)) {
    console.error("Installing the npm packages...");
    // On Windows, npm is a batch file.
    run("npm", ["ci", withDev ? "--include=dev" : "--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"], {
      shell: process.platform === "win32",
    });
  }
  run(process.execPath, ["scripts/build.js"]);
}
