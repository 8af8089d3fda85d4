/** V8 makes shorter substrings as copies. */
const SHORTEST_SHARED = 13;

/** A copy of `part` that does not keep alive the larger string that it was cut from. */
export function detach(part: string): string {
  // Slicing a concatenation flattens it into fresh storage first.
  return part.length < SHORTEST_SHARED ? part : ` ${part}`.slice(1);
}
