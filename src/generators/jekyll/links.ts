/** `post_url`, `link`, the URL filters and `{{ site.baseurl }}`. */
import { liquidTags } from "../common/liquid.ts";
import { belowBase, filterStyle, tagStyle } from "../common/tag-style.ts";
import { below, sitePath, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { LinkStyle } from "../types.ts";
import type { Placer } from "./place.ts";
import type { Jekyll } from "./settings.ts";

const VALUE = (name: string): string => String.raw`\{\{-?\s*site\.${name}\s*-?\}\}`;
const PREFIXES = `(?:${VALUE("(?:base)?url")})*`;

function tagPattern(name: string): RegExp {
  return new RegExp(String.raw`^(${PREFIXES}\{%-?\s*${name}\s+)(.+?)(\s*-?%\})(.*)$`, "s");
}

export const templates = liquidTags({
  closerOf: (name) => (/^(raw|highlight|comment)$/.test(name) ? `end${name}` : undefined),
  linkOf: (name) => (name === "post_url" || name === "link" ? { image: false } : undefined),
});

export function jekyllStyles({ source, collectionsFolder }: Jekyll, placer: Placer, base: Url): LinkStyle[] {
  const memberAt = (path: string | undefined) => placer.memberAt(below(source, path ?? "") ?? "");
  const prefixStyle = (name: string, prefix: string, example: string, root: Url): LinkStyle =>
    tagStyle({ name, pattern: new RegExp(`^(${prefix})(/.*|)()()$`, "s"), example, ...belowBase(root) });
  return [
    tagStyle({
      name: "post_url",
      stopsBuild: true,
      pattern: tagPattern("post_url"),
      example: "{% post_url x %}",
      typing: /\{%-?\s*post_url\s+([^%]*)$/,
      lookups: (name) => [{ by: "name", key: name.replace(/^\//, "") }],
      argument({ path }) {
        const member = memberAt(path);
        return member?.collection === "posts" && !member.draft
          ? withoutExtension(member.above && member.inner.includes("/") ? member.inner : member.above + member.inner)
          : undefined;
      },
    }),
    tagStyle({
      name: "link",
      stopsBuild: true,
      pattern: tagPattern("link"),
      example: "{% link x %}",
      typing: /\{%-?\s*link\s+([^%]*)$/,
      lookups: (path) =>
        ["", collectionsFolder].map((folder) => ({
          by: "file",
          key: sitePath(source, folder, path.replace(/^\//, "")),
        })),
      argument: ({ path }, _from, like) =>
        path &&
        (like.length > 1 && like.startsWith("/") ? "/" : "") + (memberAt(path)?.relative ?? below(source, path)),
    }),
    filterStyle(String.raw`relative_url|absolute_url|prepend:\s*site\.baseurl`, '{{ "/" | relative_url }}', base),
    prefixStyle("baseurl", `(?:${VALUE("url")})?${VALUE("baseurl")}`, "{{ site.baseurl }}/", base),
    // Many sites put the base path into `url`, so this can only be judged where there is none.
    ...(base === "/" ? [prefixStyle("site-url", VALUE("url"), "{{ site.url }}/", urlOf())] : []),
  ];
}
