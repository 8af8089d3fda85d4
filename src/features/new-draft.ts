import type { Plan } from "../edits/plan.ts";
import { extensionOf } from "../generators/paths.ts";
import type { WrittenDate } from "../markup/dates.ts";
import { BlogError } from "../markup/errors.ts";
import { readFrontmatter } from "../markup/frontmatter/read.ts";
import { writeFrontmatter } from "../markup/frontmatter/write.ts";
import { formatOf } from "../markup/index.ts";
import type { Site } from "../site/site.ts";
import { claimPage } from "./free-address.ts";
import { writingHabits } from "./writing-habits.ts";

/** A text that is only frontmatter gains a blank line, and one to write on. */
function withBody(text: string, path: string): string {
  const { end } = readFrontmatter(text, formatOf(path)?.name ?? "markdown");
  return text.slice(end).trim() ? text : `${text.trimEnd()}\n\n\n`;
}

export function planNewDraft(site: Site, typed: string, now: WrittenDate): Plan {
  const title = typed.replace(/\p{Cc}+/gu, " ").trim();
  if (!title) throw new BlogError("a draft needs a title");
  const file = site.model.publishing.draft({ title, kind: "post", now, ...writingHabits(site) });
  const { path } = file;
  const start =
    "text" in file ? file.text : writeFrontmatter(file.fields, writingHabits(site, extensionOf(path)).syntax);
  const text = withBody(start, path);
  claimPage(site, path, text);
  const line = text.replace(/\n$/, "").split("\n").length - 1;
  return { creates: [{ path, text }], changes: [], moves: [], notes: [`Created ${path}`], show: { path, line } };
}
