import { MultiMap } from "../base/multimap.ts";
import { folderOf, type SitePath } from "../generators/paths.ts";

/** Which files lie where, so that a change to a folder costs only as much as the folder holds. */
export class Folders {
  readonly #children = new MultiMap<SitePath>();

  add(path: SitePath): void {
    const folder = folderOf(path);
    if (folder !== "" && !this.#children.has(folder)) this.add(folder);
    this.#children.add(folder, path);
  }

  delete(path: SitePath): void {
    // A file may have given way to a folder of the same name.
    if (this.#children.has(path)) return;
    const folder = folderOf(path);
    this.#children.delete(folder, path);
    if (folder !== "") this.delete(folder);
  }

  /** The files at any depth below a folder. */
  below(folder: string): SitePath[] {
    return this.#children.get(folder).flatMap((child) => (this.#children.has(child) ? this.below(child) : [child]));
  }
}
