/** Work that is kept between runs, under a name. What comes back was written by this build, for these settings. */
export interface Cache {
  /** Stands for the settings and templates that it holds for. */
  readonly settings: string;
  /** The parts as they were written; none if there are none to be trusted. */
  read(name: string): Iterable<unknown>;
  /** It happens later, and its failure is no error. A part is plain data, and is made only when its turn comes. */
  write(name: string, parts: Iterable<unknown>): void;
}

/** A cache is written anew once one file in fifty has changed. Fewer are parsed sooner than all are written. */
export function isWorthWriting(changed: number, all: number): boolean {
  return changed > 0 && changed * 50 >= all;
}

/**
 * For a part of a writer's text. JSON keeps what MessagePack's library would alter or refuse: half a surrogate pair, a
 * byte-order mark, a key named `__proto__`.
 */
export function asJson(value: unknown): Uint8Array {
  return Buffer.from(JSON.stringify(value));
}

export function fromJson<Value>({ buffer, byteOffset, byteLength }: Uint8Array): Value {
  return JSON.parse(Buffer.from(buffer, byteOffset, byteLength).toString());
}
