/**
 * Whole numbers from 0 to 2³¹ as a string, in which most take a byte or two; in a list each would take eight. A number's
 * leading digits, of seven bits, are the upper half of Latin-1. Its last, of six bits, is a printable character.
 */
const [LEADING, LAST] = [128, 63];

let scratch = Buffer.allocUnsafeSlow(4096);

export function spellNumbers(numbers: number[]): string {
  if (scratch.length < 5 * numbers.length) scratch = Buffer.allocUnsafeSlow(10 * numbers.length);
  let length = 0;
  for (const number of numbers) {
    let shift = 6;
    while (shift < 27 && number >>> (shift + 7) > 0) shift += 7;
    for (; shift >= 6 && number >= 64; shift -= 7) scratch[length++] = LEADING + ((number >>> shift) & 127);
    scratch[length++] = LAST + (number & 63);
  }
  return scratch.toString("latin1", 0, length);
}

export class NumberReader {
  readonly #spelled: string;
  #at = 0;

  constructor(spelled: string) {
    this.#spelled = spelled;
  }

  next(): number {
    let leading = 0;
    let code = this.#spelled.charCodeAt(this.#at++);
    for (; code >= LEADING; code = this.#spelled.charCodeAt(this.#at++)) leading = (leading << 7) + code - LEADING;
    return (leading << 6) + code - LAST;
  }
}
