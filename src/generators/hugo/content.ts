/** Hugo's view of the content folders: one tree, whatever is mounted where, with each file in a language. */
import { below, extensionOf, folderOf, nameOf, type SitePath, sitePath, stemOf } from "../paths.ts";
import type { Tree } from "../types.ts";
import type { Language, Languages } from "./languages.ts";
import { type Mount, mountedPath } from "./mounts.ts";

/** What we parse, and what Hugo also makes pages of. */
export const READABLE = /\.(md|markdown|org|html?)$/i;
const CONTENT = /\.(md|markdown|mdown|org|html?|adoc|asciidoc|ad|rst|pandoc|pdc)$/i;

export interface ContentFile {
  path: SitePath;
  /** Its path and its folder in the one tree. */
  mounted: string;
  folder: string;
  /** Without language and extension. */
  name: string;
  language: Language;
  /** Whether the name says the language. */
  suffixed: boolean;
  type: "leaf" | "branch" | "single" | "resource";
}

/** How Hugo compares content paths. */
export function normalized(path: string): string {
  return path.toLowerCase().replaceAll(" ", "-");
}

/** The path that Hugo knows a page by, as it is spelled on disk, without a leading slash. */
export function logicalPath({ folder, name, type }: ContentFile): string {
  return type === "leaf" || type === "branch" ? folder : sitePath(folder, name);
}

export class Content {
  readonly mounts: Mount[];
  readonly #languages: Languages;

  constructor(mounts: Mount[], languages: Languages) {
    // A language's folder may lie inside another's.
    this.mounts = mounts
      .filter(({ component }) => component === "content")
      .sort((one, other) => other.source.length - one.source.length);
    this.#languages = languages;
  }

  file(path: SitePath): ContentFile | undefined {
    for (const mount of this.mounts) {
      const mounted = mountedPath(mount, path);
      if (mounted !== undefined) return this.#describe(path, mounted, mount);
    }
    return undefined;
  }

  #describe(path: SitePath, mounted: string, mount: Mount): ContentFile {
    const { byCode, main } = this.#languages;
    const stem = stemOf(mounted);
    const suffix = stem.includes(".") ? byCode.get(extensionOf(stem).slice(1).toLowerCase()) : undefined;
    const name = suffix ? stemOf(stem) : stem;
    const folder = folderOf(mounted);
    const lower = name.toLowerCase();
    const isBranch = lower === "_index" || (lower === "index" && folder === "");
    const type = !CONTENT.test(nameOf(mounted))
      ? "resource"
      : isBranch
        ? "branch"
        : lower === "index"
          ? "leaf"
          : "single";
    const language = suffix ?? byCode.get(mount.language ?? "") ?? main;
    return { path, mounted, folder, name, language, suffixed: suffix !== undefined, type };
  }

  /** The real folders that make up a folder of the tree. */
  sources(folder: string): string[] {
    return this.mounts.flatMap(({ source, target }) => {
      const rest = folder === target ? "" : below(target, folder);
      return rest === undefined ? [] : sitePath(source, rest);
    });
  }

  /** The `index` and `_index` files of a folder, in every language. Of two alike, Hugo takes the first. */
  indexes(tree: Tree, folder: string): ContentFile[] {
    const paths = this.sources(folder).flatMap((source) => tree.dependencies(source).sort().reverse());
    return paths.flatMap((path) => this.file(path) ?? []).filter((file) => file.folder === folder);
  }
}
