/**
 * Values that may name a file or an address: in frontmatter, and in the arguments of template tags and components. Each
 * becomes a link with a `slot`. Whether the slot holds references, and from where they count, is for the site to tell.
 */
import { isData } from "./fields.ts";
import type { Frontmatter, Link, Span, Value } from "./types.ts";

/** Markdown or HTML inside a value. */
export const MARKUP_SLOT = "markup";
/** A value that is only shown: in code, or as a link's text. */
export const CODE_SLOT = "code";

const LONGEST = 500;
/** Keys and arguments that hold words, a page's own past, or an identity that must never change. */
const NO_REFERENCE =
  /^(alt|.*[-_.]alt|title|caption|text|label|name|class(name)?|style|type|lang|download|description|summary|id|xmlns.*|d|rel|sizes|media|ratio|aria-.*|on[a-z]+|tags?|categor(y|ies)|series|date|slug|permalink|(page_)?template)$|guid|disqus|identifier|wordpress|blogger|orig|legacy|former|alias|redirect_?from|(^|[-_.])old/i;
const EMBEDDED = /(!?)\[[^[\]\n]{0,200}\]\(([^\s()\\"']{1,500})[ )]|\b(href|src)=\\?["']([^\s"'\\<>]{1,500})\\?["']/g;

export function isImage(path: string): boolean {
  return /\.(a?png|jpe?g|gif|svg|webp|avif|bmp|ico|tiff?|jxl|heic)$/i.test(path);
}

/** `host` is the site's own: an address on any other is of no interest. */
function mayBePath(value: string, host: string | undefined): boolean {
  if (value.length > LONGEST || !/[/.]/.test(value) || /[\n*<>\\]|^[#$]/.test(value)) return false;
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(value))
    return host !== undefined && value.toLowerCase().includes(host) && !/\s/.test(value);
  if (value.startsWith("{")) return /[}%]\}\S*$/.test(value) && value.includes("/");
  return /[^\s.]\.[a-z][a-z\d]{1,4}([?#]\S*)?$/i.test(value) || (/^\S*\/\S*$/.test(value) && /\p{L}/u.test(value));
}

function slotted(syntax: Link["syntax"], slot: string, value: string, start: number, span?: Span): Link {
  const targetSpan = { start, end: start + value.length };
  const link: Link = {
    syntax,
    slot,
    image: isImage(value.replace(/[?#].*/, "")),
    target: value,
    href: value,
    span: span ?? targetSpan,
    targetSpan,
  };
  if (/\{[{%]/.test(value)) link.templated = true;
  return link;
}

/** The links in a text that a template may render. It lies at `start`. */
function embeddedIn(syntax: Link["syntax"], text: string, start: number): Link[] {
  if (!text.includes("](") && !text.includes("=")) return [];
  return [...text.matchAll(EMBEDDED)].map(({ 0: whole, 2: markdown, 4: html = "", index }) => {
    const value = markdown ?? html;
    return slotted(syntax, MARKUP_SLOT, value, start + index + whole.lastIndexOf(value));
  });
}

/** What one named value adds. `owner` is its tag or component. */
export function slotLinks(
  syntax: Link["syntax"],
  owner: string,
  key: string,
  value: string,
  start: number,
  span: Span,
  host?: string,
): Link[] {
  const isPath = !NO_REFERENCE.test(key) && mayBePath(value, host) && !value.includes("](");
  return isPath
    ? [slotted(syntax, `${owner} ${key.toLowerCase()}`, value, start, span)]
    : embeddedIn(syntax, value, start);
}

const ARGUMENT =
  /(?:([\w-]{1,60})\s*[=:](?!\/\/)\s*)?(?:"((?:[^"\\\n]|\\.)*)"|'([^'\n]*)'|`([^`]*)`|([^\s"'`,()[\]{}]+))/g;

/** The arguments of a template tag, which lie in `inner`. One with no name goes by its place, from 0. */
export function argumentLinks(text: string, owner: string, inner: Span, tag: Span, host?: string): Link[] {
  const source = text.slice(inner.start, inner.end);
  if (!/[/.]/.test(source)) return [];
  let place = 0;
  return [...source.matchAll(ARGUMENT)].flatMap((match) => {
    const [whole, key = String(place++), ...forms] = match;
    const value = forms.find((each) => each !== undefined) ?? "";
    const isQuoted = forms[3] === undefined;
    // Without quotes, `page.image` is a variable.
    if (!isQuoted && !value.includes("/") && /^(page|site|include|post|item|config)\./.test(value)) return [];
    const start = inner.start + match.index + whole.length - value.length - Number(isQuoted);
    return slotLinks("template", owner, key, value, start, { start: tag.start, end: tag.end }, host);
  });
}

/** Where a whole value stands in `source`, outside any comment; -1 if escapes keep it from being found. */
function placeOf(source: string, value: string, from: number): number {
  for (let at = source.indexOf(value, from); at >= 0; at = source.indexOf(value, at + 1)) {
    const lead = source.slice(Math.max(at - LONGEST, source.lastIndexOf("\n", at) + 1, 0), at);
    const isWhole =
      /(^|[:=[,"'-])[ \t]*$|^#\+.* $/.test(lead) && /^[\s"',\]}]?$/.test(source.charAt(at + value.length));
    if (isWhole && !/(^|\s)#(?!\+)/.test(lead)) return at;
  }
  return -1;
}

/** The slot of a frontmatter value is `field` and its dotted key, without its place in any list. */
export function fieldLinks(text: string, { data, end }: Frontmatter, host?: string): Link[] {
  const source = text.slice(0, end);
  const links = embeddedIn("field", source, 0);
  const searched = new Map<string, number>();
  function walk(value: Value, key: string): void {
    if (Array.isArray(value)) for (const item of value) walk(item, key);
    else if (isData(value)) for (const name in value) walk(value[name] ?? null, key ? `${key}.${name}` : name);
    else if (value && mayBePath(value, host) && !value.includes("](") && searched.size < LONGEST) {
      const at = placeOf(source, value, searched.get(value) ?? 0);
      searched.set(value, at < 0 ? end : at + 1);
      if (at >= 0 && !key.split(".").some((part) => NO_REFERENCE.test(part)))
        links.push(slotted("field", `field ${key.toLowerCase()}`, value, at));
    }
  }
  walk(data, "");
  return links;
}

/** The site's own files that MDX imports. `span` is a run of `import` and `export` statements. */
export function importLinks(text: string, span: Span): Link[] {
  const found = text
    .slice(span.start, span.end)
    .matchAll(/\b(?:from|import)\s{0,9}["']((?:\.\.?|[@~]\w{0,30})\/[^"'\n]{1,500})["']/g);
  return [...found].map(({ 0: whole, 1: value = "", index }) =>
    slotted("html", "import", value, span.start + index + whole.length - value.length - 1),
  );
}
