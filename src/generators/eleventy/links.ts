import { fileStyle, formatPath, splitHref } from "../common/links.ts";
import { below, decodePercent, folderOf, tidyPath } from "../paths.ts";
import type { LinkStyle } from "../types.ts";
import { OTHER_TEMPLATE } from "./settings.ts";

/** A template's path from the input folder, or from the post, which a plugin turns into its address. */
export function inputPathStyle(input: string): LinkStyle {
  return {
    name: "input-path",
    read({ href, templated }, from) {
      const { path, fragment } = splitHref(href);
      if (templated || /^(\w+:|\/\/)/.test(path) || !(path.endsWith(".md") || OTHER_TEMPLATE.test(path)))
        return undefined;
      const starts = path.startsWith("/") ? [input] : [folderOf(from.path), input, ""];
      const keys = starts.map((start) => tidyPath(`./${start}/${decodePercent(path)}`));
      return { kind: "inside", lookups: keys.map((key) => ({ by: "file", key })), fragment };
    },
    write: (to, from, options) =>
      to.path && options?.like?.startsWith("/")
        ? formatPath(`/${below(input, to.path)}`, options)
        : fileStyle.write(to, from, options),
  };
}
