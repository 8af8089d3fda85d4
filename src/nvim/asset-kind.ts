import { open } from "node:fs/promises";
import { BlogError, messageOf } from "../base/errors.ts";
import { isImage } from "../generators/paths.ts";

/** What the system would run or install if it were asked to open it. */
const PROGRAM_NAME = /\.(exe|com|scr|pif|msi|lnk|jar|apk|appimage|bat|cmd|ps1|vbs|js|hta|sh|py|command|desktop)$/i;
/** The first bytes of Linux, Windows and macOS programs, and of scripts. */
const PROGRAM_START = /^(7f454c46|4d5a|c[ef]faedfe|cafebabe|2321)/;
/** These may begin with a long stretch of text. */
const DOCUMENT_NAME = /\.(pdf|ps|eps)$/i;

async function startOf(file: string): Promise<Buffer> {
  try {
    const handle = await open(file);
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(8192)).finally(() => handle.close());
    return buffer.subarray(0, bytesRead);
  } catch (error) {
    throw new BlogError(`${file} could not be read: ${messageOf(error)}`);
  }
}

/** Text is for Neovim and media for the system's viewer. A program is for neither: a blog's code is never run. */
export async function kindOfAsset(file: string): Promise<"text" | "media" | "program"> {
  const start = await startOf(file);
  const bytes = start.toString("hex", 0, 4);
  const isText = !start.includes(0) || /^(fffe|feff)/.test(bytes);
  if (isText && !isImage(file) && !DOCUMENT_NAME.test(file)) return "text";
  return PROGRAM_NAME.test(file) || PROGRAM_START.test(bytes) ? "program" : "media";
}
