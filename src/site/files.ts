/** Every file of a site, by its path, by its folder, and by its path in any letter case. */
import { MultiMap } from "../base/multimap.ts";
import type { SitePath } from "../generators/paths.ts";
import { Folders } from "./folders.ts";
import type { Source } from "./source.ts";

function pathKey(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

export class Files {
  readonly #sources = new Map<string, Source>();
  /** The paths that are not their own key. */
  readonly #spellings = new MultiMap<SitePath>();
  readonly #folders = new Folders();

  get(path: string): Source | undefined {
    return this.#sources.get(path);
  }

  /** With no source, the file has gone. */
  set(path: SitePath, source: Source | undefined): void {
    if (source) {
      this.#sources.set(path, source);
      if (pathKey(path) !== path) this.#spellings.add(pathKey(path), path);
      this.#folders.add(path);
    } else {
      this.#sources.delete(path);
      this.#spellings.delete(pathKey(path), path);
      this.#folders.delete(path);
    }
  }

  all(): SitePath[] {
    return [...this.#sources.keys()] as SitePath[];
  }

  below(folder: string): SitePath[] {
    return this.#folders.below(folder);
  }

  spellings(path: string): SitePath[] {
    const key = pathKey(path) as SitePath;
    return this.#sources.has(key) ? [key, ...this.#spellings.get(key)] : this.#spellings.get(key);
  }
}
