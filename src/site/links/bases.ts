/** The places from which the value in a slot may count, each as a style that reads and writes such values. */
import { posix } from "node:path";
import { splitHref, withFragment } from "../../generators/common/links.ts";
import { DATE_PREFIX, homeOf } from "../../generators/common/post-conventions.ts";
import { belowBase } from "../../generators/common/tag-style.ts";
import {
  below,
  decodePercent,
  encodePercent,
  extensionOf,
  folderOf,
  urlOf,
  withoutExtension,
} from "../../generators/paths.ts";
import type { Linkable, LinkStyle, Lookup, Page } from "../../generators/types.ts";
import type { Site } from "../site.ts";

/** What a bundler tries for an import that has no extension. */
const MODULE_ENDINGS = [".tsx", ".jsx", ".ts", ".js", ".astro", "/index.tsx", "/index.jsx", "/index.ts", "/index.js"];
/** What may stand before a path without being a folder: a root, or a bundler's alias. */
export const LEAD = /^(?:\.?\/|[@~]\/?)?/;

interface Base {
  lookups(path: string, from: Page): Lookup[];
  /** `like` is the value that this replaces, without a fragment. */
  write(to: Linkable, from: Page, like: string): string | undefined;
}

function styleOf(name: string, { lookups, write }: Base): LinkStyle {
  return {
    name,
    read({ href }, from) {
      const { path, fragment } = splitHref(href);
      return /^(\w+:|\/\/)/.test(href)
        ? undefined
        : { kind: "inside", lookups: lookups(decodePercent(path), from), fragment };
    },
    write(to, from, { fragment, like = "" } = {}) {
      const { path, query } = splitHref(like);
      const written = write(to, from, path);
      return written ? withFragment(written + query, fragment) : undefined;
    },
  };
}

function filesAt(path: string): Lookup[] {
  return ["", ...(extensionOf(path) ? [] : MODULE_ENDINGS)].map((ending) => ({ by: "file", key: path + ending }));
}

/** With the lead of `like`, and like it with no extension. */
function spelled(path: string, like: string): string {
  const bare = like && !extensionOf(like) ? path.replace(/(\/index)?\.([jt]sx?|astro)$/, "") : path;
  return (bare.startsWith("../") ? "" : like.startsWith("../") ? "./" : LEAD.exec(like)?.[0]) + bare;
}

const beside = styleOf("beside", {
  lookups: (path, from) => (path.startsWith("/") ? [] : filesAt(posix.join(folderOf(from.path), path))),
  write({ path }, from, like) {
    const relative = path && posix.relative(`/${folderOf(from.path)}`, `/${path}`);
    // A template that looks among a page's own files finds no others.
    return relative && (like.startsWith(".") || !relative.startsWith("../")) ? spelled(relative, like) : undefined;
  },
});

/** `folder` may have `:name` or `:slug` for the page's own. */
export function folderBase(folder: string): LinkStyle {
  const folderFor = ({ path }: Page): string => {
    const { name } = homeOf(path);
    return folder.replace(/:(name|slug|file)/, (token) =>
      token === ":file" ? withoutExtension(path) : token === ":name" ? name : name.replace(DATE_PREFIX, ""),
    );
  };
  return styleOf(`folder ${folder}`, {
    lookups: (path, from) => filesAt(posix.join(folderFor(from), path.replace(LEAD, ""))),
    write({ path = "" }, from, like) {
      const rest = below(folderFor(from), path);
      return rest && spelled(rest, like);
    },
  });
}

/** Below the site's base path, whether or not the value begins with a slash. */
export function rootBase({ model: { base } }: Site): LinkStyle {
  const { lookups, argument } = belowBase(base);
  return styleOf("root", {
    lookups: (path, from) => (path.startsWith(".") ? [] : lookups(path, from)),
    write: (to, from, like) => (to.url ? argument(to, from, like || "/") : undefined),
  });
}

/** A path that climbs, read from the site's root, above which a browser goes no further. */
export function climbingBase({ model: { base } }: Site): LinkStyle {
  const climb = /^(\.\.\/)+/;
  return styleOf("climbing", {
    lookups: (path) => (climb.test(path) && base === "/" ? [{ by: "url", key: path.replace(climb, "/") }] : []),
    write: ({ url }, _from, like) => (url ? (climb.exec(like)?.[0] ?? "../") + encodePercent(url.slice(1)) : undefined),
  });
}

/** Below a published folder that another of the page's fields names. */
export function fieldBase(site: Site): LinkStyle {
  const foldersOf = ({ path }: Page): string[] =>
    (site.summary(path)?.slotted ?? [])
      .filter(
        ({ syntax, href, slot = "" }) =>
          syntax === "field" && !extensionOf(href) && /path|dir|folder|base|root/.test(slot),
      )
      .map(({ href }) => urlOf(site.model.base, href, ""));
  return styleOf("field", {
    lookups: (path, from) => foldersOf(from).map((folder) => ({ by: "url", key: posix.join(folder, path) })),
    write({ url }, from, like) {
      const [folder] = foldersOf(from);
      return folder && url ? spelled(posix.relative(folder, url), like) : undefined;
    },
  });
}

/** Those that are tried for any slot, after the ones that its other values have shown. */
export function usualBases(site: Site): { first: LinkStyle[]; last: LinkStyle[] } {
  const { contentStyle } = site.model;
  const byContent =
    contentStyle &&
    styleOf("content", {
      lookups(href, from) {
        const destination = contentStyle.read({ href, image: false, syntax: "inline" }, from);
        return destination?.kind === "inside" ? destination.lookups.filter(({ by }) => by === "name") : [];
      },
      write: (to, from, like) =>
        contentStyle.write(to, { ...from, language: to.page?.language }, { like: like || "/" }),
    });
  return {
    first: [beside, fieldBase(site)],
    last: [rootBase(site), folderBase(":file"), folderBase(""), ...(byContent ? [byContent] : [])],
  };
}
