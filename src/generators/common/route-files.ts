/** What the names of a web framework's route files say: `app/blog/[slug]/page.tsx`, `pages/posts/[...id].astro`. */
import { literally } from "../../base/literally.ts";
import { type SitePath, withoutExtension } from "../paths.ts";
import { isPostWord } from "./post-folders.ts";

export interface Route {
  file: SitePath;
  /** The parts of its address. A parameter is `[name]`, or `[...name]` if it takes any number of parts. */
  segments: string[];
}

/** How one framework names the files that are routes. It captures the path of the route. */
export const ROUTE_FILES = {
  /** Each file is one. */
  byFile: /^(.*?)(?:(?:^|\/)index)?\.(?:astro|html|vue|svelte|[jt]sx?|mdx?|markdown|svx)$/,
  /** Each folder with a file for its page is one. */
  byFolder: /^(?:(.*)\/)?(?:page|route|\+page|\+server)(?:@[^./]*)?\.(?:[jt]sx?|svelte|mdx?|svx)$/,
};

/** `inner` is the file's path below the folder of routes. */
export function routeOf(file: SitePath, inner: string, naming: RegExp): Route | undefined {
  const match = naming.exec(inner);
  if (!match) return undefined;
  const segments = (match[1] ?? "")
    .split("/")
    .map((segment) =>
      segment
        .replace(/^\[(\[\.\.\..*\])\]$/, "$1")
        .replace(/^_(\w+)$/, (whole, name) => oldParameter(file, whole, name)),
    )
    // Groups, slots and optional parts leave no trace in the usual address.
    .filter((segment) => !/^(\(.*\)|@.*|\[\[.*\]\]|)$/.test(segment));
  return segments.some((segment) => segment.startsWith("_")) ? undefined : { file, segments };
}

/** Nuxt 2 marks a parameter with an underscore. */
function oldParameter(file: string, whole: string, name: string): string {
  return file.endsWith(".vue") ? `[${name}]` : whole;
}

export function isDynamic({ segments }: Route): boolean {
  return segments.some((segment) => segment.includes("["));
}

/** The folders before the first parameter. */
export function prefixOf({ segments }: Route): string {
  const end = segments.findIndex((segment) => segment.includes("["));
  return (end < 0 ? segments : segments.slice(0, end)).join("/");
}

/** Matches the paths, from the site's base, that this route can answer. */
export function routeMatcher({ segments }: Route): RegExp {
  const parts = segments.map((segment) => {
    if (/^\[(\.\.\.)?(page|num\w*)\]$/i.test(segment)) return segment.includes("...") ? "(?:/\\d+)?" : "/\\d+";
    if (/^\[\.\.\.[^\]]*\]$/.test(segment)) return "(?:/.*)?";
    const pieces = segment.split(/\[[^\]]*\]/).map(literally);
    return `/${pieces.join(segment.includes("[...") ? ".+" : "[^/]+")}`;
  });
  return new RegExp(`^${parts.join("")}(?:/|\\.html|/index\\.html)?$`);
}

const LIST_WORD = /^(\.\.\.)?(page\w*|num\w*|tags?|categor\w+|topics?|series|authors?|year|month|day|lang\w*|locale)$/i;

/** Whether it could give each post a page: it ends in a parameter, and neither that nor its folder names a list. */
export function mayShowPosts({ segments, file }: Route): boolean {
  const last = /^\[([^\]]*)\]$/.exec(segments.at(-1) ?? "")?.[1];
  const isEndpoint =
    /(route|\+server)\.\w+$/.test(file) ||
    segments[0] === "api" ||
    /\.\w+$/.test(withoutExtension(file).replace(/\[.*\]/, ""));
  const folder = segments.at(-2) ?? "";
  return last !== undefined && !isEndpoint && !LIST_WORD.test(last) && !LIST_WORD.test(folder) && !/^og\b/.test(folder);
}

function singular(name: string): string {
  return name.toLowerCase().replace(/^_|s$/g, "");
}

/** How well a route's name fits a folder or collection of this name, from 0 to 2. */
export function likeness({ segments }: Route, name: string): number {
  if (segments.some((segment) => singular(segment) === singular(name))) return 2;
  return isPostWord(name) && segments.some(isPostWord) ? 1 : 0;
}

/** The route with the highest score above 0, unless another has as much. */
export function bestRoute(routes: Route[], scoreOf: (route: Route) => number): { route?: Route; tied: boolean } {
  const scored = routes.map((route) => ({ route, score: scoreOf(route) })).filter(({ score }) => score > 0);
  const [best, next] = scored.sort(
    (one, other) => other.score - one.score || one.route.segments.length - other.route.segments.length,
  );
  return { route: best?.route, tied: best !== undefined && best.score === next?.score };
}

/** The route as a pattern, with `last` for its last parameter. It is not `sure` if another parameter is no date. */
export function routePattern({ segments }: Route, last: string): { pattern: string; sure: boolean } {
  let sure = true;
  const leading = segments.slice(0, -1).map((segment) =>
    segment.replace(/\[(?:\.\.\.)?(\w*)[^\]]*\]/g, (_whole, name: string) => {
      if (/^(year|month|day)$/.test(name)) return `:${name}`;
      sure = false;
      return /^(lang|locale)/.test(name) ? "" : `:{${name}}|slug`;
    }),
  );
  return { pattern: ["", ...leading.filter(Boolean), last].join("/"), sure };
}
