import { setImmediate } from "node:timers/promises";

/** How long a stretch of work may keep requests waiting. */
const SLICE_MILLISECONDS = 1.5;

/** Works through `items`, letting other work in between, until `each` returns false. A promise is waited for. */
export async function inSlices<Item>(items: Iterable<Item>, each: (item: Item) => unknown): Promise<void> {
  let deadline = performance.now() + SLICE_MILLISECONDS;
  for (const item of items) {
    const result = each(item);
    if ((result instanceof Promise ? await result : result) === false) return;
    if (performance.now() < deadline) continue;
    await setImmediate();
    deadline = performance.now() + SLICE_MILLISECONDS;
  }
}
