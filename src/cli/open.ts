import { realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { BlogError } from "../base/errors.ts";
import { findPages } from "../features/find/find.ts";
import type { SitePath } from "../generators/paths.ts";
import { findRoot } from "../site/disk/detect.ts";
import { isFile } from "../site/disk/read.ts";
import { spanOfAnchor } from "../site/links/anchors.ts";
import { resolveReference } from "../site/links/references.ts";
import type { Site } from "../site/site.ts";
import { type Command, DIR_OPTION, folderOption } from "./command.ts";
import { EDITOR_OPTIONS, findEditor } from "./editor.ts";
import { openSite } from "./open-site.ts";

const ORIGIN = /^https?:\/\/[^/?#]*/i;

/** An address on any host counts, since it may come from the generator's own server. */
function locate(site: Site, wanted: string): { path: SitePath; line?: number } {
  const [from] = site.pages();
  const href = wanted.replace(ORIGIN, "").replace(/^(?=[?#]|$)/, "/");
  const found =
    from && href.startsWith("/") ? resolveReference(site, { href, image: false, syntax: "html" }, from) : undefined;
  if (found?.kind === "found" && found.target.path) {
    const view = site.view(found.target.path);
    const span = view && found.fragment ? spanOfAnchor(view, found.fragment) : undefined;
    return { path: found.target.path, line: span && view && view.lines.position(span.start).line + 1 };
  }
  const [page] = ORIGIN.test(wanted) ? [] : findPages(site, wanted, { limit: 1 });
  if (page) return page;
  throw new BlogError(`no page of ${site.root} ${ORIGIN.test(wanted) ? "is published at" : "matches"} ${wanted}`);
}

export const open: Command = {
  name: "open",
  operands: "QUERY|URL|FILE",
  count: [1, Infinity],
  summary: "Open a page in the running Neovim, or else in a new one",
  options: { ...EDITOR_OPTIONS, ...DIR_OPTION },
  async run(invocation) {
    const wanted = invocation.operands.join(" ");
    const editor = await findEditor(invocation);
    try {
      if (isFile(wanted)) return await editor.show(resolve(wanted));
      const site = await openSite(folderOption(invocation) ?? findRoot(realpathSync(".")) ?? editor.folder);
      const { path, line } = locate(site, wanted);
      return await editor.show(join(site.root, path), line);
    } finally {
      editor.close();
    }
  },
};
