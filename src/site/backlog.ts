/** The paths at which something may have happened, and whether they are coming as a storm, as in a checkout. */
import type { SitePath } from "../generators/paths.ts";

/** Long enough for a save by delete and create to look like one change. */
const GATHER_MILLISECONDS = 40;
/** More paths than this, with no such pause between them, are a storm. */
const [MOST_WHEN_CALM, PAUSE_MILLISECONDS] = [50, 250];
/** A storm that never ends is taken as one after another. */
const LONGEST_STORM_MILLISECONDS = 5000;

export class Backlog {
  readonly #paths = new Set<SitePath>();
  readonly #on: { gathered(): void; calmed(): void };
  #gathering: NodeJS.Timeout | undefined;
  #spell: { since: number; count: number; timer: NodeJS.Timeout } | undefined;

  constructor(on: { gathered(): void; calmed(): void }) {
    this.#on = on;
  }

  get storming(): boolean {
    return (this.#spell?.count ?? 0) > MOST_WHEN_CALM;
  }

  get isEmpty(): boolean {
    return this.#paths.size === 0;
  }

  add(path: SitePath): void {
    this.#paths.add(path);
    this.#gathering ??= setTimeout(this.#on.gathered, GATHER_MILLISECONDS);
    this.#spell ??= { since: Date.now(), count: 0, timer: setTimeout(() => this.#calm(), PAUSE_MILLISECONDS) };
    this.#spell.count++;
    if (Date.now() - this.#spell.since > LONGEST_STORM_MILLISECONDS) return;
    this.#spell.timer.refresh();
    // While a checkout is still writing, reading would only compete with it and with typing.
    if (this.storming) this.#gathering.refresh();
  }

  take(): SitePath[] {
    const paths = [...this.#paths];
    this.#paths.clear();
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    return paths;
  }

  close(): void {
    this.take();
    clearTimeout(this.#spell?.timer);
  }

  #calm(): void {
    const { storming } = this;
    this.#spell = undefined;
    if (storming) this.#on.calmed();
  }
}
