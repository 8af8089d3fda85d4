import { labelKey } from "../labels.ts";
import type { Body, Link, Span } from "../types.ts";

const IMAGE = /\.(?:png|gif|jpe?g|svg|tiff?|webp|x[bp]m|p[bgpn]m)$/i;
const VIDEO = /\.(?:webm|mp4)$/i;
const FILE = "file:";

export function looksLikeImage(target: string): boolean {
  return IMAGE.test(target);
}

/** The link to the address in `written`. Only one that is `embedded`, having no description, can show an image. */
export function orgLink(text: string, written: Span, span: Span, embedded: boolean): Link {
  const address = text.slice(written.start, written.end);
  const isFile = address.startsWith(FILE);
  // `file:notes.org::*Heading` names a file and then a place in it.
  const search = isFile ? address.indexOf("::", FILE.length) : -1;
  const targetSpan = {
    start: written.start + (isFile ? FILE.length : 0),
    end: search < 0 ? written.end : written.start + search,
  };
  const target = text.slice(targetSpan.start, targetSpan.end);
  const image = embedded && IMAGE.test(target) && (isFile || /^https?:|^[^:]*$/.test(address));
  return { syntax: "org", image, target, href: target, span, targetSpan };
}

/** Adds `[[address]]` or `[[address][description]]`, which fills `span`. */
export function addBracketLink(text: string, span: Span, address: Span, textSpan: Span | undefined, body: Body): void {
  if (text[address.start] === "*") {
    const labelSpan = { start: address.start + 1, end: address.end };
    const label = text.slice(labelSpan.start, labelSpan.end);
    const key = labelKey(label);
    body.references.push({ kind: "link", image: false, label, key, span, labelSpan, ...(textSpan && { textSpan }) });
  } else {
    body.links.push({ ...orgLink(text, address, span, !textSpan), ...(textSpan && { textSpan }) });
  }
  if (!textSpan) return;
  const description = text.slice(textSpan.start, textSpan.end);
  if (/^(?:file|https?):/.test(description) && (IMAGE.test(description) || VIDEO.test(description))) {
    body.links.push(orgLink(text, textSpan, textSpan, true));
  }
}
