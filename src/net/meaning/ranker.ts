/** Ranking by meaning. If it fails, or is not ready within its listener's patience, it has no ranking. */
import { setTimeout } from "node:timers/promises";
import { cut } from "../../base/cut.ts";
import { messageOf } from "../../base/errors.ts";
import { best, type Scored } from "../../features/search/ranking.ts";
import type { Page } from "../../generators/types.ts";
import { proseOf } from "../../markup/prose.ts";
import type { Site, View } from "../../site/site.ts";
import type { Source } from "../../site/source.ts";
import { Endpoint, type EndpointSettings } from "./endpoint.ts";

const BATCH = 32;
const LONGEST_SECTION = 2000;
const MOST_RANKED = 50;

export function sectionsOf({ page, document, lines }: View): string[] {
  const prose = proseOf(lines.text, document, "without code");
  const starts = [0, ...document.headings.map(({ span }) => span.start)];
  const sections = starts
    .map((start, at) =>
      prose
        .slice(start, starts[at + 1])
        .replace(/\s+/g, " ")
        .trim(),
    )
    .filter(Boolean);
  return (sections.length > 0 ? sections : [""])
    .map((text) => cut(`${page.title}\n${text}`, LONGEST_SECTION).trim())
    .filter(Boolean);
}

function dot(one: Float32Array, other: Float32Array): number {
  let sum = 0;
  for (let at = 0; at < one.length; at++) sum += (one[at] ?? 0) * (other[at] ?? 0);
  return sum;
}

export interface Listener {
  /** How many milliseconds an answer may be held up; by default, for as long as it takes. */
  patience?: number;
  progress(message: string): void;
  /** Called once. */
  failed(message: string): void;
}

export class Ranker {
  readonly #settings: EndpointSettings;
  readonly #endpoint: Endpoint;
  readonly #listener: Listener;
  readonly #vectors = new WeakMap<Source, Float32Array[]>();
  #embedding: Promise<void> | undefined;
  #failed = false;

  constructor(settings: EndpointSettings, listener: Listener) {
    this.#settings = settings;
    this.#endpoint = new Endpoint(settings);
    this.#listener = listener;
  }

  #fail(error: unknown): void {
    const cause = error instanceof Error && error.cause ? error.cause : error;
    if (!this.#failed) this.#listener.failed(`${this.#settings.url}: ${messageOf(cause)}; ranking by words alone`);
    this.#failed = true;
  }

  async #embedSite(site: Site): Promise<void> {
    const pending = site
      .pages()
      .flatMap(({ path }) => site.source(path) ?? [])
      .filter((source) => !this.#vectors.has(source));
    for (let done = 0; done < pending.length; done += BATCH) {
      const batch = pending.slice(done, done + BATCH).map((source) => {
        const view = site.view(source.path);
        return { source, sections: view ? sectionsOf(view) : [] };
      });
      const texts = batch.flatMap(({ sections }) => sections);
      const vectors: Float32Array[] = [];
      for (let at = 0; at < texts.length; at += BATCH)
        vectors.push(...(await this.#endpoint.embed(texts.slice(at, at + BATCH))));
      for (const { source, sections } of batch) this.#vectors.set(source, vectors.splice(0, sections.length));
      if (pending.length > BATCH) this.#listener.progress(`embedded ${done + batch.length} of ${pending.length} pages`);
    }
  }

  #inTime<Result>(work: Promise<Result>): Promise<Result | undefined> {
    const { patience } = this.#listener;
    return patience === undefined ? work : Promise.race([work, setTimeout(patience, undefined, { ref: false })]);
  }

  /** The pages with a section nearest to the mean of `texts`. */
  async rank(site: Site, texts: string[], among: (page: Page) => boolean): Promise<Scored[]> {
    if (this.#failed || texts.length === 0) return [];
    this.#embedding ??= this.#embedSite(site)
      .catch((error) => this.#fail(error))
      .finally(() => {
        this.#embedding = undefined;
      });
    if (!(await this.#inTime(this.#embedding.then(() => !this.#failed)))) return [];
    const asked = this.#endpoint
      .ask(texts.slice(0, BATCH).map((text) => cut(text, LONGEST_SECTION)))
      .catch((error) => this.#fail(error));
    const [first, ...rest] = (await this.#inTime(asked)) ?? [];
    if (!first) return [];
    const mean = first.map((value, at) => rest.reduce((sum, vector) => sum + (vector[at] ?? 0), value));
    const scored = site
      .pages()
      .filter(among)
      .map((page) => {
        const source = site.source(page.path);
        return {
          page,
          score: Math.max(0, ...((source && this.#vectors.get(source)) ?? []).map((vector) => dot(mean, vector))),
        };
      });
    return best(
      scored.filter(({ score }) => score > 0),
      MOST_RANKED,
    );
  }
}
