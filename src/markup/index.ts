import { audit } from "./audit.ts";
import { ownAddresses } from "./bare-addresses.ts";
import { emptyBody, sortBody } from "./body.ts";
import { djot } from "./djot/index.ts";
import { readFrontmatter } from "./frontmatter/read.ts";
import { html } from "./html/index.ts";
import { markdown } from "./markdown/index.ts";
import { org } from "./org/index.ts";
import { fieldLinks } from "./slots.ts";
import { parseWithTemplates } from "./templates.ts";
import type { Dialect, Document, Format } from "./types.ts";

export const formats: Format[] = [markdown, djot, org, html];

const byExtension = new Map(formats.flatMap((format) => format.extensions.map((extension) => [extension, format])));

export function formatOf(path: string): Format | undefined {
  return byExtension.get(path.slice(path.lastIndexOf(".")).toLowerCase());
}

export function parseDocument(text: string, format: Format, dialect: Dialect = {}): Document {
  const frontmatter = readFrontmatter(text, format.name, dialect);
  const { body, templates, given } = parseWithTemplates(text, frontmatter.end, format, dialect);
  const more = [
    ...fieldLinks(text, frontmatter, dialect.host),
    ...(dialect.host ? ownAddresses(text, frontmatter.end, dialect.host, body) : []),
  ];
  if (more.length > 0) sortBody(Object.assign(body, { links: body.links.concat(more) }));
  const ids = dialect.ids?.(text, frontmatter.end, body) ?? [];
  if (ids.length > 0) sortBody(Object.assign(body, { ids: body.ids.concat(ids) }));
  const slips = audit(text, frontmatter, body, dialect);
  // The engine holds on to the subject of the last successful match.
  /^/.test("");
  return Object.assign(body, { format, frontmatter, templates, given, slips });
}

/** Stands in for a file that could not be read. */
export function emptyDocument(format: Format): Document {
  const frontmatter = { syntax: undefined, data: {}, end: 0 };
  return { ...emptyBody(), format, frontmatter, templates: [], given: [], slips: [] };
}
