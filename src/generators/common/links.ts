/** The ways of writing an address that every site has. */
import { posix } from "node:path";
import { formatOf } from "../../markup/index.ts";
import { decodePercent, encodePercent, folderOf, type Url, urlOf } from "../paths.ts";
import type { Destination, LinkStyle, Lookup, SiteModel } from "../types.ts";

/** `query` keeps its `?`. `fragment` is decoded, and undefined if there is no `#`. `path` is as written. */
export function splitHref(href: string): { path: string; query: string; fragment: string | undefined } {
  const hash = href.indexOf("#");
  const address = hash < 0 ? href : href.slice(0, hash);
  const mark = address.indexOf("?");
  return {
    path: mark < 0 ? address : address.slice(0, mark),
    query: mark < 0 ? "" : address.slice(mark),
    fragment: hash < 0 ? undefined : decodePercent(href.slice(hash + 1)),
  };
}

export function withFragment(target: string, fragment: string | undefined): string {
  return fragment === undefined ? target : `${target}#${encodePercent(fragment)}`;
}

/** Where a browser that shows `from` goes for this decoded path. */
export function resolveUrl(path: string, from: Url): Url {
  const absolute = path.startsWith("/") ? path : from.slice(0, from.lastIndexOf("/") + 1) + path;
  return (/\/[./]/.test(absolute) ? posix.normalize(absolute) : absolute) as Url;
}

/** Encodes `path`, and gives it the query, the closing slash and the manner of encoding that `like` has. */
export function formatPath(path: string, options: { fragment?: string; like?: string } = {}): string {
  let spelled = encodePercent(path);
  if (options.like === undefined) return withFragment(spelled, options.fragment);
  const like = splitHref(options.like);
  if (/%[89a-f][\da-f]/i.test(like.path)) spelled = spelled.replace(/[^\p{ASCII}]+/gu, encodeURIComponent);
  if (spelled.endsWith("/")) {
    if (like.path.endsWith("/index.html")) spelled += "index.html";
    else if (!like.path.endsWith("/") && spelled !== "/") spelled = spelled.slice(0, -1);
  }
  if (like.path.startsWith("./") && !spelled.startsWith(".")) spelled = `./${spelled}`;
  return withFragment(spelled + like.query, options.fragment);
}

const SCHEME = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;
const WEB_ORIGIN = /^(?:https?:)?\/\/(?:www\.)?([^/?#]*)/i;

/** Reads a path as the browser will, and failing that as the path of a source file. */
function readPath(href: string, from: { url: Url; path: string }): Destination {
  const { path: written, fragment } = splitHref(href);
  if (written === "") return { kind: "inside", lookups: [], fragment };
  const path = decodePercent(written);
  const file = path.startsWith("/") ? path.slice(1) : posix.join(folderOf(from.path), path);
  const lookups: Lookup[] = [
    { by: "url", key: resolveUrl(path, from.url) },
    { by: "file", key: file, loose: true, style: fileStyle },
  ];
  return { kind: "inside", lookups, fragment };
}

/** A path from the folder `from` to `to`, which no browser can mistake for a scheme. */
function relativePath(from: string, to: string): string {
  const path = posix.relative(`/${from}`, `/${to}`) || ".";
  return (/^[^/]*:/.test(path) ? "./" : "") + path + (to.endsWith("/") ? "/" : "");
}

/** `../tea.md`: the path of a source file. */
export const fileStyle: LinkStyle = {
  name: "file",
  read({ href, templated }, from) {
    if (templated || SCHEME.test(href)) return undefined;
    const format = formatOf(splitHref(href).path);
    return format && format.name !== "html" ? readPath(href, from) : undefined;
  },
  write(to, from, options) {
    if (to.path === undefined) return undefined;
    const rooted = options?.like?.startsWith("/");
    return formatPath(rooted ? `/${to.path}` : relativePath(folderOf(from.path), to.path), options);
  },
};

/** For a generator that finds an image by its path from the post's file, or from `root` if it begins with a slash. */
export function imageFileStyle(root?: string): LinkStyle {
  return {
    name: "image-file",
    read({ href, image, templated, syntax }, from) {
      if (
        !image ||
        templated ||
        SCHEME.test(href) ||
        (root === undefined && (syntax === "html" || href.startsWith("/")))
      )
        return undefined;
      // An alias of the bundler's.
      if (/^[@~]/.test(href)) return { kind: "unknown" };
      const path = decodePercent(splitHref(href).path);
      const file = posix.join(path.startsWith("/") ? `./${root}` : folderOf(from.path), path);
      return {
        kind: "inside",
        lookups: [
          { by: "file", key: file },
          { by: "url", key: resolveUrl(path, from.url), style: absoluteStyle },
        ],
      };
    },
    write: (to, from, options) =>
      fileStyle.write(to, from, { ...options, like: options?.like?.replace(/^\//, "./") ?? "./" }),
  };
}

/** `/posts/tea/` */
export const absoluteStyle: LinkStyle = {
  name: "absolute",
  read: ({ href, templated }, from) => (!templated && /^\/(?!\/)/.test(href) ? readPath(href, from) : undefined),
  write: (to, _from, options) => formatPath(to.url, options),
};

/** `/posts/tea/`, where the generator puts the base path before it. */
export function underBase(base: Url): LinkStyle {
  return {
    name: "under-base",
    read(link, from) {
      const destination = absoluteStyle.read(link, from);
      if (destination?.kind !== "inside" || link.href.startsWith(base)) return undefined;
      const rebased = (lookup: Lookup): Lookup =>
        lookup.by === "url" ? { ...lookup, key: urlOf(base, lookup.key) } : lookup;
      return { ...destination, lookups: destination.lookups.map(rebased) };
    },
    write: (to, _from, options) => formatPath(to.url.slice(base.length - 1), options),
  };
}

/** `../tea/`, and `#brewing` alone. */
export const relativeStyle: LinkStyle = {
  name: "relative",
  read: ({ href, templated }, from) => (templated || SCHEME.test(href) ? undefined : readPath(href, from)),
  write: (to, from, options) => formatPath(relativePath(folderOf(from.url), to.url), options),
};

/** `https://example.org/posts/tea/`. Any other address with a scheme is outside. */
function fullStyle({ origin, base }: Pick<SiteModel, "origin" | "base">): LinkStyle {
  const host = origin && WEB_ORIGIN.exec(origin)?.[1]?.toLowerCase();
  return {
    name: "full",
    read({ href, templated }) {
      if (!SCHEME.test(href)) return undefined;
      const match = host ? WEB_ORIGIN.exec(href) : null;
      if (!match || match[1]?.toLowerCase() !== host) return { kind: "outside", href };
      if (templated) return undefined;
      const { path, fragment } = splitHref(href.slice(match[0].length));
      const url = resolveUrl(decodePercent(path) || "/", base);
      if (!`${url}/`.startsWith(base)) return { kind: "outside", href };
      return { kind: "inside", lookups: [{ by: "url", key: url }], fragment };
    },
    write(to, _from, options) {
      const prefix = WEB_ORIGIN.exec(options?.like ?? "")?.[0] ?? origin;
      return prefix && prefix + formatPath(to.url, options);
    },
  };
}

/** All of a site's styles, in the order in which they get to read a link. */
export function linkStylesOf(model: SiteModel): LinkStyle[] {
  return [...model.linkStyles, fullStyle(model), fileStyle, absoluteStyle, relativeStyle];
}
