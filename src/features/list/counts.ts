/** Each page's words and problems, which take too long to count while the list opens. */

import { inSlices } from "../../base/slices.ts";
import type { Page } from "../../generators/types.ts";
import { countWords, proseOf } from "../../markup/prose.ts";
import type { Site } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { checkFile } from "../diagnostics/index.ts";

export interface Count {
  words: number;
  /** Errors and warnings. */
  problems: number;
}

/** On a larger site the first check takes long, as it makes the lists that all later ones share. */
const MOST_PAGES_AT_ONCE = 2000;

export class Counts {
  readonly site: Site;
  /** The site's version when all was last counted. */
  version = -1;
  /** The list is to be shown once before anything is counted. */
  isDeferred: boolean;
  readonly #counted = new WeakMap<Page, Count & { source: Source | undefined }>();
  #counting: Promise<void> | undefined;

  constructor(site: Site) {
    this.site = site;
    this.isDeferred = site.pageCount > MOST_PAGES_AT_ONCE;
  }

  of(page: Page): Count | undefined {
    return this.#counted.get(page);
  }

  count(page: Page): void {
    const { site } = this;
    const [source, known] = [site.source(page.path), this.#counted.get(page)];
    const words = known && known.source === source ? known.words : this.#wordsOf(page);
    const grave = checkFile(site, page.path).filter(({ severity }) => severity === "error" || severity === "warning");
    this.#counted.set(page, { source, words, problems: grave.length });
  }

  #wordsOf({ path }: Page): number {
    const view = this.site.view(path);
    return view ? countWords(proseOf(view.lines.text, view.document, "without code")) : 0;
  }

  countAll(): Promise<void> {
    const { version } = this.site;
    this.#counting ??= inSlices(this.site.pages(), (page) => this.count(page)).finally(() => {
      this.version = version;
      this.#counting = undefined;
    });
    return this.#counting;
  }
}
