import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { extensionOf } from "../../generators/paths.ts";
import type { DraftRequest } from "../../generators/types.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { writeFrontmatter } from "../../markup/frontmatter/write.ts";
import { formatOf } from "../../markup/index.ts";
import type { Link } from "../../markup/types.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import { arrivesAt, retarget } from "../../site/links/retarget.ts";
import type { Site, View } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { unknownAddress } from "../addresses/guesses.ts";
import { claimPage } from "../free-address.ts";
import { writingHabits } from "../writing-habits.ts";

/** A text that is only frontmatter gains a blank line, and one to write on. */
function withBody(text: string, path: string): string {
  const { end } = readFrontmatter(text, formatOf(path)?.name ?? "markdown");
  return text.slice(end).trim() ? text : `${text.trimEnd()}\n\n\n`;
}

/** What `:BlogNew` takes: the kinds that the site has or declares, and its sections. */
export function creatableKinds(site: Site): string[] {
  const sections = site.pages().flatMap(({ kind, section }) => (kind === "section" ? [section] : [kind, section]));
  return [...new Set(["post", "page", ...(site.model.publishing.kinds ?? []), ...sections])].filter(Boolean);
}

export function planNewPage(site: Site, request: Pick<DraftRequest, "title" | "kind" | "now" | "bundle">): Plan {
  const title = request.title.replace(/\p{Cc}+/gu, " ").trim();
  if (!title) throw new BlogError("a draft needs a title");
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(request.kind))
    throw new BlogError(`"${request.kind}" cannot be the name of a kind`);
  const known = creatableKinds(site);
  const kind = [request.kind, `${request.kind}s`].find((each) => known.includes(each)) ?? request.kind;
  const habits = writingHabits(site);
  const alike = site.pages().filter((page) => page.kind !== "section" && (page.kind === kind || page.section === kind));
  const file = site.model.publishing.draft({
    ...request,
    ...habits,
    title,
    kind,
    posts: kind === "post" ? habits.posts : alike,
  });
  const { path } = file;
  const start =
    "text" in file ? file.text : writeFrontmatter(file.fields, writingHabits(site, extensionOf(path)).syntax);
  const text = withBody(start, path);
  claimPage(site, path, text);
  const line = text.replace(/\n$/, "").split("\n").length - 1;
  return planOf(`Created ${path}`, { creates: [{ path, text }], show: { path, line }, named: { path, title } });
}

export function planNewDraft(site: Site, title: string, now: WrittenDate): Plan {
  return planNewPage(site, { title, kind: "post", now });
}

/** A draft for the missing target of the link that starts at `offset`, which then leads to it. */
export function planLinkedDraft(
  site: Site,
  { page, document, lines }: View,
  offset: number,
  title: string,
  now: WrittenDate,
): Plan {
  const plan = planNewDraft(site, title, now);
  const [link, created] = [document.links.find(({ span }) => span.start === offset), plan.creates[0]];
  const before = link && site.resolve(link, page);
  if (!link || !created || before?.kind !== "missing") throw new BlogError(`${page.path}: the link has changed`);
  const text = site.supposing([[created.path, parseSource(site.model, created.path, String(created.text))]], () => {
    const to = targetOfFile(site, created.path);
    if (to.guessed) throw unknownAddress(created.path, "no link to it can be written");
    const leadsThere = (attempt: Link): boolean => arrivesAt(site.resolve(attempt, page), to, "source");
    return leadsThere(link)
      ? undefined
      : retarget(link, before.style, { to, from: page, fragment: before.fragment }, leadsThere);
  });
  return text
    ? { ...plan, changes: [{ path: page.path, before: lines.text, edits: [{ ...link.targetSpan, text }] }] }
    : plan;
}
