import fc from "fast-check";
import { expect, test } from "vitest";
import { fold } from "../../src/features/names/fold.ts";
import { rankByName } from "../../src/features/names/matching.ts";
import { Names } from "../../src/features/names/names.ts";

const text = (units, minLength, maxLength) => fc.string({ unit: fc.constantFrom(...units), minLength, maxLength });
const titles = fc.array(text("abcAÉß日🍵 \n\u0301", 0, 8));
const words = fc.array(text("abces日🍵", 1, 3), { minLength: 1, maxLength: 3 });

function hasLetters(name, word) {
  return new RegExp(word.split("").join(".*")).test(name);
}

test("searching all names at once finds what searching each would", () => {
  fc.assert(
    fc.property(titles, words, (all, typed) => {
      const names = new Names(all, (title) => title);
      const folded = all.map((title) => fold(title.replaceAll("\n", " ")));
      const rows = (fits) => [...all.keys()].filter((row) => fits(folded[row]));
      expect(all.map((_, row) => names.name(row))).toEqual(folded);
      expect(names.rowsWith(typed)).toEqual(rows((name) => typed.every((word) => name.includes(word))));
      expect(names.rowsMatching(new RegExp(typed.join("|"), "g"))).toEqual(
        rows((name) => typed.some((word) => name.includes(word))),
      );
      expect(names.rowsWithLetters(typed, Infinity)).toEqual(
        rows((name) => typed.every((word) => hasLetters(name, word))),
      );
    }),
    { seed: 1, numRuns: 3000 },
  );
});

test("an abbreviation is found behind hundreds of names that merely have its letters", () => {
  const all = [...Array.from({ length: 600 }, (_, at) => `Ageing athletics ${at}`), "Green Tea Cups"];
  const found = rankByName(new Names(all, (title) => title), ["gtc"], { limit: 250 });
  expect([found[0], found.length]).toEqual(["Green Tea Cups", 250]);
});
