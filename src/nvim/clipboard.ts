import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { BlogError, codeOf } from "../base/errors.ts";

const LARGEST_BYTES = 64 * 1024 * 1024;
const PNG = Buffer.from("\x89PNG", "latin1");

const TOOLS = [
  ["wl-paste", "--no-newline", "--type", "image/png"],
  ["xclip", "-selection", "clipboard", "-target", "image/png", "-out"],
  ["pngpaste", "-"],
] as const;

/** The picture on the clipboard, as PNG. */
export async function clipboardImage(): Promise<Buffer> {
  let installed = false;
  for (const [program, ...args] of TOOLS) {
    try {
      const { stdout } = await promisify(execFile)(program, args, {
        encoding: "buffer",
        maxBuffer: LARGEST_BYTES,
        timeout: 5000,
      });
      if (stdout.subarray(0, PNG.length).equals(PNG)) return stdout;
      installed = true;
    } catch (error) {
      installed ||= codeOf(error) !== "ENOENT";
    }
  }
  throw new BlogError(
    installed ? "the clipboard holds no picture" : "pasting a picture needs wl-paste, xclip or pngpaste",
  );
}
