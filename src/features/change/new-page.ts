import { BlogError } from "../../base/errors.ts";
import type { Plan } from "../../edits/plan.ts";
import { planOf } from "../../edits/plan.ts";
import { isStock } from "../../generators/common/new-file.ts";
import { commonest, HIDEOUT, SAMPLE } from "../../generators/common/post-conventions.ts";
import { extensionOf, sitePath } from "../../generators/paths.ts";
import type { DraftRequest, NewFile, Page } from "../../generators/types.ts";
import type { WrittenDate } from "../../markup/dates/index.ts";
import { applyEdits } from "../../markup/edit.ts";
import { fieldAt } from "../../markup/fields.ts";
import { locateFields } from "../../markup/frontmatter/locate.ts";
import { readFrontmatter } from "../../markup/frontmatter/read.ts";
import { setFields, writeFrontmatter } from "../../markup/frontmatter/write.ts";
import { formatOf } from "../../markup/index.ts";
import { Lines } from "../../markup/lines.ts";
import type { Link } from "../../markup/types.ts";
import { resolveReference } from "../../site/links/references.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import { arrivesAt, retarget } from "../../site/links/retarget.ts";
import { schemasOf } from "../../site/schemas.ts";
import type { Site, View } from "../../site/site.ts";
import { parseSource } from "../../site/source.ts";
import { unknownAddress } from "../addresses/guesses.ts";
import { newFields } from "../siblings/fields.ts";
import { sampleSiblings } from "../siblings/samples.ts";
import { activeSections, defaultKind, siblingsOf } from "../siblings/sections.ts";
import type { Newcomer } from "../siblings/values.ts";
import { writingConventions } from "../siblings/writing-conventions.ts";
import { claimPage } from "./free-address.ts";

export interface Wish extends Pick<DraftRequest, "title" | "kind" | "now" | "bundle"> {
  /** An extension without its dot, or the name of a format. */
  format?: string;
}

/** What `++` may be followed by. */
export const FORMAT_WORDS = ["md", "markdown", "mdx", "org", "dj", "djot"];

/** A text that is only frontmatter gains a blank line, and one to write on. */
function withBody(text: string, path: string, heading: string): string {
  const { end } = readFrontmatter(text, formatOf(path)?.name ?? "markdown");
  return text.slice(end).trim() ? text : `${text.trimEnd()}\n\n${heading}\n`;
}

/** Where to start writing: at the first text that is left to fill in, which gains the space after its key, or else on the last line. */
function withStart(written: string, path: string): { text: string; line: number; column: number } {
  const frontmatter = readFrontmatter(written, formatOf(path)?.name ?? "markdown");
  const blank = locateFields(written, frontmatter)
    .map(({ valueSpan }) => valueSpan)
    .find(({ start, end }) => /^(""|''|TODO\.*|)$/.test(written.slice(start, end)));
  const at = blank?.start ?? written.lastIndexOf("\n", written.length - 2) + 1;
  const isBare = blank !== undefined && written.charAt(at - 1) === ":";
  const text = isBare ? `${written.slice(0, at)} ${written.slice(at)}` : written;
  const lines = new Lines(text);
  const { line, character } = lines.toBytes(lines.position(at + Number(/["']/.test(text.charAt(at)))));
  return { text, line, column: character };
}

/** What `:BlogNew` takes: the kinds that the site has or declares, and its sections. */
export function creatableKinds(site: Site): string[] {
  const sections = site.pages().flatMap(({ kind, section }) => (kind === "section" ? [section] : [kind, section]));
  return [...new Set(["post", "page", ...(site.model.publishing.kinds ?? []), ...sections])].filter(Boolean);
}

/** The sections to choose from for a new draft; none if the site leaves no doubt. */
export function sectionChoices(site: Site): string[] {
  const active = site.setup.settings.defaultSection === undefined ? activeSections(site) : [];
  return active.length > 1 && !active.includes("") ? active : [];
}

/** A heading of the title, where the siblings have theirs in the body. */
function headingLike(site: Site, siblings: Page[], title: string, path: string): string {
  const hasOne = ({ path, title }: Page): boolean => {
    const [first] = site.document(path)?.headings ?? [];
    return first?.level === 1 && first.text === title;
  };
  const isUsual = commonest(siblings.slice(0, SAMPLE).map(hasOne)) && formatOf(path)?.name !== "org";
  return isUsual ? `# ${title.replace(/[\\`*_{}[\]<>#]/g, "\\$&")}\n\n` : "";
}

/** A template is the site's own word on its pages, unless it is the one that came with the generator. */
function filledOut(newcomer: Omit<Newcomer, "syntax">, text: string, siblings: Page[]): string {
  const format = formatOf(newcomer.path)?.name ?? "markdown";
  const { syntax, data } = readFrontmatter(text, format);
  if (!syntax || !isStock(text, newcomer.path)) return text;
  const fields = newFields({ ...newcomer, syntax }, sampleSiblings(newcomer.site, siblings, syntax), {}, []);
  const added = Object.entries(fields).filter(
    ([key, value]) => value !== undefined && fieldAt(data, key) === undefined,
  );
  return applyEdits(text, setFields(text, format, Object.fromEntries(added)));
}

function textOf(site: Site, file: NewFile, { title, now }: Wish, siblings: Page[]): string {
  const { path } = file;
  if ("text" in file) return withBody(filledOut({ site, path, title, now }, file.text, siblings), path, "");
  const alike = siblings.filter((page) => extensionOf(page.path) === extensionOf(path));
  const { syntax } = writingConventions(site, extensionOf(path), alike.length > 0 ? alike : undefined);
  const page = site.wouldPublish(path, writeFrontmatter(file.fields, syntax));
  const samples = sampleSiblings(site, siblings, syntax);
  const fields = newFields({ site, path, title, now, syntax }, samples, file.fields, page ? schemasOf(site, page) : []);
  return withBody(writeFrontmatter(fields, syntax), path, headingLike(site, siblings, title, path));
}

export function planNewPage(site: Site, wish: Wish): Plan {
  const title = wish.title.replace(/\p{Cc}+/gu, " ").trim();
  if (!title) throw new BlogError("a draft needs a title");
  if (!/^[\p{L}\p{N}_][\p{L}\p{N}_-]*$/u.test(wish.kind))
    throw new BlogError(`"${wish.kind}" cannot be the name of a kind`);
  if (wish.format !== undefined && !FORMAT_WORDS.includes(wish.format))
    throw new BlogError(`"${wish.format}" is not a format: use one of ${FORMAT_WORDS.join(", ")}`);
  const known = creatableKinds(site);
  const asked = wish.kind === "post" ? defaultKind(site, known) : wish.kind;
  const kind = [asked, `${asked}s`].find((each) => known.includes(each)) ?? asked;
  const posts = siblingsOf(site, kind);
  const usual = writingConventions(site, undefined, posts.length > 0 ? posts : undefined).extension;
  const extension = wish.format
    ? `.${wish.format.replace("djot", "dj")}`
    : (commonest(posts.map(({ path }) => extensionOf(path)).filter((each) => each.toLowerCase() === usual)) ?? usual);
  const sample = posts[0] ? site.fieldsOf(posts[0]) : {};
  const file = site.model.publishing.draft({ ...wish, title, kind, extension, posts, sample });
  const { text, ...start } = withStart(textOf(site, file, { ...wish, title }, posts), file.path);
  const page = claimPage(site, file.path, text);
  if (wish.format && !page) throw new BlogError(`${file.path}: this site would not make a page of a ${extension} file`);

  const isHidden =
    file.exposed &&
    site.model.hideout &&
    kind !== "page" &&
    site.wouldPublish(sitePath(HIDEOUT, file.path), text)?.home;
  const path = isHidden ? sitePath(HIDEOUT, file.path) : file.path;
  if (site.source(path)) throw new BlogError(`${path}: it already exists`);
  const others = wish.kind === "post" ? sectionChoices(site).slice(1) : [];
  const notes = [
    `Created ${path}`,
    ...(isHidden ? ["Nothing in this site is known to hold a draft back, so it waits there until it is promoted"] : []),
    ...(others.length > 0
      ? [`For another section: :BlogNew ${others.join("|")} TITLE, or default_section in blog.toml`]
      : []),
  ];
  const goesLive = !isHidden && (file.exposed || (page?.kind === "post" && !page.draft));
  const isScripted = posts.length > 0 && posts.slice(0, 2).every((post) => site.summary(post.path)?.frontmatter.script);
  const warnings = [
    ...(goesLive ? ["Nothing in this site is known to hold it back: it will go live with the next build"] : []),
    ...(isScripted ? [`Its siblings give their fields in code, which is not copied: see ${posts[0]?.path}`] : []),
  ];
  return planOf(`Created ${path}`, {
    creates: [{ path, text }],
    notes,
    warnings,
    show: { path, ...start },
    named: { path, title },
  });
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
  const before = link && resolveReference(site, link, page);
  if (!link || !created || before?.kind !== "missing") throw new BlogError(`${page.path}: the link has changed`);
  const text = site.supposing([[created.path, parseSource(site.model, created.path, String(created.text))]], () => {
    const to = targetOfFile(site, created.path);
    if (to.guessed) throw unknownAddress(created.path, "no link to it can be written");
    const leadsThere = (attempt: Link): boolean => arrivesAt(resolveReference(site, attempt, page), to, "source");
    return leadsThere(link)
      ? undefined
      : retarget(site, link, before.style, { to, from: page, fragment: before.fragment }, leadsThere);
  });
  return text
    ? { ...plan, changes: [{ path: page.path, before: lines.text, edits: [{ ...link.targetSpan, text }] }] }
    : plan;
}
