/** Whether a generator that we cannot read may make an address that no file has. */
import { isSource } from "../common/any-page.ts";
import { namedInCode } from "../common/code-words.ts";
import { fixedPrefix, needsDate, patternMatcher } from "../common/pattern.ts";
import { isDynamic, mayShowPosts, routeMatcher } from "../common/route-files.ts";
import { isImage, isPageAddress, urlOf } from "../paths.ts";
import type { SiteFiles, SiteModel } from "../types.ts";
import type { Project } from "./project.ts";

export const CODE_FOLDERS =
  "templates layouts _layouts _includes theme themes components src app pages lib scripts .vitepress/theme".split(" ");

const LIST =
  /\/(page[-_]?\d*|index\d*|tags?|categor(y|ies)|archives?|authors?|series|feed|rss|atom|search|all)(\.html|\/)?$/;
/** What programs draw while a site is built. */
const DRAWN = /_files\/|\/(og|opengraph|_next|_nuxt|api|theme)\b/;

/** `patterns` are those that `blog.toml` gives, or the plain layout. */
export function missingIn(
  files: SiteFiles,
  project: Project,
  patterns: string[],
): Pick<SiteModel, "makesUrl" | "hasRoute"> {
  const { base, routes, searches, settings } = project;
  // A pattern such as /:slug/ fits nearly any address, so it cannot vouch that one does not exist.
  const owned = patterns
    .filter((url) => fixedPrefix(urlOf(url)) !== "/" || needsDate(url))
    .map((url) => patternMatcher(urlOf(base, url)));
  const dynamic = routes.filter(isDynamic).map((route) => ({ route, matcher: routeMatcher(route) }));
  const answering = (url: string) => dynamic.filter(({ matcher }) => matcher.test(url.slice(base.length - 1)));
  const isInCode = namedInCode(files, CODE_FOLDERS);
  const onlyRoutes =
    routes.length > 0 && !project.framework?.conventions && !/rewrites|redirects|i18n|intl/i.test(settings);
  const { mirror, isCode, doubt, conventions } = project.framework ?? {};
  const isMirror = mirror !== undefined && !isCode && !conventions && !doubt?.test(settings);

  return {
    hasRoute: onlyRoutes ? (url) => answering(url).length > 0 : isMirror ? () => false : undefined,
    makesUrl(url, addresses) {
      if (url === base) return "yes";
      if (!searches && (isSource(url) || isImage(url) || owned.some((matcher) => matcher.test(url)))) return "no";
      // A script may copy a file, or turn it into a page, anywhere.
      if (addresses.hasFileNamed(url)) return "maybe";
      if (isSource(url)) return "no";
      if (isImage(url))
        return DRAWN.test(url) || (!addresses.usesFolderOf(url) && url.slice(base.length).includes("/"))
          ? "maybe"
          : "no";
      if (!isPageAddress(url) || LIST.test(url)) return "maybe";
      const others = answering(url);
      const isPost = addresses.isLikePosts(url) || owned.some((matcher) => matcher.test(url));
      const isDead = isPost
        ? others.every(({ route }) => mayShowPosts(route))
        : onlyRoutes && others.length === 0 && addresses.usesFolderOf(url);
      return isDead && !isInCode(url) ? "no" : "maybe";
    },
  };
}
