/** Addresses: of pages, of images, and of headings. */

import { absoluteStyle, fileStyle } from "../../generators/common/links.ts";
import { isImage } from "../../generators/paths.ts";
import type { LinkStyle, Page } from "../../generators/types.ts";
import { touches } from "../../markup/lines.ts";
import type { Link, Typing } from "../../markup/types.ts";
import type { Target } from "../../site/addresses.ts";
import { resolveReference } from "../../site/links/references.ts";
import type { WrittenLink } from "../../site/links/resolve.ts";
import type { Site } from "../../site/site.ts";
import { isGuesswork } from "../addresses/guesses.ts";
import type { Offer, Suggestion } from "./candidate.ts";
import { suggestHeadings } from "./headings.ts";
import { type Choice, choose, pageChoices } from "./linkables.ts";
import { choosePictures } from "./pictures.ts";
import { type Request, spanAround } from "./request.ts";
import { asLink, type Spelling, spellingOf } from "./spelling.ts";

type TargetTyping = Extract<Typing, { kind: "target" }>;
type StyleTyping = NonNullable<ReturnType<NonNullable<LinkStyle["typing"]>>>;

/** The rest of an address is replaced only where its end is in sight: in an unclosed link it may be prose. */
const REST: Partial<Record<Link["syntax"], RegExp>> = {
  inline: /^[^\s()<>[\]"'#]*(?=[)>]|#[^\s)]*[)>]|\s+["'])/,
  definition: /^[^\s<>#]*/,
  org: /^[^[\]#]*?(?=\]|::|#[^[\]]*\])/,
  html: /^[^\s<>"'#]*(?=["'#])/,
  template: /^[^\s"'#%<>}]*(?=["'#]|\s*[%>]\})/,
};

function restOf(syntax: Link["syntax"]): RegExp {
  return REST[syntax] ?? /^/;
}

/** In place of an address that is a guess, a picture's path will do. */
function withoutGuesswork(site: Site, from: Page, to: Target, text: string | undefined): string | undefined {
  const image = isImage(to.url);
  if (text === undefined || !(to.guessed || from.urlFrom === "guess") || !isGuesswork(site, text, from, image))
    return text;
  if (!to.guessed) return absoluteStyle.write(to, from);
  return image ? fileStyle.write(to, from, { like: "./" }) : undefined;
}

export function suggest(request: Request, what: "pages" | "pictures", { query, write }: Spelling): Suggestion[] {
  const { site, view, limit } = request;
  const isOwn = ({ to }: Choice): number => Number(to.path === view.page.path);
  return (what === "pages" ? choose(site, pageChoices(site), query, limit) : choosePictures(request, query))
    .sort((one, other) => isOwn(one) - isOwn(other))
    .flatMap(({ label, to, data }) => {
      const text = withoutGuesswork(site, view.page, to, write(to));
      return text === undefined ? [] : { label, text, note: to.guessed ? (to.path ?? "") : to.url, data };
    });
}

function offerHeadings(request: Request, target: Target | undefined, typed: string, rest: RegExp): Offer | undefined {
  const fragment = typed.slice(typed.indexOf("#") + 1);
  const span = spanAround(request, fragment, rest);
  return target && { span, suggestions: suggestHeadings(request, target, fragment) };
}

function targetOf({ site, view }: Request, link: WrittenLink): Target | undefined {
  const found = resolveReference(site, link, view.page);
  return found.kind === "found" ? found.target : undefined;
}

/** Whether the line defines a label that an image uses. */
function definesImage({ view, before }: Request): boolean {
  const defined = /\[([^\]]+)\]:/.exec(before)?.[1]?.trim().toLowerCase();
  return view.document.references.some(({ image, label }) => image && label.trim().toLowerCase() === defined);
}

/** An Org link shows its address unless it has a description, so one that lacks it gets the title. */
function described({ view }: Request, { span, suggestions }: Offer): Offer {
  const following = view.lines.text.slice(span.end, span.end + 2);
  if (/^(\]\[|::|#)/.test(following)) return { span, suggestions };
  const closers = /^\]*/.exec(following)?.[0].length ?? 0;
  return {
    span: { start: span.start, end: span.end + closers },
    suggestions: suggestions.map((each) => ({
      ...each,
      text: view.document.format.writeLink(each.label, each.text, false).slice("[[".length),
    })),
  };
}

export function offerTargets(request: Request, { typed, image, syntax }: TargetTyping): Offer | undefined {
  const { before, after } = request;
  // Where nothing is found before it, a `#` may be part of a title: "Learning C#".
  const [address, ...fragments] = typed.split("#");
  if (fragments.length > 0) {
    const target = targetOf(request, { ...asLink(`${address}#`), syntax });
    if (target) return offerHeadings(request, target, typed, restOf(syntax));
  }
  const spelling = spellingOf(request, typed);
  if (!spelling) return undefined;
  const span = spanAround(request, typed, restOf(syntax));

  // Org shows a `file:` link as an image unless it has a description.
  const orgFile = syntax === "org" && before.endsWith(`[[file:${typed}`) && !/^[^[\]]*\]\[/.test(after);
  const wantsImage = image || (syntax === "definition" && definesImage(request));
  if (wantsImage || orgFile) {
    const suggestions = suggest(request, "pictures", spelling);
    if (wantsImage || suggestions.length > 0) return { span, suggestions };
  }
  const offer = { span, suggestions: suggest(request, "pages", spelling) };
  return syntax === "org" ? described(request, offer) : offer;
}

/** Inside the generator's own link syntax. */
export function offerInTemplate(request: Request, { typed, write }: StyleTyping): Offer | undefined {
  const { site, view, offset, limit } = request;
  const rest = restOf("template");
  const [name = "", ...fragments] = typed.split("#");
  if (fragments.length === 0) {
    const suggestions = suggest(request, "pages", { query: typed, write: (to) => write(to, view.page) });
    return { span: spanAround(request, typed, rest), suggestions };
  }
  // A tag that is not closed yet is no link, so its page is the one that would be written that way.
  const link = view.document.links.find(({ targetSpan }) => touches(targetSpan, offset));
  const target =
    (name === "" ? targetOf(request, asLink("#")) : link && targetOf(request, link)) ??
    choose(site, pageChoices(site), name, limit).find(({ to }) => write(to, view.page) === name)?.to;
  return offerHeadings(request, target, typed, rest);
}
