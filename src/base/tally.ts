/** How many there are of each thing. */
export class Tally {
  readonly #counts = new Map<string, number>();

  count(key: string, change: number): void {
    const count = (this.#counts.get(key) ?? 0) + change;
    if (count > 0) this.#counts.set(key, count);
    else this.#counts.delete(key);
  }

  has(key: string): boolean {
    return this.#counts.has(key);
  }

  keys(): string[] {
    return [...this.#counts.keys()];
  }
}
