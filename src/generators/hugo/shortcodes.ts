/** Finding shortcodes, and judging by their templates what becomes of the text inside them. */

import { literally } from "../../base/literally.ts";
import { memoize } from "../../base/memoize.ts";
import { MultiMap } from "../../base/multimap.ts";
import type { Call } from "../../markup/calls.ts";
import { argumentLinks } from "../../markup/slots.ts";
import type { Span, TemplateTag } from "../../markup/types.ts";
import { skim } from "../common/layouts.ts";
import { useInTemplate } from "../common/slot-use.ts";
import { hugoCall } from "../common/template-calls.ts";
import { type IdSource, idSourceOf } from "../common/template-ids.ts";
import type { SiteFiles, SlotUse } from "../types.ts";
import type { Known } from "./shortcode-audit.ts";

const OPENING = /\{\{([<%])(\/\*)?\s*(\/?)\s*([\w./-]*)/g;
const ARGUMENT = /"(?:[^"\\\n]|\\.)*"|`[^`]*`|[>%]\}\}|\{\{[<%]/g;
const BUILT_IN = /^((rel)?ref|figure|youtube|(vimeo|instagram|x)(_simple)?|param|qr|highlight|comment|details)$/;
/** Those of Hugo's own that a post may want. */
const COMMON = [
  { name: "figure", keys: ["src", "alt", "caption"] },
  { name: "details", keys: ["summary"], paired: true },
  { name: "highlight", keys: [""], paired: true },
  { name: "youtube", keys: [""] },
  { name: "vimeo", keys: [""] },
];
const COMMENT = /\{\{-? ?\/\*.*?\*\/ ?-?\}\}/gs;

interface Found extends TemplateTag {
  closing: boolean;
  /** Written with `%`, so that its output is read as markup. */
  markup: boolean;
}

function linksOf(
  name: string,
  text: string,
  tag: Span,
  from: number,
  host?: string,
): Pick<TemplateTag, "addresses" | "links"> {
  if (name === "ref" || name === "relref") return { addresses: [{ span: tag, image: false }] };
  if (name === "escaped") return {};
  const links = argumentLinks(
    text,
    name,
    { start: from, end: tag.end - (text[tag.end - 4] === "/" ? 4 : 3) },
    tag,
    host,
  );
  const noAlt = name === "figure" && !/\s(alt|caption)\s*=\s*("[^"]|[^\s"])/.test(text.slice(tag.start, tag.end));
  return {
    links: links.map((link) => (link.slot === "figure src" ? { ...link, image: true, ...(noAlt && { noAlt }) } : link)),
  };
}

/** Where the shortcode that is open at `from` ends; 0 if another opens first. */
function endOf(text: string, from: number): number {
  ARGUMENT.lastIndex = from;
  for (let token = ARGUMENT.exec(text); token && !token[0].startsWith("{"); token = ARGUMENT.exec(text)) {
    if (token[0].endsWith("}")) return ARGUMENT.lastIndex;
  }
  return 0;
}

function findAll(text: string, from: number, host?: string): Found[] {
  const found: Found[] = [];
  let escapesClose = true;
  OPENING.lastIndex = from;
  for (let match = OPENING.exec(text); match; match = OPENING.exec(text)) {
    const [, mark, escaped, slash, written = ""] = match;
    const closer: number =
      escaped && escapesClose ? text.indexOf(`*/${mark === "<" ? ">" : "%"}}}`, OPENING.lastIndex) : -1;
    if (escaped) escapesClose = closer >= 0;
    const end = escaped ? closer + 5 : endOf(text, OPENING.lastIndex);
    if (end < OPENING.lastIndex) continue;
    const name = escaped ? "escaped" : written.replace(/\/$/, "");
    const links = linksOf(name, text, { start: match.index, end }, OPENING.lastIndex, host);
    found.push({
      name,
      start: match.index,
      end,
      role: "value",
      ...links,
      closing: !escaped && slash === "/",
      markup: mark === "%",
    });
    OPENING.lastIndex = end;
  }
  return found;
}

export class Shortcodes {
  /** By name in lower case: one for each theme, language and output format that has it. */
  readonly #templates = new MultiMap<string>();
  readonly #names = new Set<string>();
  readonly #seesAll: boolean;

  /** `layouts` are the files of every layouts folder, the site's own first. */
  constructor(files: SiteFiles, layouts: string[], seesAll: boolean) {
    this.#seesAll = seesAll && layouts.length > 0;
    for (const path of layouts) {
      const name = /(?:^|\/)_?shortcodes\/([^.]+)/i.exec(path)?.[1];
      if (!name) continue;
      this.#templates.add(name.toLowerCase(), skim(files, path));
      this.#names.add(name);
    }
  }

  #template(name: string): string | undefined {
    return this.#templates.get(name.toLowerCase())[0];
  }

  readonly calls = (): Call[] => [
    ...[...this.#names].map((name) => hugoCall(name, this.#template(name)?.replace(COMMENT, "") ?? "")),
    ...COMMON.map((call): Call => ({ notation: "angle", paired: false, ...call })),
  ];

  readonly known: Known = memoize((name: string) => {
    const uses = this.#templates
      .get(name)
      .map((template) => /\.Inner(Deindent)?\b/.test(template.replace(COMMENT, "")));
    if (uses.length > 0) return new Set(uses).size === 1 ? { paired: uses[0] } : {};
    if (!this.#seesAll) return {};
    return BUILT_IN.test(name) ? { paired: /^(details|highlight|qr|comment)$/.test(name) } : { missing: true };
  });

  /** Where we cannot tell, it is not: a link in code must never be reported. */
  #holdsMarkup({ name, markup }: Found): boolean {
    const template = this.#template(name);
    if (template === undefined) return name === "details" || (markup && !/highlight|code|raw|comment/.test(name));
    return (
      (markup || /markdownify|RenderString/.test(template)) &&
      !/highlight|<pre|<code|<script|htmlEscape/i.test(template)
    );
  }

  readonly slotUse = (slot: string): SlotUse | undefined => {
    const [name = "", key = ""] = slot.split(" ");
    const template = this.#template(name);
    if (template === undefined) return /^figure (src|link)$/.test(slot) ? "address" : undefined;
    return useInTemplate(template, String.raw`\$?\.Get\s+["\x60]?${literally(key)}\b["\x60]?`);
  };

  readonly idSource = (name: string): IdSource => {
    const template = this.#template(name);
    if (template === undefined && (BUILT_IN.test(name) || /^(tweet|twitter|gist|escaped)$/.test(name))) return "none";
    return name.endsWith(".inline") ? "any" : idSourceOf(name, template);
  };

  readonly scan = (text: string, start: number, host?: string): TemplateTag[] => {
    if (!text.includes("{{", start)) return [];
    const tags: Found[] = [];
    const open = new Map<string, number[]>();
    for (const tag of findAll(text, start, host)) {
      const stack = open.get(tag.name) ?? [];
      open.set(tag.name, stack);
      if (!tag.closing) stack.push(tags.length);
      const at = tag.closing ? (stack.pop() ?? -1) : -1;
      const opener = tags[at];
      if (opener?.name !== tag.name || opener.closing || opener.role !== "value") tags.push(tag);
      else if (this.#holdsMarkup(opener)) {
        opener.role = "silent";
        tags.push({ ...tag, role: "silent" });
      } else {
        // Hugo runs the shortcodes inside all the same.
        const inner = tags.splice(at);
        const [links, addresses] = [
          inner.flatMap((each) => each.links ?? []),
          inner.flatMap((each) => each.addresses ?? []),
        ];
        tags.push({ ...opener, end: tag.end, role: "verbatim", links, addresses });
      }
    }
    return tags;
  };
}
