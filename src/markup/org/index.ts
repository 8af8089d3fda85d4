import { sortBody } from "../body.ts";
import { labelKey } from "../labels.ts";
import type { Body, Format, Typing } from "../types.ts";
import { scanOrg } from "./blocks.ts";
import { looksLikeImage } from "./links.ts";

const CLOSED_CODE = /(?<=^|[\s({'"-])([=~])(?:\S|\S.*?\S)\1(?=$|[\s.,:!?;'")}[\\-])/g;
const OPEN_CODE = /(?:^|[\s({'"-])[=~](?![\s>=]|\d|\/)/;

/** go-org's `url.QueryEscape`. */
function escapeQuery(text: string): string {
  const bytes = (run: string) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&");
  return text.replace(/[^\w.~ -]+/g, bytes).replaceAll(" ", "+");
}

function expand(href: string, abbreviations: Map<string, string>): string | undefined {
  const colon = href.indexOf(":");
  const template = abbreviations.get(colon < 0 ? href : href.slice(0, colon));
  if (template === undefined) return undefined;
  const tag = colon < 0 ? "" : href.slice(colon + 1);
  if (!/%[sh]/.test(template)) return template + tag;
  return template.replace(/%[sh]/g, (place) => (place === "%s" ? tag : escapeQuery(tag)));
}

function parse(text: string, start: number): Body {
  const { body, abbreviations } = scanOrg(text, start);
  const targets = new Set(body.ids.filter(({ span }) => text[span.start - 1] === "<").map(({ name }) => name));
  for (const link of body.links) {
    if (link.syntax !== "org" || text[link.targetSpan.start - 1] === ":") continue;
    link.href = expand(link.href, abbreviations) ?? (targets.has(link.href) ? `#${link.href}` : link.href);
  }
  const headings = new Map<string, number>();
  for (const [index, heading] of body.headings.entries()) {
    for (const key of [labelKey(heading.raw), labelKey(heading.text)]) if (!headings.has(key)) headings.set(key, index);
  }
  for (const reference of body.references) {
    const heading = reference.kind === "link" ? headings.get(reference.key) : undefined;
    if (heading !== undefined) reference.heading = heading;
  }
  return sortBody(body);
}

function typing(before: string): Typing | undefined {
  if (/^\s*[:#]\s/.test(before)) return undefined;
  const line = before.replace(CLOSED_CODE, (code) => "x".repeat(code.length));
  const open = line.lastIndexOf("[");
  const written = before.slice(open + 1);
  const outsideLinks = line.slice(0, open).replace(/\[\[[^[\]]*\](?:\[[^[\]]*\]\]|\]|$)/g, "x");
  if (open < 0 || written.includes("]") || OPEN_CODE.test(outsideLinks)) return undefined;
  if (line[open - 1] === "[") {
    if (written.startsWith("*")) return undefined;
    const typed = written.replace(/^file:/, "");
    return { kind: "target", typed, image: looksLikeImage(typed), syntax: "org" };
  }
  if (line[open - 1] === "]" && line.includes("[[") && written.startsWith("file:")) {
    return { kind: "target", typed: written.slice("file:".length), image: true, syntax: "org" };
  }
  const typed = /^fn:([\w-]*)$/.exec(written)?.[1];
  return typed === undefined ? undefined : { kind: "label", typed, footnote: true, atLineStart: open === 0 };
}

export const org: Format = {
  name: "org",
  extensions: [".org"],
  parse,
  typing,
  writeLink(text, target, image) {
    const address = target.replaceAll("[", "%5B").replaceAll("]", "%5D");
    // A description would turn an image into a link to it.
    if (image) return /^[a-z][a-z\d+.-]*:/i.test(address) ? `[[${address}]]` : `[[file:${address}]]`;
    // Org has no escapes in a description; its manual advises a zero-width space.
    const description = text.replace(/\s+/g, " ").replace(/\](?=[[\]]|$)/g, "]\u200b");
    return description.trim() === "" ? `[[${address}]]` : `[[${address}][${description}]]`;
  },
};
