import { posix } from "node:path";
import { fileStyle, formatPath, splitHref } from "../common/links.ts";
import { below, decodePercent, folderOf } from "../paths.ts";
import type { LinkStyle } from "../types.ts";

/** `{filename}/tea.md`: the path of a source file after a mark, from `root` if it begins with a slash. */
export function markedFileStyle(mark: RegExp, root: string): LinkStyle {
  return {
    name: "marked-file",
    read({ href }, from) {
      if (/^\{(tag|category|author|index)\}/.test(href)) return { kind: "unknown" };
      if (!mark.test(href)) return undefined;
      const { path, fragment } = splitHref(href.replace(mark, ""));
      const key = posix.join(path.startsWith("/") ? root : folderOf(from.path), decodePercent(path));
      return { kind: "inside", lookups: [{ by: "file", key }], fragment };
    },
    write(to, from, { fragment, like = `{${to.page ? "filename" : "static"}}/` } = {}) {
      const rest = like.replace(mark, "");
      const inner = to.path && below(root, to.path);
      if (inner === undefined) return undefined;
      const path = rest.startsWith("/")
        ? formatPath(`/${inner}`, { fragment })
        : fileStyle.write(to, from, { fragment, like: rest });
      return like.slice(0, like.length - rest.length) + path;
    },
  };
}
