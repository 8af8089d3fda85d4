function remembering<Key, Result>(
  results: Pick<Map<Key, Result>, "get" | "has"> & { set(key: Key, result: Result): unknown },
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return (key) => {
    const known = results.get(key);
    if (known !== undefined || results.has(key)) return known as Result;
    const result = compute(key);
    results.set(key, result);
    return result;
  };
}

/** For work that every page would otherwise repeat, such as making the address of a tag. */
export function memoize<Result, Key extends string | number = string>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  return remembering(new Map<Key, Result>(), compute);
}

/** The same for what is worked out from an object that never changes, for as long as that lives. */
export function memoizeBy<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  return remembering(new WeakMap<Key, Result>(), compute);
}
