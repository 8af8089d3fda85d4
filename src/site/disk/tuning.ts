/**
 * V8's flags, for the whole process. They come and go between releases, and an unknown one is printed, so each is set
 * only where it was measured. Code that was compiled ahead, Node's own too, is refused afterwards: so they are set late.
 * Changing a limit of the optimiser's, such as how much it inlines, while it is at work aborts the process.
 */

function setFlags(lastRelease: number, flags: string): void {
  if (Number.parseInt(process.versions.node, 10) > lastRelease) return;
  process.getBuiltinModule("node:v8").setFlagsFromString(flags);
}

/** Indexing is short and makes many small objects, so optimising hard and a large young heap cost more than they give. */
export function tuneForIndexing(): void {
  setFlags(20, "--no-turbo-inlining --no-parallel-scavenge");
  setFlags(24, "--semi-space-growth-factor=1");
}

export function tuneForAnswering(): void {
  setFlags(20, "--turbo-inlining");
  // Left alone, the heap grows to four times what the index needs before it is swept.
  setFlags(24, "--heap-growing-percent=35");
}
