import { lstatSync, readdirSync, readFileSync, readlinkSync } from "node:fs";
import { join } from "node:path";

/** Everything below a folder, byte for byte, with modes and symbolic links. */
export function snapshot(root: string): Record<string, string> {
  const entries = readdirSync(root, { recursive: true, encoding: "utf8" }).map((path) => {
    const file = join(root, path);
    const status = lstatSync(file);
    if (status.isSymbolicLink()) return [path, `-> ${readlinkSync(file)}`];
    return [path, status.isDirectory() ? "folder" : `${status.mode.toString(8)} ${readFileSync(file, "latin1")}`];
  });
  return Object.fromEntries(entries);
}
