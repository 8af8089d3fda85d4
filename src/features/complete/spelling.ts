/** How to write an address: as the writer has begun it, or else as the site mostly does. */
import { absoluteStyle, fileStyle, relativeStyle } from "../../generators/common/links.ts";
import { decodePercent } from "../../generators/paths.ts";
import type { Linkable } from "../../generators/types.ts";
import type { Link } from "../../markup/types.ts";
import { writeTarget } from "../../site/links/conventions.ts";
import { readLink } from "../../site/links/resolve.ts";
import type { Request } from "./request.ts";

export interface Spelling {
  /** The part of the typed text that tells what is meant. */
  query: string;
  write(to: Linkable): string | undefined;
}

/** A template tag that is closed, or a scheme with any host. */
const PREFIX = /^.*[}%]\}|^(?:[a-z][a-z\d+.-]*:)?\/\/[^/]*|^[a-z][a-z\d+.-]*:(?! )/i;
const DOTS = /^(?:\.\.?\/)+/;

export function asLink(href: string): Pick<Link, "href" | "templated" | "image" | "syntax"> {
  return { href, templated: /\{[{%]/.test(href), image: false, syntax: "inline" };
}

/** Undefined if what is typed leads out of the site. */
export function spellingOf({ site, view: { page } }: Request, typed: string): Spelling | undefined {
  const prefix = PREFIX.exec(typed)?.[0];
  if (prefix !== undefined) {
    const like = `${prefix}${asLink(prefix).templated ? "/" : site.model.base}`;
    const { style, destination } = readLink(site, asLink(like), page) ?? {};
    if (destination?.kind !== "inside") return undefined;
    return { query: decodePercent(typed.slice(prefix.length)), write: (to) => style?.write(to, page, { like }) };
  }
  if (asLink(typed).templated) return undefined;

  const dots = DOTS.exec(typed)?.[0] ?? "";
  function write(to: Linkable): string | undefined {
    const usual = writeTarget(site, to, page);
    if (typed.startsWith("/")) return usual.startsWith("/") ? usual : absoluteStyle.write(to, page);
    if (dots === "") return usual;
    const style = fileStyle.read(asLink(usual), page) ? fileStyle : relativeStyle;
    return style.write(to, page, { like: dots });
  }
  return { query: decodePercent(typed.slice(dots.length)), write };
}
