/** `npm run bench -- linear [PATTERN]`: finds the long runs of one piece on which a scanner's time grows faster than they do. */
import { PIECES, scanners } from "./scanners.ts";

const LONG = 16_000;
/** Four times the text may take this many times as long, noise included. Square growth would give 16. */
const MOST_GROWTH = 9;
/** Below this, a time says nothing. */
const NOISE_MILLISECONDS = 60;

export function measureLinearity(only = ""): void {
  let [runs, slowest, failures] = [0, 0, 0];
  for (const { name, frames, scan } of scanners().filter((each) => new RegExp(only).test(each.name))) {
    for (const [frame, piece] of frames.flatMap((frame) => PIECES.map((piece) => [frame, piece] as const))) {
      const time = (length: number): number => {
        const text = frame.replace("\0", () => piece.repeat(length / piece.length));
        const start = performance.now();
        scan(text);
        return performance.now() - start;
      };
      const isSteep = (length: number): boolean => {
        const long = time(length);
        if (length === LONG) slowest = Math.max(slowest, long);
        return long > NOISE_MILLISECONDS && long > MOST_GROWTH * time(length / 4);
      };
      runs++;
      // A pause of the machine does not come again and again, and square growth goes on at greater lengths.
      if (![LONG, LONG, LONG, 4 * LONG, 4 * LONG].every(isSteep)) continue;
      failures++;
      console.log(`${name}: ${JSON.stringify(piece)} in ${JSON.stringify(frame)} takes ${time(LONG).toFixed(0)} ms`);
    }
  }
  console.log(
    `${failures} of ${runs} runs of ${LONG} characters grow too fast; the slowest takes ${slowest.toFixed(0)} ms`,
  );
  if (failures > 0) process.exitCode = 1;
}
