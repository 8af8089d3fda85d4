/**
 * Left alone, V8 lets the heap grow to four times what the index needs before it sweeps. This is a setting of the
 * garbage collector's, which may change at any time. Code that was compiled ahead is refused after it, so it comes late.
 */
export function keepHeapSmall(): void {
  // It is not known to exist in later releases, which would print an error.
  if (Number.parseInt(process.versions.node, 10) > 24) return;
  process.getBuiltinModule("node:v8").setFlagsFromString("--heap-growing-percent=35");
}
