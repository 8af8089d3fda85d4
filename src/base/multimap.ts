/** Several values to a key. Nearly every key has one, which is then stored without a set around it. */
export class MultiMap<Value extends object | string> {
  readonly #values = new Map<string, Value | Set<Value>>();

  add(key: string, value: Value): void {
    const held = this.#values.get(key);
    if (held instanceof Set) held.add(value);
    else this.#values.set(key, held === undefined || held === value ? value : new Set([held, value]));
  }

  delete(key: string, value: Value): void {
    const held = this.#values.get(key);
    if (held instanceof Set) held.delete(value);
    if (held === value || (held instanceof Set && held.size === 0)) this.#values.delete(key);
  }

  has(key: string): boolean {
    return this.#values.has(key);
  }

  get(key: string): Value[] {
    const held = this.#values.get(key);
    return held === undefined ? [] : held instanceof Set ? [...held] : [held];
  }
}
