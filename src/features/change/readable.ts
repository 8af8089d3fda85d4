import { BlogError } from "../../base/errors.ts";
import type { SitePath } from "../../generators/paths.ts";
import type { Site, View } from "../../site/site.ts";

/** Without its frontmatter, neither a page's state nor its address is known. */
export function requireReadable({ page, document, lines, source }: View): void {
  const { flaw, script, ignored } = document.frontmatter;
  if (source.unreadable) throw new BlogError(`${page.path}: ${source.unreadable}`);
  if (script) throw new BlogError(`${page.path}: its frontmatter is JavaScript, which is never run or rewritten`);
  if (ignored) throw new BlogError(`${page.path}: the generator ignores its frontmatter, as ${ignored}`);
  if (!flaw) return;
  const line = lines.position(flaw.span.start).line + 1;
  throw new BlogError(`${page.path}:${line}: fix the malformed frontmatter first: ${flaw.message}`);
}

export function requireView(site: Site, path: SitePath): View {
  const view = site.view(path);
  if (view) return view;
  throw new BlogError(`${path}: ${site.source(path)?.unreadable ?? "it is not a page of the blog"}`);
}
