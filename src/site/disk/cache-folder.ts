import { homedir } from "node:os";
import { join } from "node:path";

export function cacheFolder(): string {
  return join(process.env.XDG_CACHE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".cache"), "blog.nvim");
}
