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

/** The results of computations about one subject, until they are cleared. */
export class Memos<Subject> {
  readonly #results = new Map<(subject: Subject) => unknown, unknown>();

  get<Result>(compute: (subject: Subject) => Result, subject: Subject): Result {
    if (!this.#results.has(compute)) this.#results.set(compute, compute(subject));
    return this.#results.get(compute) as Result;
  }

  has(compute: (subject: Subject) => unknown): boolean {
    return this.#results.has(compute);
  }

  computations(): ((subject: Subject) => unknown)[] {
    return [...this.#results.keys()];
  }

  clear(): void {
    if (this.#results.size > 0) this.#results.clear();
  }
}

/** Computed when it is first asked for. */
export function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => {
    result ??= compute();
    return result;
  };
}
