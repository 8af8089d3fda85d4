/** `npm run bench -- linear [PATTERN]`: finds the long runs of one piece on which a scanner's time grows faster than they do. */
import { PIECES, scanners } from "./scanners.ts";

const [SHORT, LONG] = [4000, 16_000];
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
      const isSteep = (long: number): boolean => long > NOISE_MILLISECONDS && long > MOST_GROWTH * time(SHORT);
      runs++;
      // A pause of the machine does not come three times running.
      let long = time(LONG);
      for (let again = 0; again < 2 && isSteep(long); again++) long = Math.min(long, time(LONG));
      slowest = Math.max(slowest, long);
      if (!isSteep(long)) continue;
      failures++;
      console.log(`${name}: ${JSON.stringify(piece)} in ${JSON.stringify(frame)} takes ${long.toFixed(0)} ms`);
    }
  }
  console.log(
    `${failures} of ${runs} runs of ${LONG} characters grow too fast; the slowest takes ${slowest.toFixed(0)} ms`,
  );
  if (failures > 0) process.exitCode = 1;
}
