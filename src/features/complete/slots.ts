/** Pictures and pages for a slot: a frontmatter value, an argument of a tag or component, a menu's address. */
import { decodePercent } from "../../generators/paths.ts";
import type { Linkable } from "../../generators/types.ts";
import { parseDocument } from "../../markup/index.ts";
import { touches } from "../../markup/lines.ts";
import { holderView, SETTING_SLOT } from "../../site/links/holders.ts";
import { holdsReferences } from "../../site/links/references.ts";
import { writeInSlot } from "../../site/links/retarget.ts";
import { ruleOf } from "../../site/links/slots.ts";
import { syntaxOf } from "../../site/source.ts";
import type { Offer } from "./candidate.ts";
import { type Request, spanAround } from "./request.ts";
import { suggest } from "./targets.ts";

/** What a slot with no values yet is taken to hold, by its name. */
const IMAGE_NAME = /image|img|cover|thumb|banner|photo|hero|teaser|picture|poster|avatar|src$/;
/** How far before the cursor a tag may have opened. */
const REACH = 600;
const CLOSERS: Record<string, string> = { "{{<": " >}}", "{{%": " %}}", "{{": ") }}", "{%": " %}" };

/** The value so far: from its opening quote, or else the last word. */
function typedValue(before: string): { typed: string; quote: string } {
  const [, quote = "", quoted, bare = ""] =
    /(?:[\s=:(,](["'])([^"']{0,300})|[\s=]([^\s="']{0,300}))$/.exec(before) ?? [];
  return { typed: quoted ?? bare, quote };
}

export function offerInSlot(
  request: Request,
  slot: string,
  typed: string,
  quoted = (text: string) => text,
): Offer | undefined {
  const { site, view } = request;
  const { uses, found, images } = ruleOf(site, slot);
  const wantsImage =
    found > 0 ? images * 2 >= uses : IMAGE_NAME.test(slot) && !/alt|caption|credit|width|height/.test(slot);
  if (/^\w+:/.test(typed) || !(wantsImage || ((found > 0 || uses === 0) && holdsReferences(site, slot, false))))
    return undefined;
  const write = (to: Linkable): string | undefined => {
    const text = writeInSlot(site, slot, to, view.page);
    return text && quoted(text);
  };
  const suggestions = suggest(request, wantsImage ? "pictures" : "pages", {
    query: decodePercent(typed.replace(/^[./]+/, "")),
    write,
  });
  return suggestions.length > 0 ? { span: spanAround(request, typed, /^[^\s,\]"'>)]*/), suggestions } : undefined;
}

/** The slot is found by finishing the tag with a value, and reading it as any other. */
export function offerInTag(request: Request): Offer | undefined {
  const { site, view, offset, before } = request;
  const recent = view.lines.text.slice(Math.max(view.document.frontmatter.end, offset - REACH), offset);
  const { 0: opening = "", index: at = 0 } = [...recent.matchAll(/\{\{[<%]?|\{%|<[A-Z]/g)].at(-1) ?? {};
  const open = recent.slice(at);
  const syntax =
    opening && !(opening in CLOSERS ? /[}%]\}/ : />/).test(open) ? syntaxOf(site.model, view.page.path) : undefined;
  if (!syntax) return undefined;
  const { typed, quote } = typedValue(before);
  const head = open.slice(0, open.length - typed.length);
  const { links } = parseDocument(`${head}x.png${quote}${CLOSERS[opening] ?? " />"}\n`, syntax.format, syntax.dialect);
  const slot = links.find(({ targetSpan }) => targetSpan.start === head.length)?.slot;
  return slot ? offerInSlot(request, slot, typed) : undefined;
}

export function offerInHolder(request: Request): Offer | undefined {
  const { site, view, offset, before } = request;
  const { typed } = typedValue(before);
  const { text } = view.lines;
  const probe = holderView(site, view.page.path, `${text.slice(0, offset - typed.length)}/x/${text.slice(offset)}`);
  const slot = probe?.document.links.find(({ targetSpan }) => touches(targetSpan, offset - typed.length))?.slot;
  return slot && slot !== SETTING_SLOT ? offerInSlot(request, slot, typed) : undefined;
}
