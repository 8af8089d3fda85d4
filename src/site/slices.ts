import { setImmediate } from "node:timers/promises";

/** How long a stretch of work may keep requests waiting. */
export const SLICE_MILLISECONDS = 6;

/** Works through `items`, letting other work in between. */
export async function inSlices<Item>(items: Iterable<Item>, each: (item: Item) => void): Promise<void> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    each(item);
    if (performance.now() < deadline) continue;
    await setImmediate();
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
}
