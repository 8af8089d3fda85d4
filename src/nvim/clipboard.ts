import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { BlogError, codeOf } from "../base/errors.ts";

const LARGEST_BYTES = 64 * 1024 * 1024;
const PNG = Buffer.from("\x89PNG", "latin1");

/** Base64, since PowerShell would take the bytes for text. */
const POWERSHELL_SCRIPT = [
  "Add-Type -AssemblyName System.Windows.Forms, System.Drawing",
  "$image = [Windows.Forms.Clipboard]::GetImage()",
  "if (-not $image) { exit 1 }",
  "$bytes = New-Object IO.MemoryStream",
  "$image.Save($bytes, [Drawing.Imaging.ImageFormat]::Png)",
  "[Console]::Out.Write([Convert]::ToBase64String($bytes.ToArray()))",
].join("; ");

const TOOLS = [
  ["wl-paste", "--no-newline", "--type", "image/png"],
  ["xclip", "-selection", "clipboard", "-target", "image/png", "-out"],
  ["pngpaste", "-"],
  // Under this name WSL finds it too.
  ["powershell.exe", "-NoProfile", "-NonInteractive", "-STA", "-Command", POWERSHELL_SCRIPT],
] as const;

/** The picture on the clipboard, as PNG. */
export async function clipboardImage(): Promise<Buffer> {
  let installed = false;
  for (const [program, ...args] of TOOLS) {
    try {
      const { stdout } = await promisify(execFile)(program, args, {
        encoding: "buffer",
        maxBuffer: LARGEST_BYTES,
        timeout: 15_000,
        windowsHide: true,
      });
      const forms = [stdout, Buffer.from(stdout.toString("latin1"), "base64")];
      const picture = forms.find((bytes) => bytes.subarray(0, PNG.length).equals(PNG));
      if (picture) return picture;
      installed = true;
    } catch (error) {
      installed ||= codeOf(error) !== "ENOENT";
    }
  }
  throw new BlogError(
    installed
      ? "the clipboard holds no picture"
      : "pasting a picture needs wl-paste, xclip, pngpaste or powershell.exe",
  );
}
