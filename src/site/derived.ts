/** What is worked out from a whole site, and remembered until a change could alter it. */
import { Memos } from "../base/memoize.ts";

export type Derivation<Subject, Result = unknown> = (subject: Subject) => Result;

/** There are three kinds, by what they rest on: the placements, any frontmatter, or the values in slots. */
export class Derived<Subject> {
  /** In the middle of many changes, what rests on placements and slots is kept until `release`. */
  isHeld = false;
  /** How many changes are only supposed just now. */
  suppositions = 0;

  readonly #subject: Subject;
  readonly #fromPlacements = new Memos<Subject>();
  readonly #fromFields = new Memos<Subject>();
  readonly #fromSlots = new Memos<Subject>();
  #isOutdated = false;

  constructor(subject: Subject) {
    this.#subject = subject;
  }

  fromPlacements<Result>(compute: Derivation<Subject, Result>): Result {
    return this.#fromPlacements.get(compute, this.#subject);
  }

  fromFields<Result>(compute: Derivation<Subject, Result>): Result {
    return this.#fromFields.get(compute, this.#subject);
  }

  /** A change that is only supposed does not alter these. */
  fromSlots<Result>(compute: Derivation<Subject, Result>): Result {
    const isSupposed = this.suppositions > 0 && !this.#fromSlots.has(compute);
    return isSupposed ? this.fromPlacements(compute) : this.#fromSlots.get(compute, this.#subject);
  }

  placementChanged(): void {
    if (this.isHeld) this.#isOutdated = true;
    else this.#fromPlacements.clear();
    this.fieldsChanged();
    this.slotsChanged();
  }

  fieldsChanged(): void {
    this.#fromFields.clear();
  }

  slotsChanged(): void {
    if (this.suppositions === 0 && !this.isHeld) this.#fromSlots.clear();
  }

  /** Drops what was held past its time, and returns what made it; undefined if nothing was. */
  release(): Derivation<Subject>[] | undefined {
    if (!this.#isOutdated) return undefined;
    const dropped = this.#fromPlacements.computations();
    this.#isOutdated = false;
    this.#fromPlacements.clear();
    this.#fromSlots.clear();
    return dropped;
  }
}
