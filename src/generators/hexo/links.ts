/** Hexo's tags for posts and their assets, and what its renderer does to the path of an image. */
import { absoluteStyle, formatPath, relativeStyle, splitHref } from "../common/links.ts";
import { liquidTags } from "../common/liquid.ts";
import { tagStyle } from "../common/tag-style.ts";
import { below, decodePercent, isImage, type Url, urlOf, withoutExtension } from "../paths.ts";
import type { Linkable, LinkStyle, Page } from "../types.ts";

export const templates = liquidTags({
  closerOf: (name) => (/^(raw|code|codeblock)$/.test(name) ? `end${name}` : undefined),
  linkOf: (name, source) =>
    /^(post_(link|path)|asset_(link|path|img))$/.test(name)
      ? { image: name === "asset_img" && source.split(/\s+/).some(isImage) }
      : undefined,
});

function ownAsset({ path }: Linkable, from: Page): string | undefined {
  return path && below(withoutExtension(from.path), path);
}

const postStyle = tagStyle({
  name: "post_path",
  stopsBuild: true,
  pattern: /^(\{%\s*post_(?:link|path)\s+["']?)((?<=")[^"]+|(?<=')[^']+|[^\s"']+)(.*?%\})(.*)$/s,
  example: "{% post_path x %}",
  typing: /\{%\s*post_(?:link|path)\s+([^\s%]*)$/,
  lookups: (name) => [name, `title:${name}`].map((key) => ({ by: "name", key })),
  argument({ page }, _from, like) {
    const slug = page?.kind === "post" ? page.names?.[0] : undefined;
    return slug?.includes(" ") && !like.includes(" ") ? `"${slug}"` : slug;
  },
});

/** `asset_img` may have class names before its file. */
const assetStyle = tagStyle({
  name: "asset_path",
  pattern: /^(\{%\s*asset_(?:link|path|img)\s+(?:[\w-]+\s+)*["']?)((?<=["'])[^"']+|[^\s"']+\.\w+)(.*?%\})(.*)$/s,
  example: "{% asset_path x.png %}",
  lookups: (name, from) => [{ by: "file", key: `${withoutExtension(from.path)}/${name}` }],
  argument: ownAsset,
});

/** The renderer puts the root before an image's path, even a relative one, unless it finds a post's own asset. */
function imageStyle(base: Url, postAsset: boolean): LinkStyle {
  return {
    name: "image",
    read(link, from) {
      if (!link.image || link.syntax === "html") return undefined;
      const common = absoluteStyle.read(link, from) ?? relativeStyle.read(link, from);
      if (common?.kind !== "inside") return undefined;
      const path = decodePercent(splitHref(link.href).path);
      const inside = path.replace(/^\.\//, "");
      const own =
        postAsset && !path.startsWith("/")
          ? [{ by: "file", key: `${withoutExtension(from.path)}/${inside}` } as const]
          : [];
      return {
        ...common,
        lookups: [...own, { by: "url", key: urlOf(base, inside) }, ...common.lookups.filter(({ loose }) => loose)],
      };
    },
    write: (to, from, options) =>
      formatPath((postAsset && ownAsset(to, from)) || to.url.slice(base.length - 1), options),
  };
}

export function hexoStyles(base: Url, postAsset: boolean): LinkStyle[] {
  return [postStyle, assetStyle, imageStyle(base, postAsset)];
}
