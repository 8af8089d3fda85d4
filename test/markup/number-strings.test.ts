import fc from "fast-check";
import { expect, test } from "vitest";
import { NumberReader, spellNumbers } from "../../src/markup/number-strings.ts";

function readBack(numbers) {
  const reader = new NumberReader(spellNumbers(numbers));
  return numbers.map(() => reader.next());
}

test("any numbers are read as they were spelled", () => {
  const edges = Array.from({ length: 31 }, (_, bits) => [2 ** bits, 2 ** (bits + 1) - 1]).flat();
  const many = Array.from({ length: 100 }, () => edges).flat();
  expect(readBack(many)).toEqual(many);
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.nat(10_000), fc.nat())), (numbers) => {
      expect(readBack(numbers)).toEqual(numbers);
    }),
    { seed: 1 },
  );
});
