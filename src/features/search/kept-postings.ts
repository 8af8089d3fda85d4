/** Postings in the site's cache. */
import { inSlices } from "../../base/slices.ts";
import type { SitePath } from "../../generators/paths.ts";
import { asJson, type Cache, fromJson } from "../../site/cache.ts";
import { spellingOf, termSpelled } from "./lexicon.ts";
import type { Postings } from "./postings.ts";

/** `key` stands for all that its terms came from. */
export interface KeptPage {
  path: SitePath;
  key: string;
  length: number;
}

/** Some terms with how many pages have each, and their entries as 32-bit integers. */
type Part = [terms: Uint8Array, entries: Uint8Array];

const NAME = "words";
const ENTRIES_IN_A_PART = 50_000;

/** The pages are by their numbers in `postings`, which may gain later ones meanwhile. */
export function keepPostings(cache: Cache, pages: KeptPage[], postings: Postings): void {
  const sizes = postings.terms().map((term) => [term, postings.size(term)] as const);
  function* parts(): Generator<Uint8Array | Part> {
    yield asJson(pages.map(({ path, key, length }) => ({ path, key, length })));
    for (let next = 0; next < sizes.length; ) {
      const [terms, entries] = [[] as [string, number][], [] as Uint32Array[]];
      for (let count = 0; next < sizes.length && count < ENTRIES_IN_A_PART; next++) {
        const [term = 0, size = 0] = sizes[next] ?? [];
        terms.push([spellingOf(term), size]);
        entries.push(postings.entries(term).slice(0, size));
        count += size;
      }
      yield [asJson(terms), Buffer.concat(entries.map(({ buffer }) => new Uint8Array(buffer)))];
    }
  }
  cache.write(NAME, parts());
}

/** `admit` gives a kept page its number now, or -1 if it is out of date. Returns how many were kept. */
export async function restorePostings(
  cache: Cache,
  postings: Postings,
  admit: (page: KeptPage) => number,
): Promise<number> {
  const [first, ...parts] = cache.read(NAME);
  const numbers: number[] = [];
  await inSlices(first ? fromJson<KeptPage[]>(first as Uint8Array) : [], (page) => void numbers.push(admit(page)));
  await inSlices(parts as Part[], ([terms, bytes]) => {
    const entries = new Uint32Array(new Uint8Array(bytes).buffer);
    let start = 0;
    for (const [spelling, size] of fromJson<[string, number][]>(terms)) {
      postings.addRenumbered(termSpelled(spelling), entries.subarray(start, start + size), numbers);
      start += size;
    }
  });
  return numbers.length;
}
