/** Each page's words and problems, which take too long to count while the list opens. */
import type { Page } from "../../generators/types.ts";
import { countWords, proseOf } from "../../markup/prose.ts";
import type { Site } from "../../site/site.ts";
import { inSlices } from "../../site/slices.ts";
import type { Source } from "../../site/source.ts";
import { checkFile } from "../diagnostics/index.ts";

export class Counts {
  readonly site: Site;
  /** The site's version when all was last counted. */
  version = -1;
  readonly #words = new WeakMap<Source, number>();
  readonly #problems = new Map<string, number>();

  #counting: Promise<void> | undefined;

  constructor(site: Site) {
    this.site = site;
  }

  words({ path }: Page): number | undefined {
    const source = this.site.source(path);
    return source && this.#words.get(source);
  }

  /** Errors and warnings. */
  problems({ path }: Page): number | undefined {
    return this.#problems.get(path);
  }

  count({ path }: Page): void {
    const { site } = this;
    const source = site.source(path);
    if (source && !this.#words.has(source)) {
      const view = site.view(path);
      this.#words.set(source, view ? countWords(proseOf(view.lines.text, view.document, "without code")) : 0);
    }
    this.#problems.set(
      path,
      checkFile(site, path).filter(({ severity }) => severity === "error" || severity === "warning").length,
    );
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
