import { emptyBody, sortBody } from "../body.ts";
import { typingInBrackets } from "../bracket-typing.ts";
import { djotKey } from "../labels.ts";
import type { Body, Format, Heading, Typing } from "../types.ts";
import { splitBlocks } from "./blocks.ts";
import { readDjot } from "./events.ts";

const PUNCTUATION = /[!-,./:-@[-^`{-~]/g;
const SMART_PUNCTUATION = /[–—…‘’“”]/g;
const DIV_CLASS = /^[\s>]*:{3,}[ \t]*([\w-]*)$/;

function idBase({ text, raw }: Heading): string {
  const typed = new Set(raw.match(SMART_PUNCTUATION));
  return text
    .replace(SMART_PUNCTUATION, (sign) => (typed.has(sign) ? sign : ""))
    .replace(PUNCTUATION, "")
    .replace(/^[ \t\n]+/, "")
    .replace(/[ \t\n]+/g, "-")
    .replace(/(?<!-)-+$/, "");
}

/**
 * The ids that Djot gives headings. As in the specification and jotdown, ASCII punctuation other than `-` and `_` is
 * dropped: "v1.2" is `v12`, where djot.js makes `v1-2`.
 */
export function djotIds(headings: Heading[]): string[] {
  const used = new Set<string>();
  const counts = new Map<string, number>();
  return headings.map((heading) => {
    if (heading.id !== undefined) used.add(heading.id);
    const base = idBase(heading);
    let id = base;
    // A heading with an id of its own still uses up its automatic one.
    while (id === "" || used.has(id)) {
      counts.set(base, (counts.get(base) ?? 0) + 1);
      id = `${base || "s"}-${counts.get(base)}`;
    }
    used.add(id);
    return heading.id ?? id;
  });
}

/** Marks the definitions that images use, and points a label with no definition at the heading of that text. */
function connectReferences(body: Body): void {
  if (body.references.length === 0) return;
  const links = new Map(body.definitions.flatMap(({ key, link }) => (link ? [[key, link]] : [])));
  const headings = new Map(body.headings.map(({ text }, index) => [djotKey(text), index] as const).reverse());
  for (const reference of body.references) {
    if (reference.kind !== "link") continue;
    const link = links.get(reference.key);
    const heading = headings.get(reference.key);
    if (link) link.image ||= reference.image;
    else if (heading !== undefined) reference.heading = heading;
  }
}

function parse(text: string, start: number): Body {
  const body = emptyBody();
  const { pieces, code } = splitBlocks(text, start);
  body.verbatim = code;
  for (const piece of pieces) readDjot(text, piece, body);
  connectReferences(body);
  return sortBody(body);
}

function typing(before: string): Typing | undefined {
  const typed = DIV_CLASS.exec(before)?.[1];
  return typed === undefined ? typingInBrackets(before) : { kind: "class", typed };
}

export const djot: Format = {
  name: "djot",
  extensions: [".dj", ".djot"],
  parse,
  typing,
  writeLink(text, target, image) {
    const label = text.replace(/\s+/g, " ").replace(/[\\[\]*_`{}<^~$]|:(?=[\w+-]+:)/g, "\\$&");
    const address = target.replace(/[ ()<`{\\]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
    return `${image ? "!" : ""}[${label}](${address})`;
  },
};
