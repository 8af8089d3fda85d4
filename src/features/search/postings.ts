import type { TermId } from "./lexicon.ts";

/** A count takes the low bits of an entry. More uses of a term than they hold would barely move a score. */
const COUNT_BITS = 10;
const MOST_COUNTED = (1 << COUNT_BITS) - 1;
/** A chunk begins with the place of its term's previous chunk, and then has so many entries. */
const ENTRIES = 15;

function withRoom(numbers: Uint32Array, length: number): Uint32Array {
  if (length <= numbers.length) return numbers;
  const larger = new Uint32Array(Math.ceil(length * 1.5));
  larger.set(numbers);
  return larger;
}

/**
 * For each term, the pages that have it, by number, and how often. All lie in one array of chunks: with an object for
 * each term, building would spend most of its time waiting for memory.
 */
export class Postings {
  #chunks: Uint32Array = new Uint32Array(0);
  #used = 0;
  /** For each term: how many pages have it, and the place of its last chunk. */
  #heads: Uint32Array = new Uint32Array(0);

  add(term: TermId, page: number, count: number): void {
    this.#heads = withRoom(this.#heads, 2 * term + 2);
    const size = this.size(term);
    if (size % ENTRIES === 0) {
      this.#chunks = withRoom(this.#chunks, this.#used + 1 + ENTRIES);
      this.#chunks[this.#used] = this.#lastChunk(term);
      this.#heads[2 * term + 1] = this.#used;
      this.#used += 1 + ENTRIES;
    }
    this.#chunks[this.#lastChunk(term) + 1 + (size % ENTRIES)] = (page << COUNT_BITS) | Math.min(count, MOST_COUNTED);
    this.#heads[2 * term] = size + 1;
  }

  /** Takes over another's entries. `numbers` gives each page's number here, or -1 to leave it out. */
  addRenumbered(term: TermId, entries: Uint32Array, numbers: number[]): void {
    for (const entry of entries) {
      const number = numbers[entry >>> COUNT_BITS] ?? -1;
      if (number >= 0) this.add(term, number, entry & MOST_COUNTED);
    }
  }

  /** The earliest first. */
  entries(term: TermId): Uint32Array {
    const entries = new Uint32Array(this.size(term));
    let left = entries.length;
    this.each(term, (page, count) => {
      entries[--left] = (page << COUNT_BITS) | count;
    });
    return entries;
  }

  size(term: TermId): number {
    return this.#heads[2 * term] ?? 0;
  }

  terms(): TermId[] {
    const terms: TermId[] = [];
    for (let term = 0; 2 * term < this.#heads.length; term++) if (this.size(term) > 0) terms.push(term);
    return terms;
  }

  each(term: TermId, take: (page: number, count: number) => void): void {
    let chunk = this.#lastChunk(term);
    for (let nth = this.size(term) - 1; nth >= 0; nth--) {
      const entry = this.#chunks[chunk + 1 + (nth % ENTRIES)] ?? 0;
      take(entry >>> COUNT_BITS, entry & MOST_COUNTED);
      if (nth % ENTRIES === 0) chunk = this.#chunks[chunk] ?? 0;
    }
  }

  #lastChunk(term: TermId): number {
    return this.#heads[2 * term + 1] ?? 0;
  }
}
