import MarkdownIt from "markdown-it";

/** The parser that reads posts. Addresses stay as written: nothing here is rendered. */
export const parser = new MarkdownIt({ html: true });
parser.normalizeLink = (address) => address;
parser.validateLink = () => true;

export const { escapeHtml, normalizeReference, unescapeAll } = parser.utils;
export const { parseLinkDestination, parseLinkTitle } = parser.helpers;

/** A label as Markdown compares it. */
export function markdownKey(label: string): string {
  return normalizeReference(label).toLowerCase();
}
