import type { Page } from "../generators/types.ts";

export function newestFirst(one: Page, other: Page): number {
  if (one.time !== other.time) return (other.time ?? -Infinity) > (one.time ?? -Infinity) ? 1 : -1;
  return one.path < other.path ? -1 : 1;
}

/** Pages, newest first. Each sort starts from the last, so that it takes one pass when few have changed. */
export class PageOrder {
  #sorted: readonly Page[] = [];
  readonly #added = new Set<Page>();
  readonly #deleted = new Set<Page>();

  add(page: Page): void {
    this.#added.add(page);
  }

  delete(page: Page): void {
    if (!this.#added.delete(page)) this.#deleted.add(page);
  }

  sorted(): readonly Page[] {
    const kept = this.#deleted.size > 0 ? this.#sorted.filter((page) => !this.#deleted.has(page)) : this.#sorted;
    this.#sorted = this.#added.size > 0 ? kept.concat([...this.#added]).sort(newestFirst) : kept;
    this.#added.clear();
    this.#deleted.clear();
    return this.#sorted;
  }
}
