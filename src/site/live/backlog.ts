/** The paths at which something may have happened, and whether they are coming as a storm, as in a checkout. */
import type { SitePath } from "../../generators/paths.ts";
import type { Activity } from "./watch.ts";

/** Long enough for a save by delete and create to look like one change. */
const GATHER_MILLISECONDS = 40;
/** More paths than this, with no such pause between them, are a storm. */
const [MOST_WHEN_CALM, PAUSE_MILLISECONDS] = [50, 250];
/** So are more files than this at one moment. */
const MOST_AT_ONCE = 10;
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
interface Spell {
  began: number;
  events: number;
  /** From when the watch may have missed changes, if it may have. */
  doubt?: number;
  /** Counted anew after the longest storm. */
  stretch: { began: number; paths: number };
  pause: NodeJS.Timeout;
}

export class Backlog {
  readonly #paths = new Set<SitePath>();
  readonly #on: Listener;
  #gathering: NodeJS.Timeout | undefined;
  #spell: Spell | undefined;

  constructor(on: Listener) {
    this.#on = on;
  }

  get storming(): boolean {
    return (this.#spell?.stretch.paths ?? 0) > MOST_WHEN_CALM;
  }

  get isEmpty(): boolean {
    return this.#paths.size === 0;
  }

  add({ paths, events = 0, files = 0, folderRemoved = false }: Partial<Activity> & Pick<Activity, "paths">): void {
    const now = Date.now();
    this.#spell ??= this.#begin(now);
    const spell = this.#spell;
    if (now - spell.stretch.began > LONGEST_STORM_MILLISECONDS) this.#endStretch(spell);
    spell.pause.refresh();
    spell.events += events;
    // A watch follows its folder, so after folders have traded places it may report under the wrong name.
    if (folderRemoved || spell.events > MOST_EVENTS) this.doubt(spell.began - PAUSE_MILLISECONDS);
    spell.stretch.paths += files > MOST_AT_ONCE ? Infinity : paths.length;
    for (const path of paths) this.#paths.add(path);
    if (!this.isEmpty) this.#gathering ??= setTimeout(this.#on.gathered, GATHER_MILLISECONDS);
    // While a checkout is still writing, reading would only compete with it and with typing.
    if (this.storming) this.#gathering?.refresh();
  }

  /** Passes the doubt on at the next pause. */
  doubt(since: number): void {
    this.#spell ??= this.#begin(Date.now());
    this.#spell.doubt = Math.min(since, this.#spell.doubt ?? since);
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
    clearTimeout(this.#spell?.pause);
  }

  #begin(began: number): Spell {
    const pause = setTimeout(() => this.#end(spell), PAUSE_MILLISECONDS);
    const spell: Spell = { began, events: 0, stretch: { began, paths: 0 }, pause };
    return spell;
  }

  #endStretch(spell: Spell): void {
    const { storming } = this;
    spell.stretch = { began: Date.now(), paths: 0 };
    if (storming) this.#on.calmed();
  }

  #end(spell: Spell): void {
    this.#endStretch(spell);
    this.#spell = undefined;
    if (spell.doubt !== undefined) this.#on.doubted(spell.doubt);
  }
}
