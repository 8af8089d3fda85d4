import { fold } from "./fold.ts";

/**
 * Things to be found by name. The names are folded into one string, a line each, because a pass over thousands of
 * separate strings spends its time waiting for memory. A row is a thing's place in `items`.
 */
export class Names<Item> {
  readonly items: readonly Item[];
  readonly text: string;
  /** Where each row starts in `text`, and where one more would. */
  readonly #starts: Int32Array;

  constructor(items: readonly Item[], nameOf: (item: Item) => string) {
    this.items = items;
    this.text = fold(items.map((item) => nameOf(item).replaceAll("\n", " ")).join("\n"));
    this.#starts = new Int32Array(items.length + 1);
    for (let row = 0, at = 0; row < items.length; row++) {
      at = this.text.indexOf("\n", at) + 1 || this.text.length + 1;
      this.#starts[row + 1] = at;
    }
  }

  name(row: number): string {
    return this.text.slice(this.#startOf(row), this.#startOf(row + 1) - 1);
  }

  itemsAt(rows: number[]): Item[] {
    return rows.map((row) => this.items[row] as Item);
  }

  /** The rows that hold all of these folded words, in order. */
  rowsWith(words: string[]): number[] {
    const [longest = "", ...others] = words.toSorted((one, other) => other.length - one.length);
    const rows = this.#rows((from) => this.text.indexOf(longest, from));
    return others.length === 0 ? rows : rows.filter((row) => others.every((word) => this.name(row).includes(word)));
  }

  /** The rows in which a global pattern matches, in order. */
  rowsMatching(pattern: RegExp): number[] {
    return this.#rows((from) => {
      pattern.lastIndex = from;
      return pattern.test(this.text) ? pattern.lastIndex - 1 : -1;
    });
  }

  /** The first `count` rows that hold the letters of each word in that word's order, and that `admits` lets in. */
  rowsWithLetters(words: string[], count: number, admits: (row: number) => boolean = () => true): number[] {
    const longestFirst = words.toSorted((one, other) => other.length - one.length);
    const rows: number[] = [];
    for (let row = 0; row < this.items.length && rows.length < count; row++) {
      let end = 0;
      const rowEnd = this.#startOf(row + 1);
      for (const word of longestFirst) if (end < rowEnd) end = this.#endOfLetters(word, this.#startOf(row), rowEnd);
      if (end < rowEnd && admits(row)) rows.push(row);
      // The rows before the one that the search ran into lack a letter.
      while (row + 2 <= this.items.length && this.#startOf(row + 2) < end) row++;
    }
    return rows;
  }

  #startOf(row: number): number {
    return this.#starts[row] ?? 0;
  }

  /** The offset after the last of the letters, or after the first that lies past `limit`. */
  #endOfLetters(word: string, from: number, limit: number): number {
    let at = from;
    for (let nth = 0; nth < word.length && at < limit; nth++) {
      at = this.text.indexOf(word.charAt(nth), at) + 1 || this.text.length + 2;
    }
    return at;
  }

  /** `find` gives an offset at or after `from`, or -1. */
  #rows(find: (from: number) => number): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.items.length; row++) {
      const at = find(this.#startOf(row));
      if (at < 0) break;
      while (this.#startOf(row + 1) <= at) row++;
      rows.push(row);
    }
    return rows;
  }
}
