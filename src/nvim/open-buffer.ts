import type { SitePath } from "../generators/paths.ts";
import { normalize } from "../markup/encoding.ts";
import { holderView } from "../site/links/holders.ts";
import type { LiveSite } from "../site/live/index.ts";
import type { Site, View } from "../site/site.ts";
import type { Place } from "./sites.ts";

/** The host's copy of a buffer that lies in a site. */
export class OpenBuffer {
  readonly file: string;
  readonly live: LiveSite;
  readonly path: SitePath;
  tick = 0;
  #text = "";
  #overlaid = false;
  #seen: { site: Site; version: number; view: View | undefined } | undefined;

  constructor(file: string, { live, path }: Place) {
    this.file = file;
    this.live = live;
    this.path = path;
  }

  /** An unmodified buffer may be older than its file, so only a modified one stands in for it in the index. */
  update(text: string, tick: number, modified: boolean): void {
    this.#text = normalize(text);
    this.tick = tick;
    this.#seen = undefined;
    if (modified || this.#overlaid) this.live.overlay(this.path, modified ? this.#text : undefined);
    this.#overlaid = modified;
  }

  close(): void {
    if (this.#overlaid) this.live.overlay(this.path, undefined);
  }

  /** A page, or a file of settings that holds references. */
  readable(): View | undefined {
    return this.view() ?? (this.live.site && holderView(this.live.site, this.path, this.#text));
  }

  /** Undefined if it is not a page. */
  view(): View | undefined {
    const { site } = this.live;
    if (!site) return undefined;
    if (this.#seen?.site !== site || this.#seen.version !== site.version) {
      const view = site.covers(this.path)
        ? site.view(this.path, this.#text, this.#seen?.site === site ? this.#seen.view : undefined)
        : undefined;
      this.#seen = { site, version: site.version, view };
    }
    return this.#seen.view;
  }
}
