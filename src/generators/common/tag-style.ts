/** Link styles in which a template tag wraps the address. */

import { decodePercent, type Url, urlOf } from "../paths.ts";
import type { Linkable, LinkStyle, Lookup, Page } from "../types.ts";
import { formatPath, resolveUrl, splitHref, withFragment } from "./links.ts";

export interface Wrapping {
  name: string;
  stopsBuild?: boolean;
  /** Captures the text before the argument, the argument, the rest of the tag, and what follows the tag. */
  pattern: RegExp;
  /** A target in this style, for when there is none to copy. */
  example: string;
  /** Captures the argument so far, at the end of a line. */
  typing?: RegExp;
  lookups(argument: string, from: Page): Lookup[];
  argument(to: Linkable, from: Page, like: string): string | undefined;
}

export function tagStyle({ name, stopsBuild, pattern, example, typing, lookups, argument }: Wrapping): LinkStyle {
  return {
    name,
    stopsBuild,
    read({ href }, from) {
      const [, , written, , after = ""] = (href.includes("{") && pattern.exec(href)) || [];
      if (written === undefined) return undefined;
      if (/\{[{%]/.test(written + after) || /^[^#?]/.test(after)) return { kind: "unknown" };
      const { path, fragment = splitHref(after).fragment } = splitHref(written);
      return { kind: "inside", lookups: lookups(path, from), fragment };
    },
    write(to, from, { fragment, like = example } = {}) {
      const [, head = "", written = "", tail = "", after = ""] = pattern.exec(like) ?? pattern.exec(example) ?? [];
      const made = argument(to, from, written.replace(/#.*/s, ""));
      if (made === undefined) return undefined;
      const inside = written.includes("#") || /post_link/.test(head);
      const whole = head + withFragment(made, inside ? fragment : undefined) + tail + after.replace(/#.*/s, "");
      return withFragment(whole, inside ? undefined : fragment);
    },
    typing(before) {
      const typed = typing?.exec(before)?.[1];
      return typed === undefined ? undefined : { typed, write: (to, from) => argument(to, from, "/") };
    },
  };
}

/** For a tag that puts the base path before its argument. */
export function belowBase(base: Url): Pick<Wrapping, "lookups" | "argument"> {
  return {
    lookups: (path) => [{ by: "url", key: resolveUrl(urlOf(base, decodePercent(path.trim())), base) }],
    argument: (to, _from, like) =>
      formatPath(to.url.slice(base.length - (like.startsWith("/") ? 1 : 0)), { like: like === "/" ? undefined : like }),
  };
}

/** `{{ "/tea/" | filter }}`. `filters` is a pattern. */
export function filterStyle(filters: string, example: string, base: Url): LinkStyle {
  const pattern = new RegExp(
    String.raw`^(\{\{-?\s*["'])(?!\w+:)([^"']*)(["']\s*\|\s*(?:${filters})\s*-?\}\})(.*)$`,
    "s",
  );
  return tagStyle({ name: "filter", pattern, example, typing: /\{\{-?\s*["'](\/[^"']*)$/, ...belowBase(base) });
}
