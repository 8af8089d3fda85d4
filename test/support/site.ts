import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { loadSite } from "../../src/site/disk/load.ts";

const made = [];
afterAll(() => {
  for (const root of made.splice(0)) rmSync(root, { recursive: true, force: true, maxRetries: 3 });
});

/** Writes files, given as text or bytes by path, into `root` or into a new folder that goes when the tests end. */
export function writeTree(files: Record<string, string | Uint8Array>, root?: string): string {
  if (!root) {
    root = realpathSync(mkdtempSync(join(tmpdir(), "blog-test-")));
    made.push(root);
  }
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
  return root;
}

export function siteOf(files: Record<string, string | Uint8Array>) {
  return loadSite(writeTree(files));
}

/** A site in which one file has a `‸` for the cursor, with that file's view and the cursor's position. */
export async function siteAtCursor(files: Record<string, string>) {
  const [path, marked] = Object.entries(files).find(([, text]) => text.includes("‸"));
  const site = await siteOf({ ...files, [path]: marked.replace("‸", "") });
  const view = site.view(path);
  return { site, view, position: view.lines.position(marked.indexOf("‸")) };
}
