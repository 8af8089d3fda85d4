/** The paths at which something may have happened, and whether they are coming as a storm, as in a checkout. */
import type { SitePath } from "../../generators/paths.ts";
import type { Activity } from "./watch.ts";

/** Long enough for a save by delete and create to look like one change. */
const GATHER_MILLISECONDS = 40;
/** More files than this, with no such pause between them, are a storm. */
const [MOST_WHEN_CALM, PAUSE_MILLISECONDS] = [20, 250];
/** A storm that never ends is taken as one after another. */
const LONGEST_STORM_MILLISECONDS = 5000;
/** Linux queues 16,384 events, several for each file, and drops the rest without a word. */
const MOST_EVENTS = 12_000;

interface Listener {
  gathered(): void;
  /** A storm is over, and its last paths are there to take. */
  calmed(): void;
  /** Changes made since this time may have been missed, and more will be: it is time for a new watch. */
  doubted(since: number): void;
}

/** Activity with no pause in it. */
interface Burst {
  began: number;
  events: number;
  /** From when the watch may have missed changes, if it may have. */
  doubt?: number;
  /** Counted anew after the longest storm. */
  stretch: { began: number; names: Set<string> };
  pause: NodeJS.Timeout;
}

export class Backlog {
  readonly #paths = new Set<SitePath>();
  readonly #on: Listener;
  #gathering: NodeJS.Timeout | undefined;
  #burst: Burst | undefined;

  constructor(on: Listener) {
    this.#on = on;
  }

  get storming(): boolean {
    return (this.#burst?.stretch.names.size ?? 0) > MOST_WHEN_CALM;
  }

  get isEmpty(): boolean {
    return this.#paths.size === 0;
  }

  add({ paths, events = [], folderRemoved = false }: Partial<Activity> & Pick<Activity, "paths">): void {
    const now = Date.now();
    this.#burst ??= this.#begin(now);
    const burst = this.#burst;
    if (now - burst.stretch.began > LONGEST_STORM_MILLISECONDS) this.#endStretch(burst);
    burst.pause.refresh();
    burst.events += events.length;
    // A watch follows its folder, so after folders have traded places it may report under the wrong name.
    if (folderRemoved || burst.events > MOST_EVENTS) this.doubt(burst.began - PAUSE_MILLISECONDS);
    for (const name of [...paths, ...events]) if (!this.storming) burst.stretch.names.add(name);
    for (const path of paths) this.#paths.add(path);
    if (!this.isEmpty) this.#gathering ??= setTimeout(this.#on.gathered, GATHER_MILLISECONDS);
    // While a checkout is still writing, reading would only compete with it and with typing.
    if (this.storming) this.#gathering?.refresh();
  }

  /** Passes the doubt on at the next pause. */
  doubt(since: number): void {
    this.#burst ??= this.#begin(Date.now());
    this.#burst.doubt = Math.min(since, this.#burst.doubt ?? since);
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
    clearTimeout(this.#burst?.pause);
  }

  #begin(began: number): Burst {
    const pause = setTimeout(() => this.#end(burst), PAUSE_MILLISECONDS);
    const burst: Burst = { began, events: 0, stretch: { began, names: new Set() }, pause };
    return burst;
  }

  #endStretch(burst: Burst): void {
    const { storming } = this;
    burst.stretch = { began: Date.now(), names: new Set() };
    if (storming) this.#on.calmed();
  }

  #end(burst: Burst): void {
    this.#endStretch(burst);
    this.#burst = undefined;
    if (burst.doubt !== undefined) this.#on.doubted(burst.doubt);
  }
}
