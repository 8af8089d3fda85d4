/** Short descriptions, in Markdown, of the things that a link can lead to. */

import { counted } from "../../base/counted.ts";
import { nameOf, type SitePath } from "../../generators/paths.ts";
import type { Page } from "../../generators/types.ts";
import { sameLabel } from "../../markup/labels.ts";
import type { Definition } from "../../markup/types.ts";
import { spanOfAnchor } from "../../site/links/anchors.ts";
import { targetOfFile } from "../../site/links/resolve.ts";
import { newestFirst } from "../../site/page-order.ts";
import type { Site, View } from "../../site/site.ts";
import { stateOf } from "../../site/state.ts";
import type { Term } from "../../site/terms.ts";
import { labelOf } from "./label.ts";

const EXCERPT_LINES = 12;
const EXCERPT_LENGTH = 800;
const LISTED_POSTS = 15;

function plain(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*[\]<]|(?<![\p{L}\p{N}])_/gu, "\\$&");
}

function code(text: string): string {
  return text.includes("`") ? plain(text) : `\`${text}\``;
}

function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** The first lines of some source. What is not Markdown is fenced, so that it is not misread as such. */
function excerpt(source: string, format: string): string {
  const whole = source.replace(/^\s*\n/, "").trimEnd();
  const start = whole.slice(0, EXCERPT_LENGTH).replace(/[\ud800-\udbff]$/, "");
  const shown = start.split("\n", EXCERPT_LINES).join("\n").trimEnd();
  if (shown === "") return "";
  const more = shown.length < whole.length && "…";
  if (format === "org" || format === "html") return paragraphs(`\`\`\`\`${format}\n${shown}\n\`\`\`\``, more);
  const fences = shown.match(/^(?:`{3,}|~{3,})/gm) ?? [];
  return paragraphs(fences.length % 2 === 1 ? `${shown}\n${fences.at(-1)}` : shown, more);
}

function opening(site: Site, { path }: Page): string | undefined {
  const document = site.document(path);
  return document && excerpt(site.text(path)?.slice(document.frontmatter.end) ?? "", document.format.name);
}

function postList(pages: Page[]): string {
  const lines = pages.slice(0, LISTED_POSTS).map((page) => {
    const when = page.draft ? "draft" : page.date;
    return `- ${plain(labelOf(page))}${when ? ` (${when})` : ""}`;
  });
  if (pages.length > LISTED_POSTS) lines.push(`- and ${pages.length - LISTED_POSTS} more`);
  return paragraphs(counted(pages.length, "post"), lines.join("\n"));
}

function membersAt(site: Site, url: string): Page[] {
  const paths = [...(site.addresses.group(url)?.members.keys() ?? [])];
  return paths.flatMap((path) => site.page(path) ?? []).sort(newestFirst);
}

/** Its title, address, date, tags and opening lines, and the posts that it lists, if any. */
export function pageCard(site: Site, page: Page): string {
  const facts = [
    stateOf(page) !== "published" && stateOf(page).replace(/^./, (letter) => letter.toUpperCase()),
    page.date,
    page.tags.length > 0 && `Tags: ${plain(page.tags.join(", "))}`,
    page.series.length > 0 && `Series: ${plain(page.series.join(", "))}`,
  ];
  const listed = membersAt(site, page.url).filter((member) => member !== page);
  return paragraphs(
    `# ${plain(labelOf(page))}`,
    [code(page.url) + (page.urlFrom === "guess" ? " (a guess)" : ""), facts.filter(Boolean).join(" · ")]
      .filter(Boolean)
      .join("\n"),
    opening(site, page),
    listed.length > 0 && postList(listed),
  );
}

/** A heading with the start of its section; for any other id, the text from its line on. */
export function headingCard(view: View, id: string): string | undefined {
  const span = spanOfAnchor(view, id);
  if (!span) return undefined;
  const { lines, document } = view;
  const heading = document.headings.find((each) => each.span === span);
  const next = document.headings.find((each) => each.span.start > span.start && each.level <= (heading?.level ?? 99));
  const start = heading ? span.end : span.start - lines.position(span.start).character;
  const section = excerpt(lines.text.slice(start, next?.span.start), document.format.name);
  return paragraphs(`# ${plain(heading?.text || id)}`, section);
}

/** A tag or a series, with its posts. */
export function termCard(site: Site, { name, pages, url, home }: Term): string {
  return paragraphs(`# ${plain(home?.title || name)}`, url && code(url), postList(pages), home && opening(site, home));
}

/** A list that the generator makes, with its posts. */
export function listingCard(site: Site, url: string): string | undefined {
  const listing = site.addresses.group(url)?.members.values().next().value;
  return listing && paragraphs(`# ${plain(listing.name || url)}`, code(listing.url), postList(membersAt(site, url)));
}

export function imageCard(site: Site, path: SitePath): string | undefined {
  const { url } = targetOfFile(site, path);
  return site.source(path) && paragraphs(`# ${plain(nameOf(path))}`, url && code(url), `File: ${code(path)}`);
}

/** What a label stands for: an address or a footnote. For one that is not defined, the line that first uses it. */
export function definitionCard({ document, lines }: View, kind: Definition["kind"], key: string): string | undefined {
  const isIt = sameLabel({ kind, key });
  const definition = document.definitions.find(isIt);
  if (definition?.link) return code(definition.link.target);
  const span = (definition ?? document.references.find(isIt))?.span;
  if (!span) return undefined;
  const { start, end } = lines.range(span);
  const text = lines.text.slice(span.start - start.character, lines.offset({ line: end.line, character: Infinity }));
  return paragraphs(!definition && `Used on line ${start.line + 1}:`, excerpt(text, document.format.name));
}
